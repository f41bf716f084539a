using MsiPS.Engine.Regions;

namespace MsiPS.Benchmarks;

/// <summary>
/// PCA and k-means on a TIC-normalised phantom, against scikit-learn with its defaults, in float32 and on all cores. The components are judged
/// against LAPACK's in doubles, and the clusters by their inertia, which the peer works out in doubles for both.
/// </summary>
internal sealed class SegmentationBenchmark : Benchmark
{
    private const int Pixels = 100_000, Ions = 1000, Components = 5, Regions = 7, Starts = 10;

    public override IEnumerable<Figure> Run(string folder)
    {
        var matrix = StudyData.Section(Pixels, Ions);
        var tenth = StudyData.Tenth(matrix);
        PrincipalComponent[] components = [];
        var segmented = matrix;
        double Pca(PeakMatrix each) =>
            Seconds(() => components = PrincipalComponents.Compute(each, [.. Enumerable.Range(0, Ions)], Components, scale: false, new Work()));
        double KMeans(PeakMatrix each, int runs) =>
            Seconds(() => segmented = new Segmentation(Regions, Starts: Starts).Apply(each, Label.Region, new Work()), runs);
        double smallPca = Pca(tenth), pca = Pca(matrix), smallKMeans = KMeans(tenth, runs: 3), kMeans = KMeans(matrix, runs: 1);

        RawArrays.Write(Path.Combine(folder, "matrix"), matrix);
        RawArrays.Write(Path.Combine(folder, "loadings"), components.Select(component => component.Loadings.ToArray()));
        RawArrays.Write(Path.Combine(folder, "regions"), segmented.Labels[Label.Region].Codes);
        var peer = Peer.Python("segmentation.py", folder, Ions, Components, Regions, Starts);

        var size = $"{Pixels:N0} pixels × {Ions:N0} ions";
        yield return Figure.Faster($"PCA, {Components} components, {size}", pca, "scikit-learn", peer["pca"], atLeast: 1.5);
        yield return StudyData.Quality("PCA, largest distance of a loading vector from LAPACK's", peer["ourError"], 1e-4) with
        {
            Reference = $"scikit-learn: {peer["theirError"]:G2}",
        };
        yield return Figure.Slower("PCA, ten times the pixels", pca, $"{Pixels / 10:N0} pixels", smallPca, atMost: 13);
        yield return Figure.Faster($"k-means, k = {Regions}, {Starts} starts, {size}", kMeans, "scikit-learn", peer["kMeans"], atLeast: 1.5);
        yield return StudyData.Quality("k-means, inertia over scikit-learn's, less 1", peer["inertiaRatio"] - 1, 1e-3);
        yield return Figure.Slower("k-means, ten times the pixels", kMeans, $"{Pixels / 10:N0} pixels", smallKMeans, atMost: 13);
    }
}
