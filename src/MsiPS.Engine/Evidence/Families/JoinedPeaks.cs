using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>
/// The matrix's peaks once twins are joined, over the sampled pixels. Threads may share it.
/// </summary>
internal sealed class JoinedPeaks : IIonComparison
{
    /// <summary>One-sided, for 5%. It only screens: lobes and isotope peaks must also beat chance as a whole.</summary>
    private const double StandardErrorsOfChance = 1.645;

    /// <summary>
    /// Two noisy copies of one image correlate at least as well as each does with itself one pixel further. This share
    /// of that is asked for, since the detection limit bends the weaker copy.
    /// </summary>
    private const double ShareOfAutocorrelation = 0.7;

    /// <summary>With fewer pairs of neighbours, an autocorrelation is too uncertain to ask anything by.</summary>
    private const int FewestNeighbours = 50;

    private readonly int[] ions;
    private readonly float[][] images;
    private readonly double[] autocorrelations;
    private readonly ImageSample correlations;
    private readonly double chanceCorrelation;

    public JoinedPeaks(SampledIons sample, FamilyLink?[] twins, Work work)
    {
        Source = sample.Source;
        CanCorrelate = sample.CanCorrelate;
        var columnsOfPeaks = Source.AllIons().GroupBy(ion => twins[ion]?.Compared ?? ion);
        var peaks = columnsOfPeaks.Select(columns => Join(columns, sample)).OrderBy(peak => peak.Mz).ToList();
        peaks = [.. peaks.Where((peak, index) => index == 0 || peak.Mz > peaks[index - 1].Mz)];
        ions = [.. peaks.Select(peak => peak.Ion)];
        images = [.. peaks.Select(peak => peak.Image)];
        Mz = [.. peaks.Select(peak => peak.Mz)];

        var matrix = new PeakMatrix(new MatrixData
        {
            Name = Source.Name,
            Mz = Mz,
            Columns = [.. images.Select(image => new MemoryColumn(image))],
            Positions = sample.Positions,
        });
        Levels = new IonLevels(matrix, work);
        correlations = new ImageSample(matrix);
        var detected = matrix.AllIons().Where(peak => Levels.Means[peak] > 0);
        StrongestFirst = [.. detected.OrderByDescending(peak => Levels.Means[peak])];

        // Fisher's transform of a correlation has the standard error 1 / √(n − 3).
        chanceCorrelation = Math.Tanh(StandardErrorsOfChance / Math.Sqrt(Math.Max(1, sample.PixelCount - 3)));
        autocorrelations = Autocorrelations(images, sample.LeftNeighbours, work);
    }

    public PeakMatrix Source { get; }

    /// <summary>Ascending. That of joined twins is their mean, weighted by intensity.</summary>
    public double[] Mz { get; }

    public IonLevels Levels { get; }

    /// <summary>The peaks that have any signal.</summary>
    public int[] StrongestFirst { get; }

    public bool CanCorrelate { get; }

    public int Count => Mz.Length;

    /// <summary>The peak's strongest column in the matrix.</summary>
    public int IonOf(int peak) => ions[peak];

    public double Height(int ion, int parent) => Levels.Means[ion];

    public double Correlation(int ion, int parent) => CanCorrelate ? correlations.Correlation(ion, parent) : 0;

    public double Ratio(int peak, int parent) => Levels.Means[peak] / Levels.Means[parent];

    /// <summary>Whether two images that correlate so may be copies of one. Too few spectra cannot deny it.</summary>
    public bool MayShareImage(int peak, int parent, double correlation)
    {
        var ofCopies = ShareOfAutocorrelation * Math.Sqrt(autocorrelations[peak] * autocorrelations[parent]);
        return !CanCorrelate || correlation >= Math.Max(chanceCorrelation, ofCopies);
    }

    /// <summary>The ratio in the pixels that show the peak, which the detection limit does not lower.</summary>
    [MethodImpl(Jit.Optimized)]
    public double RatioWhereDetected(int peak, int parent)
    {
        var image = images[peak];
        var parentImage = images[parent];
        var parentTotal = 0.0;
        for (var pixel = 0; pixel < image.Length; pixel++)
        {
            parentTotal += image[pixel] > 0 ? parentImage[pixel] : 0;
        }

        return Levels.Means[peak] * image.Length / parentTotal;
    }

    private static (int Ion, double Mz, float[] Image) Join(IGrouping<int, int> columns, SampledIons sample)
    {
        var strongest = columns.Key;
        var mz = sample.Source.Mz;
        var withSignal = columns.Where(ion => sample.Totals[ion] > 0).ToList();
        if (withSignal.Count < 2)
        {
            return (strongest, mz[strongest], sample.Images[strongest]);
        }

        var image = new float[sample.PixelCount];
        withSignal.ForEach(ion => Overlap.Join(image, sample.Images[ion]));
        var total = withSignal.Sum(ion => sample.Totals[ion]);
        return (strongest, withSignal.Sum(ion => mz[ion] * sample.Totals[ion]) / total, image);
    }

    private static double[] Autocorrelations(float[][] images, int[] lefts, Work work)
    {
        var values = new double[images.Length];
        if (lefts.Length < FewestNeighbours)
        {
            return values;
        }

        var rights = Array.ConvertAll(lefts, left => left + 1);
        (float[] Left, float[] Right) NewScratch() => (new float[lefts.Length], new float[lefts.Length]);
        work.For("Comparing pixels", images.Length, NewScratch, (peak, scratch) =>
        {
            ReadOnlySpan<float> image = images[peak];
            var correlation = Sums.Pearson(image.Gather(lefts, scratch.Left), image.Gather(rights, scratch.Right));
            values[peak] = Math.Max(0, correlation);
        });
        return values;
    }
}
