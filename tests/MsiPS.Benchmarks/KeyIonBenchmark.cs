using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Regions;

namespace MsiPS.Benchmarks;

/// <summary>
/// Key ions at the size of the paper's brain section, on a phantom in seven k-means regions. MsiPS's time is that of
/// the whole analysis, up to its sorted rows. SciPy only computes mannwhitneyu on the detected values of each ion and
/// pair that is valid, and each region's medians once.
/// </summary>
internal sealed class KeyIonBenchmark : Benchmark
{
    private const int Pixels = 6898;
    private const int Ions = 277;
    private const int Regions = 7;

    /// <summary>Smaller p-values lose digits as they near underflow, so they are compared with this.</summary>
    private const double SmallestDivisor = 1e-290;

    public override IEnumerable<Figure> Run(string folder)
    {
        var kMeans = new Segmentation(Regions) { Transform = SegmentationTransform.None };
        var large = kMeans.Apply(StudyData.Section(10 * Pixels, Ions), Label.Region, new Work());
        var matrix = StudyData.Tenth(large);
        RawArrays.Write(Path.Combine(folder, "matrix"), matrix);
        RawArrays.Write(Path.Combine(folder, "regions"), matrix.Labels[Label.Region].Codes);

        var seconds = Seconds(() => KeyIonFinder.Find(matrix, new KeyIonOptions(), new Work()), runs: 5);
        var peer = Peer.Python("key_ions.py", folder, Ions);
        var size = $"{Pixels:N0} pixels × {Ions} ions × {Regions} regions";
        yield return Figure.Faster($"Key ions, {size}", seconds, "SciPy", peer["seconds"], atLeast: 40);
        yield return StudyData.Quality(
            "Key ions, largest relative difference from SciPy's p, AUC and fold change",
            LargestDifference(matrix, folder),
            atMost: 1e-6);

        var largeSeconds = Seconds(() => KeyIonFinder.Find(large, new KeyIonOptions(), new Work()), runs: 5);
        yield return Figure.Slower(
            "Key ions, ten times the pixels", largeSeconds, $"{Pixels:N0} pixels", seconds, atMost: 13);

        // The same regions, as if they had been drawn.
        var drawn = large.WithLabel(new Label(Label.Region, large.Labels[Label.Region]));
        foreach (var (each, without) in new[] { (StudyData.Tenth(drawn), seconds), (drawn, largeSeconds) })
        {
            var spatialSeconds = Seconds(() => KeyIonFinder.Find(each, new KeyIonOptions(), new Work()), runs: 3);
            yield return Figure.Slower(
                $"Key ions with spatial p-values, {each.PixelCount:N0} pixels", spatialSeconds, "without", without);
        }
    }

    private static double LargestDifference(PeakMatrix matrix, string folder)
    {
        var expected = RawArrays.Read<double>(Path.Combine(folder, "statistics"));
        var label = matrix.Labels[Label.Region];
        var everyPair = new KeyIonOptions { All = true, Scopes = [KeyIonScope.Pair] };

        var differences = new List<double>();
        foreach (var row in KeyIonFinder.Find(matrix, everyPair, new Work()))
        {
            var region = label.CodeOf(row.Region, matrix.Name);
            var versus = label.CodeOf(row.Versus!, matrix.Name);
            if (region < versus)
            {
                // The peer's array is ions × regions × regions × statistics.
                double?[] statistics = [row.PValue, row.Auc, row.FoldChange];
                var first = ((((row.Ion * Regions) + region) * Regions) + versus) * statistics.Length;
                differences.AddRange(statistics.Select((ours, i) => RelativeDifference(ours, expected[first + i])));
            }
        }

        return differences.Max();
    }

    /// <summary>The peer writes NaN for a statistic that is not valid, and the two must agree on which are.</summary>
    private static double RelativeDifference(double? ours, double theirs)
    {
        if (ours is null || double.IsNaN(theirs))
        {
            return ours is null && double.IsNaN(theirs) ? 0 : 1;
        }

        return Math.Abs(ours.Value - theirs) / Math.Max(theirs, SmallestDivisor);
    }
}
