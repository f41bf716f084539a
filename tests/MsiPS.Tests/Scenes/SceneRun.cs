namespace MsiPS.Tests.Scenes;

internal enum PixelState
{
    Sound,
    NoiseOnly,
    Empty,
}

/// <summary>The truth about one pixel.</summary>
/// <param name="Region">See <see cref="SceneAnatomy"/>.</param>
/// <param name="State">Whether the shot failed.</param>
/// <param name="Error">All of its mass error: the run's, the section's and its own.</param>
/// <param name="Peaks">As measured, in order of m/z. A centroid file stores exactly these.</param>
/// <param name="Components">Only for a profile: the Gaussians that it sums.</param>
internal sealed record ScenePixel(
    int Region, PixelState State, ScaleError Error, ScenePeak[] Peaks, ScenePeak[] Components);

/// <summary>Measures a scene's pixels, row by row.</summary>
internal sealed class SceneRun
{
    /// <summary>In detection limits: a full profile holds fainter peaks than the truth counts as seen.</summary>
    private const double FaintestInProfile = 0.2;

    /// <summary>In a profile a valley must also be deeper than the noise, and be sampled.</summary>
    private const double ProfileMargin = 1.3;

    private readonly SceneSettings settings;
    private readonly Instrument instrument;
    private readonly SceneIon[] ions;
    private readonly double[] widths;
    private readonly Compound[] compounds;
    private readonly double[] animalFactors;
    private readonly IonTally tally;
    private readonly Dice dice;

    public SceneRun(SceneSettings settings, SceneIon[] ions)
    {
        this.settings = settings;
        this.ions = ions;
        instrument = settings.Instrument;
        dice = new Dice(settings.Seed, 2, settings.Section.Animal);
        widths = [.. ions.Select(ion => instrument.WidthAt(ion.Mz))];
        compounds = [.. ions.Select(ion => ion.Compound).Distinct().OrderBy(compound => compound.Index)];
        animalFactors = [.. compounds.Select(each => each.FoldChange * dice.LogNormal(settings.Section.AnimalSpread))];
        tally = new IonTally(ions, instrument);
    }

    /// <summary>Also fills in each ion's frequency, and whether it is resolved.</summary>
    public ScenePixel[] Measure()
    {
        var regions = SceneAnatomy.Draw(settings, dice);
        var pixels = regions.Select((region, i) => MeasurePixel(region, (double)i / regions.Length)).ToArray();
        tally.Conclude(pixels.Length);
        return pixels;
    }

    private ScenePixel MeasurePixel(int region, double time)
    {
        var faults = settings.Faults;
        var error = settings.RunError + settings.Section.Offset + faults.ErrorAt(time, dice);
        if (dice.Chance(faults.EmptyShare))
        {
            return new ScenePixel(region, PixelState.Empty, error, [], []);
        }

        var state = dice.Chance(faults.NoiseOnlyShare) ? PixelState.NoiseOnly : PixelState.Sound;
        var yield = dice.LogNormal(0.25) * (1 - (faults.Fading * time));
        var components = state == PixelState.Sound ? IonPeaks(region, yield) : [];
        components = Interleave(components, NoisePeaks());

        ScenePeak[] Moved(IEnumerable<ScenePeak> peaks) =>
            [.. peaks.Select(peak => peak with { Mz = peak.Mz + error.DaltonsAt(peak.Mz, instrument) })];
        if (!instrument.IsProfile)
        {
            return new ScenePixel(region, state, error, Moved(Merge(components)), []);
        }

        components = [.. components.Select(Scattered).OrderBy(peak => peak.Mz)];
        return new ScenePixel(region, state, error, Moved(Merge(components)), Moved(components));
    }

    private List<ScenePeak> IonPeaks(int region, double yield)
    {
        var heights = new double[compounds.Length];
        for (var i = 0; i < heights.Length; i++)
        {
            var level = compounds[i].Levels[region];
            heights[i] = level == 0 ? 0 : level * animalFactors[i] * yield * dice.LogNormal(settings.PixelSpread);
        }

        var faintest = instrument.IsFullProfile ? FaintestInProfile : 1;
        var peaks = new List<ScenePeak>();
        for (var i = 0; i < ions.Length; i++)
        {
            var expected = heights[ions[i].Compound.Index] * ions[i].RelativeHeight;
            if (expected < faintest / 4)
            {
                continue;
            }

            // The count of ions varies as its root; about 30 ions make a peak at the detection limit.
            var height = (float)(expected + (Math.Sqrt(expected / 30) * dice.Normal()));
            ions[i].SeenCount += height >= 1 ? 1 : 0;
            if (height >= faintest)
            {
                peaks.Add(new ScenePeak(ions[i].Mz, height, i));
            }
        }

        return peaks;
    }

    /// <summary>A Poisson process along the axis, with heights just over the detection limit.</summary>
    private List<ScenePeak> NoisePeaks()
    {
        var peaks = new List<ScenePeak>();
        if (instrument.IsFullProfile || instrument.NoiseDensity == 0)
        {
            return peaks;
        }

        double Next(double mz) => mz + (dice.Exponential() * instrument.WidthAt(mz) / instrument.NoiseDensity);
        for (var mz = Next(instrument.LowMz); mz < instrument.HighMz; mz = Next(mz))
        {
            peaks.Add(new ScenePeak(mz, (float)(1 + (0.25 * dice.Exponential())), ScenePeak.Noise));
        }

        return peaks;
    }

    private static List<ScenePeak> Interleave(List<ScenePeak> first, List<ScenePeak> second)
    {
        var all = new List<ScenePeak>(first.Count + second.Count);
        var taken = 0;
        foreach (var peak in first)
        {
            while (taken < second.Count && second[taken].Mz < peak.Mz)
            {
                all.Add(second[taken++]);
            }

            all.Add(peak);
        }

        all.AddRange(second.Skip(taken));
        return all;
    }

    private List<ScenePeak> Merge(List<ScenePeak> components)
    {
        var margin = instrument.IsProfile ? ProfileMargin : 1;
        var peaks = new List<ScenePeak>(components.Count);
        for (var i = 0; i < components.Count;)
        {
            var width = WidthOf(components[i]);
            var merged = new MergedPeak(components[i++]);
            while (i < components.Count && merged.TryAdd(components[i], width, margin))
            {
                i++;
            }

            var peak = instrument.IsProfile ? merged.Peak : Scattered(merged.Peak);
            if (peak.Ion != ScenePeak.Noise && merged.IonHeight >= 1)
            {
                tally.Add(peak, merged.IsPure);
            }

            // The scatter can swap two neighbours.
            var isInOrder = peaks.Count == 0 || peaks[^1].Mz < peak.Mz;
            peaks.Insert(isInOrder ? peaks.Count : peaks.FindLastIndex(other => other.Mz < peak.Mz) + 1, peak);
        }

        return peaks;
    }

    /// <summary>One peak in fifty strays twice as far, for the long tails that real centroids have.</summary>
    private ScenePeak Scattered(ScenePeak peak)
    {
        var scatter = instrument.ScatterAt(Math.Max(1, peak.Height)) * (dice.Chance(0.02) ? 2 : 1);
        return peak with { Mz = peak.Mz + (scatter * WidthOf(peak) * dice.Normal()) };
    }

    private double WidthOf(ScenePeak peak) =>
        peak.Ion == ScenePeak.Noise ? instrument.WidthAt(peak.Mz) : widths[peak.Ion];
}
