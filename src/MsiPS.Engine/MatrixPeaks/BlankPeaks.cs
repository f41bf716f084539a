using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>
/// Blank subtraction: ranks ions by what they show off the sample. It is the baseline that Baquer 2020 compares with.
/// </summary>
internal static class BlankPeaks
{
    /// <summary>A tenth of the strongest ion off the sample, as in the paper.</summary>
    private const double DefaultIntensityShare = 0.1;

    /// <summary>The usual detection limit.</summary>
    private const double DefaultSignalToNoise = 5;

    /// <summary>At least as strong off the sample as on it.</summary>
    private const double DefaultFoldChange = 1;

    /// <summary>One row an ion. The regions are the blank; the sample is every other pixel, labelled or not.</summary>
    public static BlankPeak[] Measure(
        PeakMatrix matrix,
        string labelName,
        IEnumerable<string> regions,
        BlankMetric metric,
        double? threshold,
        Work work)
    {
        RequireNoiseLevels(matrix, metric);
        var (blankPixels, samplePixels) = SplitPixels(matrix, labelName, regions);
        if (metric == BlankMetric.FoldChange && samplePixels.Length == 0)
        {
            throw new MsiException(
                "NoSamplePixel",
                ErrorKind.InvalidArgument,
                $"Every pixel of '{matrix.Name}' is blank, so there is no fold change. Name fewer regions.");
        }

        var means = Average(matrix, blankPixels, samplePixels, work);
        var strongestInBlank = means.Max(mean => mean.Blank);
        var leastValue = threshold ?? DefaultThreshold(metric);
        return [.. means.Select(Row)];

        BlankPeak Row(IonMeans mean, int ion)
        {
            var divisor = metric switch
            {
                BlankMetric.Intensity => strongestInBlank,
                BlankMetric.SignalToNoise => matrix.Data.NoiseLevels![ion],
                _ => mean.Sample!.Value,
            };
            var value = Quotient(mean.Blank, divisor);
            return new BlankPeak(matrix, ion)
            {
                Metric = metric,
                Value = value,
                IsBlank = value is null || value >= leastValue,
                BlankMean = mean.Blank,
                SampleMean = mean.Sample,
            };
        }
    }

    /// <summary>The blank ions, or all, by falling value.</summary>
    public static List<BlankPeak> Rank(BlankPeak[] ions, bool all, Work work)
    {
        if (!Array.Exists(ions, ion => ion.IsBlank))
        {
            var largest = ions.Max(ion => ion.Value);
            work.Warn(
                "NoBlankPeak",
                Invariant($"No ion of '{ions[0].Dataset}' reaches the threshold; the largest value is {largest:G3}. ")
                + "Lower -Threshold, or check -Region.");
        }

        var listed = ions.Where(ion => all || ion.IsBlank);
        return [.. listed.OrderByDescending(ion => ion.Value ?? double.PositiveInfinity)];
    }

    private static double DefaultThreshold(BlankMetric metric) => metric switch
    {
        BlankMetric.Intensity => DefaultIntensityShare,
        BlankMetric.SignalToNoise => DefaultSignalToNoise,
        _ => DefaultFoldChange,
    };

    private static void RequireNoiseLevels(PeakMatrix matrix, BlankMetric metric)
    {
        if (metric == BlankMetric.SignalToNoise && matrix.Data.NoiseLevels is null)
        {
            throw new MsiException(
                "NoiseUnknown",
                ErrorKind.InvalidOperation,
                $"'{matrix.Name}' has no noise levels, which only an import of profile spectra measures. "
                + "Use -Metric Intensity or FoldChange.");
        }
    }

    private static (int[] Blank, int[] Sample) SplitPixels(
        PeakMatrix matrix, string labelName, IEnumerable<string> regions)
    {
        var label = matrix.LabelNamed(labelName);
        var blankCodes = regions.Select(region => label.CodeOf(region, matrix.Name)).ToHashSet();
        var isBlank = Enumerable.Range(0, matrix.PixelCount).ToLookup(pixel => blankCodes.Contains(label.Codes[pixel]));
        return ([.. isBlank[true]], [.. isBlank[false]]);
    }

    private static IonMeans[] Average(PeakMatrix matrix, int[] blankPixels, int[] samplePixels, Work work)
    {
        var means = new IonMeans[matrix.IonCount];
        work.For("Averaging ions", means.Length, NewScratch, (ion, scratch) =>
        {
            var column = scratch.Reader.Read(ion);
            var blank = MeanAt(column, blankPixels, scratch.Buffer);
            double? sample = samplePixels.Length > 0 ? MeanAt(column, samplePixels, scratch.Buffer) : null;
            means[ion] = new IonMeans(blank, sample);
        });
        return means;

        (ColumnReader Reader, float[] Buffer) NewScratch() => (new ColumnReader(matrix), new float[matrix.PixelCount]);
    }

    private static double MeanAt(ReadOnlySpan<float> column, int[] pixels, float[] buffer) =>
        Sums.Total(column.Gather(pixels, buffer)) / pixels.Length;

    /// <summary>Null stands for infinity, as for an ion that shows only in the blank.</summary>
    private static double? Quotient(double blankMean, double divisor)
    {
        if (blankMean <= 0)
        {
            return 0;
        }

        return divisor > 0 ? blankMean / divisor : null;
    }

    /// <summary>The mean on the sample is null where every pixel is blank.</summary>
    private readonly record struct IonMeans(double Blank, double? Sample);
}
