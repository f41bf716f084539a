using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Alignment;

/// <summary>Spectra whose strong ions tie them to one scale, such as those of a tissue or those of the slide.</summary>
/// <param name="Mz">The ions that they share, on their median scale.</param>
/// <param name="Members">The spectra.</param>
/// <param name="Fits">Each one's error against that scale.</param>
internal sealed record ScaleGroup(double[] Mz, SampledSpectrum[] Members, MassScaleFit[] Fits)
{
    /// <summary>Each round reaches the spectra that share ions with those of the round before.</summary>
    private const int MostRounds = 4;

    /// <summary>Noise peaks do not recur in this share of a group's spectra.</summary>
    private const double DeepShare = 0.25;

    /// <summary>Two fits of one scale seldom differ by as much as a single peak scatters.</summary>
    private const double ContradictingScatters = 2;

    /// <summary>A member shares at least this part as much with the group as a good member does.</summary>
    private const double LeastOverlap = 0.4;

    /// <summary>Replaces one spectrum's peaks by the consensus of all that match, until no more do.</summary>
    /// <returns>Null where no second spectrum matches.</returns>
    public static ScaleGroup? Grow(SampledSpectrum reference, SampledSpectrum[] candidates, double limitPpm, Work work)
    {
        var strongest = Array.ConvertAll(candidates, spectrum => spectrum.Strongest);
        var deepSearch = new MassScaleSearch(reference.Deep) { LimitPpm = limitPpm };
        var deepFits = Array.ConvertAll(candidates, spectrum =>
            new Lazy<MassScaleFit>(() => deepSearch.FitQuickly(spectrum.Deep)));
        ScaleGroup? group = null;
        for (var round = 0; round < MostRounds; round++)
        {
            var fits = new Landmarks(group?.Mz ?? reference.Strongest, strongest, limitPpm).MatchAll(strongest, work);
            work.For("Checking drift", fits.Length, i => fits[i] = Upheld(fits[i], deepFits[i]));
            var matched = WellMatched(fits, candidates, reference);
            var before = group?.Members.Length ?? 1;
            if (matched.Length < Math.Max(before, 2))
            {
                break;
            }

            var found = Array.ConvertAll(matched, i => fits[i]!);
            group = new ScaleGroup(Landmarks.Consensus(strongest.At(matched), found), candidates.At(matched), found);
            if (matched.Length == before)
            {
                break;
            }
        }

        return group?.OnMedianScale();
    }

    /// <summary>
    /// The group's ions on another's scale. Weak ions that both have tie them exactly. Without any, spectra that were
    /// measured at nearly the same time are taken to have had the same error.
    /// </summary>
    public double[] MzOnScaleOf(ScaleGroup main, double limitPpm, Work work)
    {
        var search = new MassScaleSearch(main.DeepIons()) { LimitPpm = limitPpm };
        var tie = search.FitThoroughly(Mz);
        if (tie.Beats(0) && tie.Beats(Landmarks.ChanceFactor * search.ChanceEvidence(Mz, work)))
        {
            return Array.ConvertAll(Mz, tie.Error.Corrected);
        }

        var errorsThen = Array.ConvertAll(Members, member => main.ErrorNearestTo(member.Moment));
        return Array.ConvertAll(Mz, mz =>
            Quantiles.Median(Fits.Select((fit, i) => errorsThen[i].Corrected(fit.Error.Measured(mz)))));
    }

    /// <summary>
    /// A member's fit places all its ions. One that rests on a few would carry its error into a whole other area, which
    /// is better tied as a group.
    /// </summary>
    private static int[] WellMatched(MassScaleFit?[] fits, SampledSpectrum[] candidates, SampledSpectrum reference)
    {
        const double goodQuantile = 0.75;
        double PairedShare(int i) => Math.Min(1, (double)fits[i]!.Pairs.Length / candidates[i].Strongest.Length);

        var fitted = Enumerable.Range(0, fits.Length).Where(i => fits[i] is not null).ToList();
        var others = fitted.Where(i => candidates[i] != reference).Select(PairedShare);
        var leastShare = LeastOverlap * Quantiles.At(others.DefaultIfEmpty(), goodQuantile);
        return [.. fitted.Where(i => PairedShare(i) >= leastShare)];
    }

    /// <summary>
    /// The strong ions of two tissues can be two series a constant distance apart, such as ether and diacyl lipids. The
    /// weaker ions that both have then show the true scale, and outvote them.
    /// </summary>
    private static MassScaleFit? Upheld(MassScaleFit? fit, Lazy<MassScaleFit> ofDeepPeaks)
    {
        if (fit is null || fit.Error.IsNone)
        {
            return fit;
        }

        var deep = ofDeepPeaks.Value;
        if (!deep.Beats(fit.Evidence))
        {
            return fit;
        }

        var differencePpm = Quantiles.Median(fit.Pairs.Select(pair => Math.Abs(pair.ResidualPpm(deep.Error))));
        return differencePpm > ContradictingScatters * Math.Max(fit.ScatterPpm, deep.ScatterPpm) ? deep : fit;
    }

    /// <summary>The first reference may lie in a jump, whose error would then have to be fitted in every tie.</summary>
    private ScaleGroup OnMedianScale()
    {
        var references = Fits.SelectMany(fit => fit.Pairs, (_, pair) => pair.ReferenceMz).Concat(Mz).Distinct();
        var medianMz = references.ToDictionary(
            mz => mz, mz => Quantiles.Median(Fits.Select(fit => fit.Error.Measured(mz))));

        MassScaleFit Refitted(MassScaleFit fit)
        {
            var pairs = Array.ConvertAll(fit.Pairs, pair => pair with { ReferenceMz = medianMz[pair.ReferenceMz] });
            return fit with { Pairs = pairs, Error = new MassErrorRegression(pairs).Simplest() };
        }

        return new ScaleGroup(Array.ConvertAll(Mz, mz => medianMz[mz]), Members, Array.ConvertAll(Fits, Refitted));
    }

    private MassError ErrorNearestTo(double moment) =>
        Fits[Enumerable.Range(0, Members.Length).MinBy(i => Math.Abs(Members[i].Moment - moment))].Error;

    private double[] DeepIons()
    {
        var deep = Array.ConvertAll(Members, member => member.Deep);
        var leastCount = Math.Max(2, (int)(DeepShare * Members.Length));
        return [.. Landmarks.RecurringIons(deep, Fits).Where(ion => ion.Count >= leastCount).Select(ion => ion.Mz)];
    }
}
