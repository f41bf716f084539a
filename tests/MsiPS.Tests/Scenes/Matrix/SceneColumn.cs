namespace MsiPS.Tests.Scenes.Matrix;

/// <summary>A matrix cluster or another compound, with its height in each pixel, in detection limits.</summary>
internal sealed record SceneSpecies(Atoms Formula, bool IsCluster, float[] Image)
{
    public double Mean { get; } = Image.Average();
}

/// <summary>One isotope line or side lobe of a species.</summary>
/// <param name="Species">Its source.</param>
/// <param name="Mz">Without any error.</param>
/// <param name="Abundance">Over the species' strongest line.</param>
internal sealed record SceneLine(SceneSpecies Species, double Mz, double Abundance)
{
    public double Mean => Abundance * Species.Mean;
}

/// <summary>The truth about one column: the lines that no valley parts.</summary>
internal sealed record SceneColumn(SceneLine[] Lines)
{
    public double Mz { get; init; }

    public float[] Values { get; init; }

    public bool IsTwin { get; init; }

    public double ClusterShare => ShareOf(species => species.IsCluster);

    /// <summary>Gathers lines from left to right. A weak line on a strong one's flank goes with it.</summary>
    public static IEnumerable<SceneColumn> Resolve(IEnumerable<SceneLine> lines, Instrument instrument)
    {
        var gathered = new List<SceneLine>();
        var merged = default(MergedPeak);
        foreach (var line in lines.Where(line => line.Mean > 0).OrderBy(line => line.Mz))
        {
            var peak = new ScenePeak(line.Mz, (float)line.Mean, Ion: 0);
            if (gathered.Count > 0 && !merged.TryAdd(peak, instrument.WidthAt(line.Mz), margin: 1))
            {
                yield return new SceneColumn([.. gathered]) { Mz = merged.Peak.Mz };
                gathered.Clear();
            }

            if (gathered.Count == 0)
            {
                merged = new MergedPeak(peak);
            }

            gathered.Add(line);
        }

        yield return new SceneColumn([.. gathered]) { Mz = merged.Peak.Mz };
    }

    public double ShareOf(Func<SceneSpecies, bool> isCounted) =>
        Lines.Where(line => isCounted(line.Species)).Sum(line => line.Mean) / Lines.Sum(line => line.Mean);
}
