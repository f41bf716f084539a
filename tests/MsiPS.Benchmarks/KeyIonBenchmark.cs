using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Regions;

namespace MsiPS.Benchmarks;

/// <summary>
/// Key ions at the size of the paper's brain section, on a phantom in seven k-means regions. MsiPS's time is that of the whole analysis, up to
/// its sorted rows. SciPy only computes mannwhitneyu on the detected values of each ion and pair that is valid, and each region's medians once.
/// </summary>
internal sealed class KeyIonBenchmark : Benchmark
{
    private const int Pixels = 6898, Ions = 277, Regions = 7;

    public override IEnumerable<Figure> Run(string folder)
    {
        var large = new Segmentation(Regions).Apply(StudyData.Section(10 * Pixels, Ions), Label.Region, new Work());
        var matrix = StudyData.Tenth(large);
        RawArrays.Write(Path.Combine(folder, "matrix"), matrix);
        RawArrays.Write(Path.Combine(folder, "regions"), matrix.Labels[Label.Region].Codes);

        var seconds = Seconds(() => KeyIonFinder.Find(matrix, new KeyIonOptions(), new Work()), runs: 5);
        var peer = Peer.Python("key_ions.py", folder, Ions);
        yield return Figure.Faster(
            $"Key ions, {Pixels:N0} pixels × {Ions} ions × {Regions} regions", seconds, "SciPy", peer["seconds"], atLeast: 40);
        yield return StudyData.Quality(
            "Key ions, largest relative difference from SciPy's p, AUC and fold change", Difference(matrix, folder), 1e-6);
        var largeSeconds = Seconds(() => KeyIonFinder.Find(large, new KeyIonOptions(), new Work()), runs: 5);
        yield return Figure.Slower("Key ions, ten times the pixels", largeSeconds, $"{Pixels:N0} pixels", seconds, atMost: 13);
    }

    private static double Difference(PeakMatrix matrix, string folder)
    {
        var (expected, label) = (RawArrays.Read<double>(Path.Combine(folder, "statistics")), matrix.Labels[Label.Region]);
        return KeyIonFinder.Find(matrix, new KeyIonOptions { All = true, Scopes = [KeyIonScope.Pair] }, new Work())
            .Select(row => (Row: row, Region: label.CodeOf(row.Region, ""), Versus: label.CodeOf(row.Versus!, "")))
            .Where(each => each.Region < each.Versus)
            .SelectMany(each => new[] { each.Row.PValue, each.Row.Auc, each.Row.FoldChange }.Select((ours, i) =>
            {
                var theirs = expected[(((((each.Row.Ion * Regions) + each.Region) * Regions) + each.Versus) * 3) + i];
                return ours is null != double.IsNaN(theirs) ? 1 : ours is { } value ? Math.Abs(value - theirs) / Math.Max(theirs, 1e-290) : 0;
            }))
            .Max();
    }
}
