using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Alignment;

/// <summary>A sampled spectrum, with the m/z of its strongest peaks.</summary>
/// <param name="Peaks">At least one.</param>
/// <param name="Moment">Its place in the run, by which it is near other spectra in time.</param>
internal sealed record SampledSpectrum(Peak[] Peaks, double Moment)
{
    public double[] Strongest { get; } = StrongestPeaks.Choose(Peaks, Landmarks.PeaksPerSpectrum);
}

/// <summary>Spectra whose strong ions tie them to one scale, such as those of a tissue or those of the slide.</summary>
/// <param name="Mz">The ions that they share, on that scale.</param>
/// <param name="Members">The spectra.</param>
/// <param name="Fits">Each one's error against that scale.</param>
internal sealed record ScaleGroup(double[] Mz, SampledSpectrum[] Members, MassScaleFit[] Fits)
{
    /// <summary>Each round reaches the spectra that share ions with those of the round before.</summary>
    private const int MostRounds = 4;

    /// <summary>
    /// The ions that are strong on the slide are often weak under the tissue, so they are sought this deep.
    /// </summary>
    private const int DeepPeaksPerSpectrum = 1024;

    /// <summary>Noise peaks do not recur in this share of a group's spectra.</summary>
    private const double DeepShare = 0.25;

    /// <summary>Replaces one spectrum's peaks by the consensus of all that match, until no more do.</summary>
    /// <returns>Null where no second spectrum matches.</returns>
    public static ScaleGroup? Grow(SampledSpectrum reference, SampledSpectrum[] candidates, double limitPpm, Work work)
    {
        var strongest = Array.ConvertAll(candidates, spectrum => spectrum.Strongest);
        ScaleGroup? group = null;
        for (var round = 0; round < MostRounds; round++)
        {
            var fits = new Landmarks(group?.Mz ?? reference.Strongest, strongest, limitPpm).MatchAll(strongest, work);
            int[] matched = [.. Enumerable.Range(0, fits.Length).Where(i => fits[i] is not null)];
            var before = group?.Members.Length ?? 1;
            if (matched.Length < Math.Max(before, 2))
            {
                break;
            }

            MassScaleFit[] found = [.. fits.OfType<MassScaleFit>()];
            group = new ScaleGroup(Landmarks.Consensus(strongest.At(matched), found), candidates.At(matched), found);
            if (matched.Length == before)
            {
                break;
            }
        }

        return group;
    }

    /// <summary>Where the median member measures an m/z of the group's scale.</summary>
    public double OnMedianScale(double mz) => Quantiles.Median(Fits.Select(fit => fit.Error.Measured(mz)));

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

    private MassError ErrorNearestTo(double moment) =>
        Fits[Enumerable.Range(0, Members.Length).MinBy(i => Math.Abs(Members[i].Moment - moment))].Error;

    private double[] DeepIons()
    {
        var deep = Array.ConvertAll(Members, member => StrongestPeaks.Choose(member.Peaks, DeepPeaksPerSpectrum));
        var leastCount = Math.Max(2, (int)(DeepShare * Members.Length));
        return [.. Landmarks.RecurringIons(deep, Fits).Where(ion => ion.Count >= leastCount).Select(ion => ion.Mz)];
    }
}
