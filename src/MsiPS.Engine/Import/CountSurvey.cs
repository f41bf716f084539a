using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>Finds out whether profiles are counts of single ions, how wide their peaks are, and where.</summary>
internal static class CountSurvey
{
    /// <summary>Bounds the time. Spectra this full show their width long before.</summary>
    private const int MostPoints = 400_000;

    /// <summary>A spectrum with fewer points above zero cannot show by itself that they are counts.</summary>
    private const int FewPoints = 100;

    /// <summary>In counts. Below it, the scatter is not Gaussian; above it, a peak's bend adds to it.</summary>
    private const int LeastSumOfThree = 12;
    private const int MostSumOfThree = 150;

    /// <summary>Counts that give fewer such triples are too sparse to be anything else.</summary>
    private const int LeastTriples = 30;

    /// <summary>Dead time, a threshold or rebinning change the variance of counts by less than this factor.</summary>
    private const double MostDispersion = 3;

    /// <summary>Null where the spectra are no counts, or show no peak.</summary>
    public static PickerSettings? SettingsForArea(
        IAcquisition file, int[] sample, PickerSettings settings, float eventSize, Work work)
    {
        var countSize = eventSize > 0 ? eventSize : CountSizeOfSparse(file, sample);
        if (countSize == 0)
        {
            return null;
        }

        var spectra = ReadCounts(file, sample, new CountedPoints(countSize, areWhole: true), work);
        if (!ScatterAsCounts(spectra, settings.ScanSpacing))
        {
            return null;
        }

        var sum = Sum(spectra);
        var scanSpacing = SpacingOfSparse(spectra, sum) ?? settings.ScanSpacing;
        if (Distances(spectra, scanSpacing).PeakWidth(Distances([sum], scanSpacing)) is not { } width)
        {
            return null;
        }

        return ForArea(settings with { ScanSpacing = scanSpacing, PeakWidth = width, CountSize = countSize }, sum);
    }

    /// <summary>For sums of single ions' pulses, with settings that have their peak width and count size.</summary>
    public static PickerSettings SettingsForPulses(IAcquisition file, int[] sample, PickerSettings settings, Work work)
    {
        var counted = new CountedPoints(settings.CountSize, areWhole: false);
        return ForArea(settings, Sum(ReadCounts(file, sample, counted, work)));
    }

    private static PickerSettings ForArea(PickerSettings settings, Channels sum)
    {
        var forArea = settings with { PicksByArea = true, SmoothingWindow = PickerSettings.NoSmoothing };
        var known = new PeakList();
        new CountPicker(forArea with { CountSize = 1 }).Pick(sum.Mz, sum.Counts, known);
        return forArea with { KnownMz = Array.ConvertAll(known.Span.ToArray(), peak => peak.Mz) };
    }

    private static List<Channels> ReadCounts(IAcquisition file, int[] sample, CountedPoints counted, Work work)
    {
        var reader = file.NewReader();
        var spectra = new List<Channels>();
        var pointCount = 0;
        foreach (var pixel in sample.TakeWhile(_ => pointCount < MostPoints))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var spectrum = reader.Read(pixel);
            counted.Load(spectrum.Mz, spectrum.Intensity);
            spectra.Add(new Channels(counted.Mz.ToArray(), counted.Counts.ToArray()));
            pointCount += counted.Mz.Length;
        }

        return spectra;
    }

    private static Channels Sum(List<Channels> spectra)
    {
        double[] mz = [.. spectra.SelectMany(spectrum => spectrum.Mz)];
        float[] counts = [.. spectra.SelectMany(spectrum => spectrum.Counts)];
        Array.Sort(mz, counts);
        var last = 0;
        for (var i = 1; i < mz.Length; i++)
        {
            if (mz[i] == mz[last])
            {
                counts[last] += counts[i];
                continue;
            }

            last++;
            mz[last] = mz[i];
            counts[last] = counts[i];
        }

        return new Channels(mz.AsSpan(0, last + 1).ToArray(), counts.AsSpan(0, last + 1).ToArray());
    }

    /// <summary>Short spectra show only gaps. Where they share their channels, their sum shows the step.</summary>
    private static MzCurve? SpacingOfSparse(List<Channels> spectra, Channels sum)
    {
        // Spectra with axes of their own hardly ever repeat an m/z.
        const double mostDistinctShare = 0.95;

        var pointCount = spectra.Sum(spectrum => spectrum.Mz.Length);
        if (pointCount > FewPoints * spectra.Count || sum.Mz.Length > mostDistinctShare * pointCount)
        {
            return null;
        }

        var spacing = new ScanSpacing();
        spacing.Add(sum.Mz, sum.Counts);
        return spacing.Curve();
    }

    private static CountDistances Distances(List<Channels> spectra, MzCurve scanSpacing)
    {
        var distances = new CountDistances(scanSpacing);
        spectra.ForEach(spectrum => distances.Add(spectrum.Mz, spectrum.Counts));
        return distances;
    }

    /// <summary>Judges short spectra all together. Gives 0 for others, and for what is no count.</summary>
    private static float CountSizeOfSparse(IAcquisition file, int[] sample)
    {
        var reader = file.NewReader();
        var values = new List<float>();
        foreach (var pixel in sample)
        {
            foreach (var value in reader.Read(pixel).Intensity)
            {
                if (value > 0)
                {
                    values.Add(value);
                }
            }

            if (values.Count > FewPoints * sample.Length)
            {
                return 0;
            }
        }

        return IntensityScale.Measure([.. values]).EventSize;
    }

    /// <summary>Squared second differences between channels, over the variance that counts give them.</summary>
    private static void AddBends(Channels points, MzCurve scanSpacing, List<double> bends)
    {
        // Two steps, and not three.
        const double mostSteps = 2.5;

        var counts = points.Counts;
        for (var i = 1; i < counts.Length - 1; i++)
        {
            double sum = counts[i - 1] + counts[i] + counts[i + 1];
            var isUsable = sum is >= LeastSumOfThree and <= MostSumOfThree;
            if (isUsable && points.Mz[i + 1] - points.Mz[i - 1] < mostSteps * scanSpacing.At(points.Mz[i]))
            {
                var bend = sum - (3 * counts[i]);
                bends.Add(bend * bend / (sum + (3 * counts[i])));
            }
        }
    }

    /// <summary>A digitiser's whole numbers look like counts too, but lack their Poisson scatter.</summary>
    private static bool ScatterAsCounts(List<Channels> spectra, MzCurve scanSpacing)
    {
        const double medianOfChiSquared = 0.455;

        var bends = new List<double>();
        spectra.ForEach(spectrum => AddBends(spectrum, scanSpacing, bends));
        return bends.Count < LeastTriples
            || Quantiles.Median(bends) / medianOfChiSquared is > 1 / MostDispersion and < MostDispersion;
    }

    /// <summary>Those of one spectrum that counted an ion.</summary>
    private sealed record Channels(double[] Mz, float[] Counts);
}
