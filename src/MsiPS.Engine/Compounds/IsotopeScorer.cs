using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Compounds;

/// <summary>
/// Scores formulas for one ion by its isotope peaks. Each expected peak earns the lesser of its observed and expected height over the
/// greater, times the correlation of its image with the ion's; the score is the mean, weighted by expected height.
/// </summary>
internal sealed class IsotopeScorer(PeakMatrix matrix, int ion, double daltons, double detectionLimit)
{
    /// <summary>Weaker peaks, as a share of the monoisotopic one, are mostly hidden under other ions.</summary>
    private const double WeakestPeak = 0.02;

    /// <summary>
    /// Heights are compared in this share of the ion's pixels, its brightest, where weak isotope peaks are not lost in the noise.
    /// </summary>
    private const double BrightShare = 0.1;

    /// <summary>A peak that is missing counts against a formula only if it should stand this many times above the detection limit.</summary>
    private const double SureDetection = 3;

    private readonly Dictionary<(Formula, int), double?> scores = [];
    private readonly Dictionary<int, (double Ratio, double Correlation)> partners = [];
    private (float[] Image, int[] Bright, double Sum)? parent;

    private (float[] Image, int[] Bright, double Sum) Parent => parent ??= ReadParent();

    /// <summary>The lower quartile of the least intensities of up to 200 ions: what the instrument and the peak picking let through.</summary>
    public static double DetectionLimit(PeakMatrix matrix)
    {
        var (reader, count) = (new ColumnReader(matrix), Math.Min(matrix.IonCount, 200));
        var least = Enumerable.Range(0, count).Select(each => LeastDetected(reader.Read((int)((long)each * matrix.IonCount / count))));
        return least.OrderBy(value => value).ElementAt(count / 4);
    }

    /// <param name="atoms">The ion's atoms, with those of its adduct.</param>
    /// <param name="charge">Signed.</param>
    public double? Score(Formula atoms, int charge) =>
        scores.TryGetValue((atoms, charge), out var known) ? known : scores[(atoms, charge)] = Judge(atoms, charge);

    private static double LeastDetected(ReadOnlySpan<float> image)
    {
        var least = float.MaxValue;
        foreach (var value in image)
        {
            least = value > 0 && value < least ? value : least;
        }

        return least;
    }

    private double? Judge(Formula atoms, int charge)
    {
        double earned = 0, possible = 0;
        foreach (var (column, expected) in ExpectedPeaks(atoms, charge))
        {
            if (column >= 0)
            {
                var (ratio, correlation) = partners.TryGetValue(column, out var known) ? known : partners[column] = Compare(column);
                earned += expected * Math.Min(ratio, expected) / Math.Max(ratio, expected) * Math.Max(0, correlation);
            }

            possible += column >= 0 || expected * Parent.Sum / Parent.Bright.Length >= SureDetection * detectionLimit ? expected : 0;
        }

        return possible > 0 && Parent.Sum > 0 ? earned / possible : null;
    }

    /// <summary>Each isotope peak's column, or -1, and its height over the monoisotopic peak's. They share the ion's own mass error.</summary>
    private IEnumerable<(int Column, double Height)> ExpectedPeaks(Formula atoms, int charge)
    {
        var (axis, mz, monoisotopic) = (matrix.Data.Mz, matrix.Mz[ion], atoms.Mz(charge));
        var pattern = IsotopePattern.Compute(atoms, charge, mz / matrix.Data.PeakWidth?.At(mz) ?? IsotopePattern.DefaultResolvingPower);
        var own = pattern.MinBy(peak => Math.Abs(peak.Mz - monoisotopic));
        var quarterStep = 0.25 / Math.Abs(charge);
        var reach = Math.Min(Math.Max(daltons, matrix.DaltonsAt(mz)), quarterStep);
        var measured = matrix.Data.MeasuredRange ?? new(axis[0] - reach, axis[^1] + reach);
        int ColumnAt(double at) => MzSearch.Nearest(axis, at) is var nearest && Math.Abs(axis[nearest] - at) <= reach ? nearest : -1;
        var peaks = pattern
            .Select(peak => (Mz: peak.Mz - own.Mz + mz, Height: peak.Abundance / own.Abundance))
            .Where(
                peak => Math.Abs(own.Mz - monoisotopic) < quarterStep
                    && peak.Height >= WeakestPeak
                    && Math.Abs(peak.Mz - mz) > quarterStep
                    && measured.Contains(peak.Mz))
            .GroupBy(peak => ColumnAt(peak.Mz), peak => peak.Height);
        return peaks.SelectMany(same => same.Key < 0 ? same.Select(height => (-1, height)) : [(same.Key, same.Sum())]);
    }

    private (double Ratio, double Correlation) Compare(int column)
    {
        var image = new ColumnReader(matrix).Read(column);
        var sum = Sums.Total(image.Gather(Parent.Bright, new float[Parent.Bright.Length]));
        return (sum / Parent.Sum, Sums.Pearson(Parent.Image, image));
    }

    private (float[] Image, int[] Bright, double Sum) ReadParent()
    {
        var image = matrix.Data.Columns[ion].InMemory ?? matrix.GetIonIntensities(ion);
        var detected = Array.FindAll(image, value => value > 0);
        var threshold = detected.Length == 0 ? 0 : Quantiles.InPlace(detected.AsSpan(), 1 - BrightShare);
        int[] bright = [.. Enumerable.Range(0, image.Length).Where(pixel => image[pixel] >= threshold)];
        return (image, bright, Sums.Total(image.At(bright)));
    }
}
