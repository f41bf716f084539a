using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Alignment;

/// <summary>
/// A run's own mass scale, and how a sample of its spectra differ from it. It is their median scale, so that aligning
/// does not move the acquisition as a whole.
/// </summary>
/// <param name="Landmarks">Null where the spectra have too little in common.</param>
/// <param name="Aligned">The sample on that scale. A spectrum without a fit stays as it is.</param>
/// <param name="DriftPpm">The span of the middle 95% of the spectra, at the m/z where it is widest.</param>
/// <param name="DriftMz">Where that span was read.</param>
internal sealed record RunScale(Landmarks? Landmarks, Peak[][] Aligned, double DriftPpm, double DriftMz)
{
    private const string Activity = "Measuring drift";

    /// <summary>Each try starts from another spectrum: the first may be noise, or unlike a part of the image.</summary>
    private const int MostTries = 4;

    /// <summary>Each round reaches the spectra that share ions with those of the round before.</summary>
    private const int MostRounds = 4;

    /// <summary>The landmarks' shares at which drift is read, clear of a few outlying ones.</summary>
    private static readonly double[] RangeEnds = [0.02, 0.98];

    /// <param name="spectra">None is empty.</param>
    /// <param name="work">Threads.</param>
    public static RunScale Measure(Peak[][] spectra, Work work)
    {
        var sample = Array.ConvertAll(spectra, peaks => StrongestPeaks.Choose(peaks, Landmarks.PeaksPerSpectrum));
        var landmarks = FindLandmarks(spectra, sample, work);
        var fits = landmarks is null ? [] : MatchAll(landmarks, sample, work);
        var errors = fits.OfType<MassScaleFit>().Select(fit => fit.Error).ToList();
        if (landmarks is null || errors.Count < 2)
        {
            return new RunScale(null, spectra, DriftPpm: 0, DriftMz: 1);
        }

        double SpanAt(double mz)
        {
            var shifts = errors.ConvertAll(error => error.PpmAt(mz));
            return Quantiles.At(shifts, 0.975) - Quantiles.At(shifts, 0.025);
        }

        var driftMz = RangeEnds.Select(share => Quantiles.At(landmarks.Mz, share)).MaxBy(SpanAt);
        Peak[][] aligned = [.. spectra.Select((peaks, i) => Corrected(peaks, fits[i]?.Error))];
        return new RunScale(landmarks, aligned, SpanAt(driftMz), driftMz);
    }

    /// <summary>Parts of an image that share no ion each add their own landmarks, on their own median scale.</summary>
    private static Landmarks? FindLandmarks(Peak[][] spectra, double[][] sample, Work work)
    {
        var limitPpm = SearchLimitPpm(spectra);
        var found = new List<double>();
        var unmatched = Enumerable.Range(0, spectra.Length).ToList();
        for (var tries = 0; tries < MostTries && unmatched.Count > 1; tries++)
        {
            var reference = unmatched[ReferenceSpectrum.Among(spectra.At([.. unmatched]))];
            var candidates = sample.At([.. unmatched]);
            var (mz, fits) = Grow(sample[reference], candidates, limitPpm, work);
            found.AddRange(mz);
            unmatched = [.. unmatched.Where((spectrum, i) => fits[i] is null && spectrum != reference)];
        }

        found.Sort();
        return found.Count < MassScaleFit.LeastPairs ? null : new Landmarks([.. found], sample, limitPpm);
    }

    /// <summary>
    /// An instrument that parts only distant peaks, such as a linear time of flight, also drifts further. Half the gap
    /// between close neighbours keeps a peak from being taken for the next.
    /// </summary>
    private static double SearchLimitPpm(Peak[][] spectra)
    {
        const double closeQuantile = 0.05;
        const int spectraSampled = 8;

        // A spectrum of few peaks has wide gaps on any instrument.
        const double widestPpm = 2000;

        var gapsPpm = spectra.Take(spectraSampled)
            .SelectMany(peaks => peaks.Skip(1).Select((next, i) => 1e6 * (1 - (peaks[i].Mz / next.Mz))));
        var closeGapPpm = Quantiles.At(gapsPpm.DefaultIfEmpty(), closeQuantile);
        return Math.Clamp(closeGapPpm / 2, MassScaleSearch.UsualLimitPpm, widestPpm);
    }

    /// <summary>Replaces one spectrum's peaks by the consensus of all that match, until no more do.</summary>
    private static (double[] Mz, MassScaleFit?[] Fits) Grow(
        double[] reference, double[][] sample, double limitPpm, Work work)
    {
        var mz = reference;
        var fits = new MassScaleFit?[sample.Length];
        var matched = 1;
        for (var round = 0; round < MostRounds; round++)
        {
            var next = MatchAll(new Landmarks(mz, sample, limitPpm), sample, work);
            var count = next.Count(fit => fit is not null);
            if (count < matched || count < 2)
            {
                break;
            }

            fits = next;
            mz = Landmarks.Consensus(sample, fits);
            if (count == matched || (round > 0 && count == sample.Length))
            {
                break;
            }

            matched = count;
        }

        var errors = fits.OfType<MassScaleFit>().Select(fit => fit.Error).ToList();
        double OnMedianScale(double landmark) => Quantiles.Median(errors.Select(error => error.Measured(landmark)));
        return (errors.Count == 0 ? [] : Array.ConvertAll(mz, OnMedianScale), fits);
    }

    private static MassScaleFit?[] MatchAll(Landmarks landmarks, double[][] sample, Work work)
    {
        var fits = new MassScaleFit?[sample.Length];
        work.For(Activity, sample.Length, i => fits[i] = landmarks.Match(sample[i]));
        return fits;
    }

    private static Peak[] Corrected(Peak[] peaks, MassError? error)
    {
        var corrected = (Peak[])peaks.Clone();
        error?.Correct(corrected);
        return corrected;
    }
}
