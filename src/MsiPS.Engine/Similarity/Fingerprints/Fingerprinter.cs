using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>Normalises the spectra of the pixels that are in some group, and makes their fingerprints.</summary>
internal sealed class Fingerprinter
{
    private readonly PeakMatrix matrix;
    private readonly ISpectrumSource spectra;
    private readonly FingerprintNormalization normalization;
    private readonly int[] pixels;
    private readonly Work work;
    private readonly double? globalScale;

    /// <summary>For each pixel that was read, its divisor, and its largest intensity after the division.</summary>
    private readonly double[] scales, tops;

    public Fingerprinter(PeakMatrix matrix, ISpectrumSource spectra, FingerprintNormalization normalization, IEnumerable<int[]> groups, Work work)
    {
        (this.matrix, this.spectra, this.normalization, this.work) = (matrix, spectra, normalization, work);
        var isNeeded = new bool[matrix.PixelCount];
        foreach (var group in groups)
        {
            Array.ForEach(group, pixel => isNeeded[pixel] = true);
        }

        pixels = [.. Enumerable.Range(0, matrix.PixelCount).Where(pixel => isNeeded[pixel])];
        (scales, tops) = (new double[matrix.PixelCount], new double[matrix.PixelCount]);
        globalScale = normalization is FingerprintNormalization.Global or FingerprintNormalization.GlobalTic ? LargestScale() : null;
        work.Record("Bins", spectra.Mz.Length);
        work.Record("Fingerprints", pixels.Length);
    }

    private bool DividesBySum => normalization is FingerprintNormalization.LocalTic or FingerprintNormalization.GlobalTic;

    public double ScaleOf(int pixel) => scales[pixel];

    /// <summary>The fingerprints at ascending thresholds, of which there are at most <see cref="LevelCode.MostThresholds"/>.</summary>
    public FingerprintStore At(double[] thresholds)
    {
        var store = new FingerprintStore(matrix.PixelCount, spectra.Mz.Length, thresholds.Length, work);
        try
        {
            spectra.Read(pixels, work, (pixel, spectrum) => Add(store, pixel, spectrum, thresholds));
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>Once the spectra are read, refuses a threshold that leaves nothing to compare, and warns of spectra that never can.</summary>
    public void CheckSignal(double threshold)
    {
        var empty = pixels.Count(pixel => tops[pixel] <= 0);
        if (tops.Max() <= threshold)
        {
            throw new MsiException(
                "FingerprintsEmpty",
                ErrorKind.InvalidArgument,
                Invariant($"No intensity in the groups of '{matrix.Name}' is above the threshold {threshold}, so every bit is off. ")
                + (empty < pixels.Length ? AdviceBelow(threshold) : "Their spectra are all empty: choose other pixels."));
        }

        if (empty > 0)
        {
            work.Warn(
                "SpectraEmpty",
                $"The groups of '{matrix.Name}' hold {Prose.Count(empty, "pixel")} without any signal. "
                + "Select-MsiPixel -OnTissue leaves such pixels out.");
        }
    }

    /// <summary>
    /// What to try in place of a threshold that is too high: a lower one, of about a hundredth of a typical spectrum's largest peak.
    /// </summary>
    public string AdviceBelow(double threshold)
    {
        var typical = Quantiles.Median(tops.Where(top => top > 0).DefaultIfEmpty(1));
        var advised = Math.Min(threshold / 10, Math.Pow(10, Math.Round(Math.Log10(typical * SimilarityOptions.DefaultIntensityThreshold))));
        return threshold == 0
            ? "Try smaller groups, or other pixels."
            : Invariant($"A typical spectrum reaches {typical:G2} under {normalization} normalisation: ")
                + Invariant($"try -IntensityThreshold {advised:0.####################} or lower.");
    }

    /// <summary>At least zero. TensorPrimitives.Max would run unoptimised for much of a first call.</summary>
    [MethodImpl(Jit.Optimized)]
    private static float Largest(ReadOnlySpan<float> values)
    {
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(values);
        var lanes = Vector<float>.Zero;
        foreach (var vector in vectors)
        {
            lanes = Vector.ConditionalSelect(Vector.GreaterThan(vector, lanes), vector, lanes);
        }

        var largest = 0f;
        for (var lane = 0; lane < Vector<float>.Count; lane++)
        {
            largest = Math.Max(largest, lanes[lane]);
        }

        foreach (var value in values.Slice(vectors.Length * Vector<float>.Count))
        {
            largest = Math.Max(largest, value);
        }

        return largest;
    }

    private void Add(FingerprintStore store, int pixel, ReadOnlySpan<float> spectrum, double[] thresholds)
    {
        double top = Largest(spectrum), scale = globalScale ?? (DividesBySum ? Sums.Total(spectrum) : top);
        var buffer = ArrayPool<int>.Shared.Rent(LevelCode.MostWords(spectrum.Length));
        (scales[pixel], tops[pixel]) = (scale, scale > 0 ? top / scale : 0);
        store.Add(pixel, scale > 0 ? LevelCode.Encode(spectrum, scale, thresholds, buffer) : default);
        ArrayPool<int>.Shared.Return(buffer);
    }

    private double LargestScale()
    {
        spectra.Read(
            [.. Enumerable.Range(0, scales.Length)],
            work,
            (pixel, spectrum) => scales[pixel] = DividesBySum ? Sums.Total(spectrum) : Largest(spectrum));
        return scales.Max();
    }
}
