using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Similarity;

namespace MsiPS.Benchmarks.Similarity;

/// <summary>
/// The sweep of Ellin et al. 2024 from raw profile spectra of 313,898 bins, with groups from 22 ions, against one plain
/// read of the file. A tenth of the pixels lie off the tissue, where noise turns most bits on. Each side runs once, the
/// plain read first.
/// </summary>
internal abstract class RawSimilarity(int pixels) : Benchmark
{
    private const int Bins = 313_898;
    private const int PeakStep = 200;
    private const int PeakCount = Bins / PeakStep;
    private const int ChosenIons = 22;
    private const int Width = 178;

    private static readonly float[] PeakShape = [0.02f, 0.12f, 0.4f, 0.8f, 1, 0.8f, 0.4f, 0.12f, 0.02f];

    private static readonly double[] Axis =
        [.. Enumerable.Range(0, Bins).Select(bin => 401 * Math.Pow(1000.0 / 401, (double)bin / Bins))];

    private static readonly int[] ChosenBins =
        [.. Enumerable.Range(0, ChosenIons).Select(ion => (ion * (PeakCount / ChosenIons) * PeakStep) + 4)];

    public override void Prepare(string folder)
    {
        var peaks = new SimulatedPeaks(PeakCount, spread: 1.5);
        var random = new SeededRandom(3);
        float[] noise = [.. Enumerable.Range(0, 2 * Bins).Select(_ => (float)(50 * Math.Abs(random.NextGaussian())))];
        var spectrum = new float[Bins];
        var tics = new double[pixels];
        var columns = Array.ConvertAll(ChosenBins, _ => new float[pixels]);
        using var writer = new ImzmlWriter(
            Path.Combine(folder, "raw.imzML"), false, new() { SpectrumType = SpectrumType.Profile, SharedMz = Axis });
        for (var pixel = 0; pixel < pixels; pixel++)
        {
            noise.AsSpan(random.Next(Bins), Bins).CopyTo(spectrum);
            AddPeaks(spectrum, peaks.At(pixel), pixel % 10 == 0 ? 0.005f : 1);
            writer.Add(1 + (pixel % Width), 1 + (pixel / Width), spectrum);
            tics[pixel] = Sums.Total(spectrum);
            for (var ion = 0; ion < ChosenIons; ion++)
            {
                columns[ion][pixel] = spectrum[ChosenBins[ion]];
            }
        }

        writer.Commit(new Work());
        RawArrays.Write(Path.Combine(folder, "matrix.f32"), columns);
        RawArrays.Write(Path.Combine(folder, "tic.f64"), tics);
    }

    public override IEnumerable<Figure> Run(string folder)
    {
        float[][] columns = [.. RawArrays.Read<float>(Path.Combine(folder, "matrix.f32")).Chunk(pixels)];
        var tics = RawArrays.Read<double>(Path.Combine(folder, "tic.f64"));
        var matrix = SimulatedPeaks.Matrix(Axis.At(ChosenBins), columns, Width, tics);
        var options = new SimilarityOptions { SpectrumPath = Path.Combine(folder, "raw.imzML") };
        var read = PlainReadSeconds(Path.Combine(folder, "raw.ibd"), runs: 1);
        var sweep = Seconds(() => EIndexGrid.Default.Measure(matrix, options, new Work()), runs: 1);
        var single = Seconds(
            () => ExtendedSimilarities.Measure(matrix, options, [SimilarityIndex.RussellRao], new Work()), runs: 1);

        var size = $"{pixels:N0} × {Bins:N0}";
        yield return Figure.Slower(
            $"E-index sweep from raw spectra, {size}", sweep, "Plain read", read, atMost: 4, plusSeconds: 5);
        yield return Figure.Slower(
            $"Extended similarity at its defaults from raw spectra, {size}", single, "Plain read", read);
        yield return Figure.Memory($"Peak memory of both, {size}", PeakMemory, 2e9);
    }

    private static void AddPeaks(float[] spectrum, float[] heights, float strength)
    {
        for (var peak = 0; peak < heights.Length; peak++)
        {
            for (var i = 0; i < PeakShape.Length; i++)
            {
                spectrum[(peak * PeakStep) + i] += strength * heights[peak] * PeakShape[i];
            }
        }
    }
}

/// <summary>A tenth of the paper's pixels: 2 GB.</summary>
internal sealed class RawSimilarityTenth() : RawSimilarity(1584);

/// <summary>The paper's mouse brain: 20 GB.</summary>
internal sealed class RawSimilarityPaperSize() : RawSimilarity(15_842)
{
    public override bool IsLarge => true;
}
