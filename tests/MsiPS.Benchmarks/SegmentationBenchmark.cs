using MsiPS.Engine.Regions;

namespace MsiPS.Benchmarks;

/// <summary>
/// PCA and k-means on a TIC-normalised phantom, against scikit-learn with its defaults, in float32 and on all cores.
/// The components are judged against LAPACK's in doubles, and the clusters by their inertia, which the peer works out
/// in doubles for both.
/// </summary>
internal sealed class SegmentationBenchmark : Benchmark
{
    private const int Pixels = 100_000;
    private const int Ions = 1000;
    private const int Components = 5;
    private const int Regions = 7;
    private const int Starts = 10;

    public override IEnumerable<Figure> Run(string folder)
    {
        var matrix = StudyData.Section(Pixels, Ions);
        var tenth = StudyData.Tenth(matrix);
        var (smallPca, _) = TimePca(tenth);
        var (pca, components) = TimePca(matrix);
        var (smallKMeans, _) = TimeKMeans(tenth, runs: 3);
        var (kMeans, segmented) = TimeKMeans(matrix, runs: 1);

        RawArrays.Write(Path.Combine(folder, "matrix"), matrix);
        RawArrays.Write(Path.Combine(folder, "loadings"), components.Select(component => component.Loadings.ToArray()));
        RawArrays.Write(Path.Combine(folder, "regions"), segmented.Labels[Label.Region].Codes);
        var peer = Peer.Python("segmentation.py", folder, Ions, Components, Regions, Starts);

        var size = $"{Pixels:N0} pixels × {Ions:N0} ions";
        var smallSize = $"{Pixels / 10:N0} pixels";
        yield return Figure.Faster(
            $"PCA, {Components} components, {size}", pca, "scikit-learn", peer["pca"], atLeast: 1.5);
        var accuracy = StudyData.Quality(
            "PCA, largest distance of a loading vector from LAPACK's", peer["ourError"], atMost: 1e-4);
        yield return accuracy with { Reference = $"scikit-learn: {peer["theirError"]:G2}" };
        yield return Figure.Slower("PCA, ten times the pixels", pca, smallSize, smallPca, atMost: 13);

        yield return Figure.Faster(
            $"k-means, k = {Regions}, {Starts} starts, {size}", kMeans, "scikit-learn", peer["kMeans"], atLeast: 1.5);
        yield return StudyData.Quality("k-means, inertia over scikit-learn's, less 1", peer["inertiaRatio"] - 1, 1e-3);
        yield return Figure.Slower("k-means, ten times the pixels", kMeans, smallSize, smallKMeans, atMost: 13);
    }

    private static (double Seconds, PrincipalComponent[] Components) TimePca(PeakMatrix matrix)
    {
        PrincipalComponent[] components = [];
        var seconds = Seconds(() =>
            components = PrincipalComponents.Compute(matrix, matrix.AllIons(), Components, scale: false, new Work()));
        return (seconds, components);
    }

    private static (double Seconds, PeakMatrix Segmented) TimeKMeans(PeakMatrix matrix, int runs)
    {
        var segmentation = new Segmentation(Regions, Starts: Starts) { Transform = SegmentationTransform.None };
        var segmented = matrix;
        var seconds = Seconds(() => segmented = segmentation.Apply(matrix, Label.Region, new Work()), runs);
        return (seconds, segmented);
    }
}
