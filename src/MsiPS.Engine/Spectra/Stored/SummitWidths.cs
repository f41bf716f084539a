using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Spectra.Stored;

/// <summary>
/// How many stored points span the highest peaks of some spectra, at half their height: several in a profile, and
/// none or one among centroids.
/// </summary>
internal sealed class SummitWidths
{
    /// <summary>
    /// The width of a summit that shows too little to be called a profile's or a centroid. A centroid between isotope
    /// peaks can reach it, and no narrower profile can be picked.
    /// </summary>
    public const double Undecided = 1.5;

    /// <summary>Enough that one odd pixel does not decide, and few enough to read whenever a file is opened.</summary>
    private const int SampledPixels = 12;

    /// <summary>Lower maxima are left out, since noise can stand alone even in a profile.</summary>
    private const int SummitsPerSpectrum = 10;

    /// <summary>
    /// The most that one step of an axis may be of the next. It is wide enough for a float32 axis, whose steps are
    /// rounded.
    /// </summary>
    private const double EvenStepRatio = 1.6;

    /// <summary>Among ion counts, a summit of fewer than this may lack a neighbour by chance.</summary>
    private const int FewCounts = 16;

    /// <summary>Intensities are counts where this share of the points hold exactly the lowest value.</summary>
    private const double LeastSingleCountShare = 0.1;

    /// <summary>Below that of intact antibodies in linear mode. A wider hump is the envelope of a series.</summary>
    private const double LeastResolvingPower = 20;

    /// <summary>Three points give a wider peak's width only roughly, and a flat top none at all.</summary>
    private const double MostTrustedPoints = 8;

    /// <summary>
    /// Of neighbouring points. A peak 1.6 points wide gives 0.5, and the heights of unrelated ions give none.
    /// </summary>
    private const double LeastAutocorrelation = 0.4;

    /// <summary>In points to either side. Noise hides the slope of a wide peak from the nearer ones.</summary>
    private static readonly int[] SmoothnessReaches = [8, 32, 128, 512];

    private readonly List<Summit> summits = [];

    /// <summary>Cuts the pixels into equal stretches, and measures the first pixel with signal in each.</summary>
    public SummitWidths(IAcquisition acquisition)
    {
        var reader = acquisition.NewReader();
        var byPosition = acquisition.Positions.InReadingOrder();
        long pixelCount = byPosition.Length;
        var stretches = Math.Min(SampledPixels, pixelCount);
        for (var stretch = 0; stretch < stretches; stretch++)
        {
            var countBefore = summits.Count;
            var end = (stretch + 1) * pixelCount / stretches;
            for (var next = stretch * pixelCount / stretches; next < end && summits.Count == countBefore; next++)
            {
                Add(reader.Read(byPosition[next]));
            }
        }
    }

    /// <summary>The share, by height, of the summits at least so many points wide; null for no signal.</summary>
    public double? ShareFrom(double points)
    {
        var wideHeight = summits.Where(summit => summit.Points >= points).Sum(summit => summit.Height);
        return summits.Count == 0 ? null : wideHeight / summits.Sum(summit => summit.Height);
    }

    /// <summary>Of the Gaussian through a maximum and its two neighbours; 0 where they lie on no even axis.</summary>
    private static double PointsAtHalfHeight(PixelSpectrum spectrum, int top)
    {
        if (!HasEvenSteps(spectrum.Mz, top, reach: 1))
        {
            return 0;
        }

        double height = spectrum.Intensity[top];
        var left = spectrum.Intensity[top - 1] / height;
        var right = spectrum.Intensity[top + 1] / height;
        if (left <= 0 || right <= 0)
        {
            return 0;
        }

        // Wherever the apex lies between the points, left × right = exp(-8 ln 2 / width²).
        var points = Math.Sqrt(8 * Math.Log(2) / -Math.Log(left * right));

        return IsOnePeak(spectrum, top, points) ? points : Math.Min(points, Undecided);
    }

    /// <summary>Isotope peaks and the members of a series are evenly spaced too, and may be of like height.</summary>
    private static bool IsOnePeak(PixelSpectrum spectrum, int top, double points)
    {
        var mz = spectrum.Mz;
        var step = mz[top + 1] - mz[top];
        var leastWidth = Math.Min(points, MostTrustedPoints) * step;
        if (!HasEvenSteps(mz, top, reach: 2) || mz[top] < LeastResolvingPower * leastWidth)
        {
            return false;
        }

        foreach (var reach in SmoothnessReaches)
        {
            var first = Math.Max(0, top - reach);
            var end = Math.Min(mz.Length, top + reach + 1);
            if (Autocorrelation(spectrum.Intensity[first..end]) >= LeastAutocorrelation)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Between each point and the next.</summary>
    private static double Autocorrelation(ReadOnlySpan<float> intensity)
    {
        var mean = Sums.Total(intensity) / intensity.Length;
        double products = 0;
        double squares = 0;
        double previous = 0;
        foreach (var value in intensity)
        {
            var deviation = value - mean;
            products += deviation * previous;
            squares += deviation * deviation;
            previous = deviation;
        }

        return products / squares;
    }

    private static bool HasEvenSteps(ReadOnlySpan<double> mz, int middle, int reach)
    {
        if (middle < reach || middle + reach >= mz.Length)
        {
            return false;
        }

        var narrowest = double.MaxValue;
        double widest = 0;
        for (var i = middle - reach; i < middle + reach; i++)
        {
            narrowest = Math.Min(narrowest, mz[i + 1] - mz[i]);
            widest = Math.Max(widest, mz[i + 1] - mz[i]);
        }

        return widest <= EvenStepRatio * narrowest;
    }

    /// <summary>The highest first.</summary>
    private static List<int> HighestMaxima(ReadOnlySpan<float> intensity)
    {
        var highest = new List<int>();
        float leastHeight = 0;
        for (var i = 0; i < intensity.Length; i++)
        {
            var height = intensity[i];
            var isCandidate = height > leastHeight && (i == 0 || height > intensity[i - 1]);
            if (!isCandidate || (i + 1 < intensity.Length && height < intensity[i + 1]))
            {
                continue;
            }

            var rank = highest.Count;
            while (rank > 0 && intensity[highest[rank - 1]] < height)
            {
                rank--;
            }

            highest.Insert(rank, i);
            if (highest.Count > SummitsPerSpectrum)
            {
                highest.RemoveAt(SummitsPerSpectrum);
                leastHeight = intensity[highest[^1]];
            }
        }

        return highest;
    }

    /// <summary>The intensity of a single ion; 0 where the spectrum holds no counts.</summary>
    private static float SingleCount(ReadOnlySpan<float> intensity)
    {
        var lowest = float.MaxValue;
        var repeats = 0;
        var detected = 0;
        foreach (var value in intensity)
        {
            if (value > 0)
            {
                repeats = value < lowest ? 0 : repeats;
                lowest = Math.Min(lowest, value);
                repeats += value == lowest ? 1 : 0;
                detected++;
            }
        }

        return repeats > 1 && repeats >= LeastSingleCountShare * detected ? lowest : 0;
    }

    private void Add(PixelSpectrum spectrum)
    {
        var tellingHeight = FewCounts * SingleCount(spectrum.Intensity);
        foreach (var top in HighestMaxima(spectrum.Intensity))
        {
            var height = spectrum.Intensity[top];
            var points = PointsAtHalfHeight(spectrum, top);
            summits.Add(new Summit(height, height < tellingHeight ? Math.Max(points, Undecided) : points));
        }
    }

    private readonly record struct Summit(double Height, double Points);
}
