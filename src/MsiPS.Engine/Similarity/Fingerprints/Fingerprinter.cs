using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>Normalises the spectra of the pixels that are in some group, and makes their fingerprints.</summary>
internal sealed class Fingerprinter
{
    /// <summary>
    /// An advised threshold is at least this many times lower than the one that failed, so that it is worth trying.
    /// </summary>
    private const double LeastAdvisedReduction = 10;

    private readonly PeakMatrix matrix;
    private readonly ISpectrumSource spectra;
    private readonly FingerprintNormalization normalization;
    private readonly Work work;

    /// <summary>The pixels that are in some group, ascending.</summary>
    private readonly int[] pixels;

    /// <summary>Null where each spectrum has a divisor of its own.</summary>
    private readonly double? globalDivisor;

    // For each pixel that was read: its divisor, and its base peak's intensity after the division.
    private readonly double[] divisors;
    private readonly double[] basePeaks;

    public Fingerprinter(
        PeakMatrix matrix,
        ISpectrumSource spectra,
        FingerprintNormalization normalization,
        PixelGroup[] groups,
        Work work)
    {
        this.matrix = matrix;
        this.spectra = spectra;
        this.normalization = normalization;
        this.work = work;

        pixels = PixelsInAny(groups, matrix.PixelCount);
        divisors = new double[matrix.PixelCount];
        basePeaks = new double[matrix.PixelCount];
        if (normalization is FingerprintNormalization.Global or FingerprintNormalization.GlobalTic)
        {
            globalDivisor = LargestDivisorOfAllPixels();
        }

        work.Record("Bins", spectra.Mz.Length);
        work.Record("Fingerprints", pixels.Length);
    }

    private bool DividesBySum =>
        normalization is FingerprintNormalization.LocalTic or FingerprintNormalization.GlobalTic;

    /// <summary>What a pixel's spectrum was divided by when its fingerprint was made.</summary>
    public double DivisorOf(int pixel) => divisors[pixel];

    /// <param name="thresholds">Ascending, and at most <see cref="LevelCode.MostThresholds"/>.</param>
    public FingerprintStore MakeFingerprints(double[] thresholds)
    {
        var store = new FingerprintStore(matrix.PixelCount, spectra.Mz.Length, thresholds.Length, work);
        try
        {
            spectra.Read(pixels, work, (pixel, spectrum) => AddFingerprint(store, pixel, spectrum, thresholds));
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Once the fingerprints are made, refuses a threshold that turns every bit off, and warns of empty spectra.
    /// </summary>
    public void CheckSignal(double threshold)
    {
        var emptyCount = pixels.Count(pixel => basePeaks[pixel] <= 0);
        if (basePeaks.Max() <= threshold)
        {
            var advice = emptyCount < pixels.Length
                ? AdviceBelow(threshold)
                : "Their spectra are all empty: choose other pixels.";
            throw new MsiException(
                "FingerprintsEmpty",
                ErrorKind.InvalidArgument,
                Invariant($"No intensity in the groups of '{matrix.Name}' is above the threshold {threshold}, ")
                + $"so every bit is off. {advice}");
        }

        if (emptyCount > 0)
        {
            work.Warn(
                "SpectraEmpty",
                $"The groups of '{matrix.Name}' hold {Prose.Count(emptyCount, "pixel")} without any signal. "
                + "Select-MsiPixel -OnTissue leaves such pixels out.");
        }
    }

    /// <summary>What to try in place of a threshold that is too high.</summary>
    public string AdviceBelow(double threshold)
    {
        if (threshold == 0)
        {
            return "Try smaller groups, or other pixels.";
        }

        // The default threshold is meant for a base peak of 1. Scale it to the typical one, and round to a power of
        // ten.
        var typicalBasePeak = Quantiles.Median(basePeaks.Where(basePeak => basePeak > 0).DefaultIfEmpty(1));
        var scaledDefault = typicalBasePeak * SimilarityOptions.DefaultIntensityThreshold;
        var powerOfTen = Math.Pow(10, Math.Round(Math.Log10(scaledDefault)));
        var advised = Math.Min(threshold / LeastAdvisedReduction, powerOfTen);
        return Invariant($"A typical spectrum reaches {typicalBasePeak:G2} under {normalization} normalisation: ")
            + Invariant($"try -IntensityThreshold {advised:0.####################} or lower.");
    }

    private static int[] PixelsInAny(PixelGroup[] groups, int pixelCount)
    {
        var isInGroup = new bool[pixelCount];
        foreach (var group in groups)
        {
            foreach (var pixel in group.Pixels)
            {
                isInGroup[pixel] = true;
            }
        }

        return [.. Enumerable.Range(0, pixelCount).Where(pixel => isInGroup[pixel])];
    }

    /// <summary>
    /// The largest value, and at least zero. TensorPrimitives.Max would run unoptimised for much of a first call.
    /// </summary>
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

    private void AddFingerprint(FingerprintStore store, int pixel, ReadOnlySpan<float> spectrum, double[] thresholds)
    {
        double basePeak = Largest(spectrum);
        var divisor = globalDivisor ?? (DividesBySum ? Sums.Total(spectrum) : basePeak);
        var hasSignal = divisor > 0;
        divisors[pixel] = divisor;
        basePeaks[pixel] = hasSignal ? basePeak / divisor : 0;

        var buffer = ArrayPool<int>.Shared.Rent(LevelCode.MostWords(spectrum.Length));
        var code = hasSignal ? LevelCode.Encode(spectrum, divisor, thresholds, buffer) : LevelCode.AllOff;
        store.Add(pixel, code);
        ArrayPool<int>.Shared.Return(buffer);
    }

    /// <summary>Reads the spectra of all the matrix's pixels, also those outside the groups.</summary>
    private double LargestDivisorOfAllPixels()
    {
        int[] allPixels = [.. Enumerable.Range(0, matrix.PixelCount)];
        spectra.Read(allPixels, work, (pixel, spectrum) =>
        {
            divisors[pixel] = DividesBySum ? Sums.Total(spectrum) : Largest(spectrum);
        });
        return divisors.Max();
    }
}
