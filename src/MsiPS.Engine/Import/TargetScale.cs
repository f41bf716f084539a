using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>A file's mass error against the m/z that a user gave.</summary>
/// <param name="Fit">Null where none beats chance.</param>
/// <param name="ListsMostIons">
/// Whether the m/z are the file's own ions, as those of a study are. A peak beside one is then no stranger.
/// </param>
internal sealed record TargetScale(MassScaleFit? Fit, bool ListsMostIons)
{
    public MassError Error => Fit?.Error ?? MassError.None;

    /// <param name="targets">Ascending.</param>
    /// <param name="ions">The file's common ions, ascending.</param>
    /// <param name="daltonsAt">The tolerance at an m/z.</param>
    /// <param name="work">Threads.</param>
    public static TargetScale Measure(double[] targets, Peak[] ions, Func<double, double> daltonsAt, Work work)
    {
        if (targets.Length < MassScaleFit.LeastPairs)
        {
            return new TargetScale(null, ListsMostIons: false);
        }

        var search = new MassScaleSearch(targets);
        var lowMz = targets[0] - MassScaleSearch.UsualReachAt(targets[0]);
        var highMz = targets[^1] + MassScaleSearch.UsualReachAt(targets[^1]);
        var inRange = Array.FindAll(ions, ion => ion.Mz >= lowMz && ion.Mz <= highMz);
        var strongest = StrongestPeaks.Choose(inRange, SameIonSearch.IonsCompared);
        if (search.ConfirmWithin(strongest, daltonsAt, work) is { } fit)
        {
            return new TargetScale(fit, ListsMostIons: 2 * fit.Pairs.Length > strongest.Length);
        }

        // A short list may name only faint ions.
        var triesAll = inRange.Length > strongest.Length && targets.Length <= SameIonSearch.IonsCompared;
        var all = Array.ConvertAll(inRange, ion => ion.Mz);
        return new TargetScale(triesAll ? search.ConfirmWithin(all, daltonsAt, work) : null, ListsMostIons: false);
    }
}
