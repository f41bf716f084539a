using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>Blank subtraction: ranks ions by what they show off the sample. It is the baseline that Baquer 2020 compares with.</summary>
internal static class BlankPeaks
{
    /// <summary>
    /// A tenth of the strongest off-sample ion, as in the paper; the usual detection limit; and stronger off the sample than on it.
    /// </summary>
    private static double DefaultThreshold(BlankMetric metric) => metric switch
    {
        BlankMetric.Intensity => 0.1,
        BlankMetric.SignalToNoise => 5,
        _ => 1,
    };

    /// <summary>One row for each ion. The regions are the blank; the sample is every other pixel, labelled or not.</summary>
    public static BlankPeak[] Rank(PeakMatrix matrix, string labelName, IEnumerable<string> regions, BlankMetric metric, double? threshold, Work work)
    {
        var noise = matrix.Data.NoiseLevels;
        if (metric == BlankMetric.SignalToNoise && noise is null)
        {
            throw new MsiException(
                "NoiseUnknown",
                ErrorKind.InvalidOperation,
                $"'{matrix.Name}' has no noise levels, which only an import of profile spectra measures. Use -Metric Intensity or FoldChange.");
        }

        var label = matrix.LabelNamed(labelName);
        var codes = regions.Select(region => label.CodeOf(region, matrix.Name)).ToHashSet();
        var sides = Enumerable.Range(0, matrix.PixelCount).ToLookup(pixel => codes.Contains(label.Codes[pixel]));
        int[] blank = [.. sides[true]], sample = [.. sides[false]];
        if (metric == BlankMetric.FoldChange && sample.Length == 0)
        {
            throw new MsiException(
                "NoSamplePixel",
                ErrorKind.InvalidArgument,
                $"Every pixel of '{matrix.Name}' is blank, so there is no fold change. Name fewer regions.");
        }

        var means = new (double Blank, double? Sample)[matrix.IonCount];
        work.For("Averaging ions", means.Length, () => (Reader: new ColumnReader(matrix), Values: new float[matrix.PixelCount]), (ion, scratch) =>
        {
            var column = scratch.Reader.Read(ion);
            means[ion] = (
                Sums.Total(column.Gather(blank, scratch.Values)) / blank.Length,
                sample.Length > 0 ? Sums.Total(column.Gather(sample, scratch.Values)) / sample.Length : null);
        });

        var (strongest, cut) = (means.Max(mean => mean.Blank), threshold ?? DefaultThreshold(metric));
        return [.. means.Select(Row)];

        BlankPeak Row((double Blank, double? Sample) mean, int ion)
        {
            var divisor = metric switch { BlankMetric.Intensity => strongest, BlankMetric.SignalToNoise => noise![ion], _ => mean.Sample!.Value };
            double? value = mean.Blank <= 0 ? 0 : divisor > 0 ? mean.Blank / divisor : null;
            return new(matrix, ion)
            { Metric = metric, Value = value, IsBlank = value is null || value >= cut, BlankMean = mean.Blank, SampleMean = mean.Sample };
        }
    }

    /// <summary>The blank ions, or all, by falling value.</summary>
    public static List<BlankPeak> Ranked(BlankPeak[] ions, bool all, Work work)
    {
        if (!Array.Exists(ions, ion => ion.IsBlank))
        {
            work.Warn(
                "NoBlankPeak",
                Invariant($"No ion of '{ions[0].Dataset}' reaches the threshold; the largest value is {ions.Max(ion => ion.Value):G3}. ")
                + "Lower -Threshold, or check -Region.");
        }

        return [.. ions.Where(ion => all || ion.IsBlank).OrderByDescending(ion => ion.Value ?? double.PositiveInfinity)];
    }
}
