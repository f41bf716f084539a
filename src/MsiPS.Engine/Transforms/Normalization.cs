using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Transforms;

/// <summary>Divides each pixel's spectrum by one number.</summary>
internal static class Normalization
{
    private const string Activity = "Normalising";
    private const int PixelsPerBlock = 8192;
    private const int CellsPerMedianBlock = 1 << 22;

    public static PeakMatrix Apply(PeakMatrix matrix, NormalizationMethod method, Work work) =>
        Divide(matrix, Divisors(matrix, method, work), new PixelNormalization(method), work);

    public static PeakMatrix ToReference(PeakMatrix matrix, int[] ions, Work work)
    {
        var references = matrix.WithIons([.. ions.OrderBy(ion => ion)]);
        var divisors = Divisors(references, NormalizationMethod.Tic, work);
        if (divisors.Count(divisor => divisor <= 0) is > 0 and var missing)
        {
            work.Warn(
                "ReferenceUndetected",
                $"The reference is undetected in {Prose.Count(missing, "pixel")} of '{matrix.Name}', which become all zeros. "
                + "Choose an ion whose Frequency is 1, or several ions.");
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

        var divisors = new double[matrix.PixelCount];
        work.ForBlocks(Activity, matrix.PixelCount, PixelsPerBlock, () => new ColumnReader(matrix), (first, count, reader) =>
        {
            for (var ion = 0; ion < matrix.IonCount; ion++)
            {
                Accumulate(method, reader.Read(ion, first, count), divisors.AsSpan(first, count));
            }
        });
        return method == NormalizationMethod.Rms ? Array.ConvertAll(divisors, squares => Math.Sqrt(squares / matrix.IonCount)) : divisors;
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

    /// <summary>Over detected values only: most of a spectrum is often undetected, and its plain median then zero.</summary>
    private static double[] Medians(PeakMatrix matrix, Work work)
    {
        var medians = new double[matrix.PixelCount];
        var ions = matrix.IonCount;
        var blockSize = Math.Clamp(CellsPerMedianBlock / ions, 1, Math.Min(PixelsPerBlock, matrix.PixelCount));
        (ColumnReader Reader, float[] Rows) NewScratch() => (new ColumnReader(matrix), new float[blockSize * ions]);
        work.ForBlocks(Activity, matrix.PixelCount, blockSize, NewScratch, (first, count, scratch) =>
        {
            var detected = new int[count];
            for (var ion = 0; ion < ions; ion++)
            {
                var values = scratch.Reader.Read(ion, first, count);
                for (var i = 0; i < count; i++)
                {
                    if (values[i] != 0)
                    {
                        scratch.Rows[(i * ions) + detected[i]++] = values[i];
                    }
                }
            }

            for (var i = 0; i < count; i++)
            {
                medians[first + i] = detected[i] == 0 ? 0 : Quantiles.InPlace(scratch.Rows.AsSpan(i * ions, detected[i]), 0.5);
            }
        });
        return medians;
    }

    private static PeakMatrix Divide(PeakMatrix matrix, double[] divisors, PixelNormalization normalization, Work work)
    {
        using var store = ColumnStore.From(matrix, matrix.PixelCount, work);
        work.For(Activity, matrix.IonCount, () => (Reader: new ColumnReader(matrix), Values: new float[matrix.PixelCount]), (ion, scratch) =>
        {
            var column = scratch.Reader.Read(ion);
            for (var pixel = 0; pixel < column.Length; pixel++)
            {
                scratch.Values[pixel] = divisors[pixel] > 0
                    ? (float)Math.Clamp(column[pixel] / divisors[pixel], float.MinValue, float.MaxValue)
                    : 0;
            }

            store.Write(ion, 0, scratch.Values);
        });

        // Noise levels and the mean profile follow a typical pixel, so that they stay comparable with the intensities.
        var typical = Quantiles.Median(divisors.Where(divisor => divisor > 0).DefaultIfEmpty(1));
        float[] Scaled(float[] values) => Array.ConvertAll(values, value => (float)(value / typical));
        var data = matrix.Data;
        return new PeakMatrix(data with
        {
            Columns = store.Finish(),
            Provenance = data.Provenance.WithEach(origin => origin with { Normalization = normalization }),
            NoiseLevels = data.NoiseLevels is { } noise ? Scaled(noise) : null,
            MeanProfile = data.MeanProfile is { } profile ? profile with { Intensity = Scaled(profile.Intensity) } : null,
        });
    }
}
