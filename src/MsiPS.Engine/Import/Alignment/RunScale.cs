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
/// <param name="DriftMz">The end of the range at which the spectra differ more.</param>
internal sealed record RunScale(Landmarks? Landmarks, Peak[][] Aligned, double DriftPpm, double DriftMz)
{
    /// <summary>The span at <see cref="DriftMz"/> with every tilt believed: the most that the drift may be.</summary>
    public double MostDriftPpm { get; init; }

    /// <summary>Each try starts from another spectrum: the first may be noise, or unlike a part of the image.</summary>
    private const int MostTries = 4;

    /// <summary>Where one spectrum is off by this share of the search's limit, others may be beyond it.</summary>
    private const double NearLimitShare = 0.75;

    /// <summary>Drift is the span of this middle share of the spectra, which a stray one does not move.</summary>
    private const double DriftShare = 0.95;

    /// <summary>Up to a tenth of sparse spectra get a tilt by chance, in either direction.</summary>
    private const double BulkShare = 0.8;

    /// <summary>The landmarks' shares at which drift is read, clear of a few outlying ones.</summary>
    private static readonly double[] RangeEnds = [0.02, 0.98];

    /// <param name="spectra">None is empty.</param>
    /// <param name="work">Threads.</param>
    /// <param name="moments">Each spectrum's place in the run. Without them, all count as measured at once.</param>
    public static RunScale Measure(Peak[][] spectra, Work work, double[]? moments = null)
    {
        SampledSpectrum[] sample = [.. spectra.Select((peaks, i) => new SampledSpectrum(peaks, moments?[i] ?? 0))];
        var strongest = Array.ConvertAll(sample, spectrum => spectrum.Strongest);
        var limitPpm = SearchLimitPpm(spectra);
        var groups = FindGroups(sample, limitPpm, work);
        if (limitPpm < MassScaleSearch.WidestLimitPpm && HasFarJump(groups, limitPpm, work))
        {
            limitPpm = MassScaleSearch.WidestLimitPpm;
            groups = FindGroups(sample, limitPpm, work);
        }

        var mz = LandmarksOf(groups, limitPpm, work);
        var landmarks = mz.Length < MassScaleFit.LeastPairs ? null : new Landmarks(mz, strongest, limitPpm);
        var fits = landmarks?.MatchAll(strongest, work) ?? [];
        var found = fits.OfType<MassScaleFit>().ToList();
        if (landmarks is null || found.Count < 2)
        {
            return new RunScale(null, spectra, DriftPpm: 0, DriftMz: 1);
        }

        List<double> ShiftsAt(double mz) => found.ConvertAll(fit => fit.Error.PpmAt(mz));
        double[] ends = [.. RangeEnds.Select(share => Quantiles.At(landmarks.Mz, share))];
        var driftMz = ends.MaxBy(end => Span(ShiftsAt(end), DriftShare));
        var offsets = found.ConvertAll(fit => fit.Error.PpmAt(fit.Pairs[fit.Pairs.Length / 2].Mz));
        var driftPpm = Math.Max(Span(offsets, DriftShare), ends.Max(end => SpanAtEnd(ShiftsAt(end))));
        Peak[][] aligned = [.. spectra.Select((peaks, i) => Corrected(peaks, fits[i]?.Error))];
        var mostDriftPpm = Span(ShiftsAt(driftMz), DriftShare);
        return new RunScale(landmarks, aligned, driftPpm, driftMz) { MostDriftPpm = mostDriftPpm };
    }

    /// <summary>
    /// At the ends of its range, a sparse spectrum's fit hangs on a peak or two, which may be noise. So the span there
    /// is no wider than an even drift would make it, judged by the bulk of the spectra.
    /// </summary>
    private static double SpanAtEnd(List<double> shifts) =>
        Math.Min(Span(shifts, DriftShare), Span(shifts, BulkShare) * DriftShare / BulkShare);

    private static double Span(List<double> shifts, double middleShare) =>
        Quantiles.At(shifts, (1 + middleShare) / 2) - Quantiles.At(shifts, (1 - middleShare) / 2);

    /// <summary>The largest first.</summary>
    private static ScaleGroup[] FindGroups(SampledSpectrum[] sample, double limitPpm, Work work)
    {
        var groups = new List<ScaleGroup>();
        var unmatched = sample;
        for (var tries = 0; tries < MostTries && unmatched.Length > 1; tries++)
        {
            var reference = unmatched[ReferenceSpectrum.Among(Array.ConvertAll(unmatched, each => each.Peaks))];
            if (ScaleGroup.Grow(reference, unmatched, limitPpm, work) is { } group)
            {
                groups.Add(group);
                unmatched = [.. unmatched.Except(group.Members)];
            }

            unmatched = Array.FindAll(unmatched, spectrum => spectrum != reference);
        }

        return [.. groups.OrderByDescending(group => group.Members.Length)];
    }

    /// <summary>
    /// Whether some spectra lie beyond the reach of the search. They are fitted by their lowest ions alone, or else
    /// make a group that is the largest one over again.
    /// </summary>
    private static bool HasFarJump(ScaleGroup[] groups, double limitPpm, Work work)
    {
        bool IsFar(MassScaleFit fit) => Math.Abs(fit.Error.PpmAt(fit.Pairs[^1].Mz)) > NearLimitShare * limitPpm;
        bool RepeatsLargest(ScaleGroup group) =>
            new MassScaleSearch(groups[0].Mz).ConfirmFar(group.Mz, work) is not null;

        return groups.Any(group => group.Fits.Any(IsFar)) || groups.Skip(1).Any(RepeatsLargest);
    }

    /// <summary>Parts of an image that share no strong ion each add their own, on the scale of the largest.</summary>
    private static double[] LandmarksOf(ScaleGroup[] groups, double limitPpm, Work work)
    {
        if (groups is not [var main, ..])
        {
            return [];
        }

        var mz = groups.SelectMany(group => group == main ? main.Mz : group.MzOnScaleOf(main, limitPpm, work));
        return [.. mz.OrderBy(each => each)];
    }

    /// <summary>
    /// An instrument that parts only distant peaks, such as a linear time of flight, also drifts further. Half the gap
    /// between close neighbours keeps a peak from being taken for the next.
    /// </summary>
    private static double SearchLimitPpm(Peak[][] spectra)
    {
        // A spectrum of few peaks has wide gaps on any instrument, so the gap alone cannot set the limit.
        var closeGapPpm = PeakGaps.ClosePpm(spectra) ?? 0;
        return Math.Clamp(closeGapPpm / 2, MassScaleSearch.UsualLimitPpm, MassScaleSearch.WidestLimitPpm);
    }

    private static Peak[] Corrected(Peak[] peaks, MassError? error)
    {
        var corrected = (Peak[])peaks.Clone();
        error?.Correct(corrected);
        return corrected;
    }
}
