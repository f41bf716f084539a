using MsiPS.Engine.Similarity;

namespace MsiPS.Benchmarks.Similarity;

/// <summary>
/// The sweep of Ellin et al. 2024 (20 thresholds × 30 percentages × 5 components of 22 ions) on 2,000 pixels × 20,000
/// ions, against NumPy summing each group's columns afresh. Both sides go from intensities to E-indices, once, in a
/// fresh process, and must agree.
/// </summary>
internal sealed class SimilaritySweep : Benchmark
{
    private const int Pixels = 2000;
    private const int Ions = 20_000;
    private const int IonStep = 910;

    public override void Prepare(string folder)
    {
        var peaks = new SimulatedPeaks(Ions, spread: 1.2);
        float[][] spectra = [.. Enumerable.Range(0, Pixels).Select(peaks.At)];
        var columns = Enumerable.Range(0, Ions).Select(ion => Array.ConvertAll(spectra, spectrum => spectrum[ion]));
        RawArrays.Write(Path.Combine(folder, "matrix.f32"), columns);
    }

    public override IEnumerable<Figure> Run(string folder)
    {
        double[] mz = [.. Enumerable.Range(0, Ions).Select(ion => 400 + (ion / 32.0))];
        float[][] columns = [.. RawArrays.Read<float>(Path.Combine(folder, "matrix.f32")).Chunk(Pixels)];
        var matrix = SimulatedPeaks.Matrix(mz, columns, width: 50);
        var chosenMz = mz.Where((_, ion) => ion % IonStep == 0);
        var options = new SimilarityOptions { Mz = [.. chosenMz.Select(each => TypedMz.Parse($"{each:F5}"))] };
        IReadOnlyList<EIndexSetting> grid = [];
        var seconds = Seconds(() => grid = EIndexGrid.Default.Measure(matrix, options, new Work()), runs: 1);
        var allIonsSeconds = Seconds(() => EIndexGrid.Default.Measure(matrix, new(), new Work()), runs: 1);

        var peer = Peer.Python("similarity_sweep.py", folder, Pixels, Ions, IonStep);
        var theirs = RawArrays.Read<double>(Path.Combine(folder, "grid.f64"));
        var difference = theirs.Select((value, i) => Math.Abs(value - grid[i].EIndex.Value)).Max();
        if (!(difference < 1e-9))
        {
            throw new InvalidOperationException($"The E-indices differ from NumPy's by up to {difference:G2}.");
        }

        var name = $"E-index sweep, 2,000 × 20,000, {100 * peer["bitsOn"]:F0}% of the bits on at 0.01";
        yield return Figure.Faster(name, seconds, "NumPy column sums", peer["seconds"], atLeast: 20);
        yield return new Figure("The same with components of all 20,000 ions", Figure.Time(allIonsSeconds));
    }
}
