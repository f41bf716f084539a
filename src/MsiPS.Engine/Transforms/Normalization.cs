using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Transforms;

/// <summary>Divides each pixel's spectrum by one number.</summary>
internal static class Normalization
{
    private const string Activity = "Normalising";

    /// <summary>A block's totals then stay in the processor's cache while every ion is added to them.</summary>
    private const int PixelsPerBlock = 8192;

    /// <summary>Medians need whole spectra; this keeps one thread's block of them to 16 MB.</summary>
    private const int CellsPerMedianBlock = 1 << 22;

    public static PeakMatrix Apply(PeakMatrix matrix, NormalizationMethod method, Work work)
    {
        if (method == NormalizationMethod.RawTic)
        {
            return Divide(matrix, StoredSums(matrix), new PixelNormalization(method), work);
        }

        DivisorCheck.WarnOfChosenIons(matrix, method, work);
        return Divide(matrix, Divisors(matrix, method, work), new PixelNormalization(method), work);
    }

    public static PeakMatrix ToReference(PeakMatrix matrix, int[] ions, Work work)
    {
        var references = matrix.WithIons([.. ions.OrderBy(ion => ion)]);
        var divisors = Divisors(references, NormalizationMethod.Tic, work);
        var undetected = divisors.Count(divisor => divisor <= 0);
        if (undetected > 0)
        {
            work.Warn(
                "ReferenceUndetected",
                $"The reference is undetected in {Prose.Count(undetected, "pixel")} of '{matrix.Name}', which become "
                + "all zeros. Choose an ion whose Frequency is 1, or several ions.");
        }

        var normalization = new PixelNormalization(NormalizationMethod.Reference) { ReferenceMz = references.Data.Mz };
        return Divide(matrix, divisors, normalization, work);
    }

    /// <summary>Each pixel's sum, root mean square, maximum or median.</summary>
    public static double[] Divisors(PeakMatrix matrix, NormalizationMethod method, Work work)
    {
        if (method == NormalizationMethod.Median)
        {
            return Medians(matrix, work);
        }

        var totals = new double[matrix.PixelCount];
        ColumnReader NewReader() => new(matrix);
        work.ForBlocks(Activity, matrix.PixelCount, PixelsPerBlock, NewReader, (first, count, reader) =>
        {
            for (var ion = 0; ion < matrix.IonCount; ion++)
            {
                Accumulate(method, reader.Read(ion, first, count), totals.AsSpan(first, count));
            }
        });

        if (method == NormalizationMethod.Rms)
        {
            return Array.ConvertAll(totals, sumOfSquares => Math.Sqrt(sumOfSquares / matrix.IonCount));
        }

        return totals;
    }

    /// <summary>They are in the units of the intensities as measured, so they fit no others.</summary>
    private static double[] StoredSums(PeakMatrix matrix)
    {
        if (matrix.Data.RawTic is not { } sums)
        {
            throw new MsiException(
                "RawTicUnknown",
                ErrorKind.InvalidOperation,
                $"'{matrix.Name}' does not know the sums of its stored spectra, since it or one of its samples came "
                + "from a table. Import the spectra, or use -Method Tic on all of the table's ions.");
        }

        if (Array.Find(matrix.Provenance.Origins, origin => origin.Normalization is not null) is { } normalized)
        {
            throw new MsiException(
                "AlreadyNormalized",
                ErrorKind.InvalidOperation,
                $"'{matrix.Name}' was already normalised by {normalized.Normalization!.Method}, so RawTic would divide "
                + "its pixels twice. Use RawTic on the matrix as it was before that step.");
        }

        return sums;
    }

    [MethodImpl(Jit.Optimized)]
    private static void Accumulate(NormalizationMethod method, ReadOnlySpan<float> values, Span<double> totals)
    {
        for (var i = 0; i < values.Length; i++)
        {
            double value = values[i];
            totals[i] = method switch
            {
                NormalizationMethod.Max => Math.Max(totals[i], value),
                NormalizationMethod.Rms => totals[i] + (value * value),
                _ => totals[i] + value,
            };
        }
    }

    /// <summary>
    /// Over detected values only: most of a spectrum is often undetected, and its plain median then zero.
    /// </summary>
    private static double[] Medians(PeakMatrix matrix, Work work)
    {
        var medians = new double[matrix.PixelCount];
        var ionCount = matrix.IonCount;
        var blockSize = Math.Clamp(CellsPerMedianBlock / ionCount, 1, Math.Min(PixelsPerBlock, matrix.PixelCount));
        ColumnScratch NewScratch() => new(matrix, blockSize * ionCount);
        work.ForBlocks(Activity, matrix.PixelCount, blockSize, NewScratch, (first, count, scratch) =>
        {
            var detectedCounts = GatherDetected(scratch, first, count, ionCount);
            for (var i = 0; i < count; i++)
            {
                var detected = scratch.Values.AsSpan(i * ionCount, detectedCounts[i]);
                medians[first + i] = detected.IsEmpty ? 0 : Quantiles.InPlace(detected, 0.5);
            }
        });
        return medians;
    }

    /// <summary>
    /// Packs each pixel's detected values at the start of its row in the scratch, and gives their counts.
    /// </summary>
    private static int[] GatherDetected(ColumnScratch scratch, int firstPixel, int pixelCount, int ionCount)
    {
        var rows = scratch.Values;
        var counts = new int[pixelCount];
        for (var ion = 0; ion < ionCount; ion++)
        {
            var values = scratch.Reader.Read(ion, firstPixel, pixelCount);
            for (var i = 0; i < pixelCount; i++)
            {
                if (values[i] != 0)
                {
                    rows[(i * ionCount) + counts[i]] = values[i];
                    counts[i]++;
                }
            }
        }

        return counts;
    }

    private static PeakMatrix Divide(PeakMatrix matrix, double[] divisors, PixelNormalization normalization, Work work)
    {
        using var store = ColumnStore.From(matrix, matrix.PixelCount, work);
        work.For(Activity, matrix.IonCount, () => new ColumnScratch(matrix, matrix.PixelCount), (ion, scratch) =>
        {
            var column = scratch.Reader.Read(ion);
            var quotients = scratch.Values;
            for (var pixel = 0; pixel < column.Length; pixel++)
            {
                quotients[pixel] = divisors[pixel] > 0
                    ? (float)Math.Clamp(column[pixel] / divisors[pixel], float.MinValue, float.MaxValue)
                    : 0;
            }

            store.Write(ion, 0, quotients);
        });

        // Noise levels and the mean profile follow a typical pixel, so that they stay comparable with the intensities.
        var typical = Quantiles.Median(divisors.Where(divisor => divisor > 0).DefaultIfEmpty(1));
        float[] Scaled(float[] values) => Array.ConvertAll(values, value => (float)(value / typical));
        var data = matrix.Data;
        var profile = data.MeanProfile;
        return new PeakMatrix(data with
        {
            Columns = store.Finish(),
            Divisors = AsAcquired.DivisorsWith(matrix, divisors),
            Provenance = data.Provenance.WithEach(origin => origin with { Normalization = normalization }),
            NoiseLevels = data.NoiseLevels is { } noise ? Scaled(noise) : null,
            MeanProfile = profile is null ? null : profile with { Intensity = Scaled(profile.Intensity) },
        });
    }
}
