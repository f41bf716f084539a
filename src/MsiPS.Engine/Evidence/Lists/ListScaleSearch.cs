using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.MassScale;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>
/// Finds a sample's mass error from a catalogue of which only some ions are there. A long list has an ion near almost
/// any m/z, so each error that the pairs vote for is judged by a whole <see cref="ListMixture"/>.
/// </summary>
internal sealed class ListScaleSearch
{
    /// <summary>Enough to show a bow. Weaker peaks are less exact, and less often in any list.</summary>
    private const int MostPeaks = 300;

    /// <summary>A start's windows are laid anew after so many rounds, until its scatter has settled.</summary>
    private const int RoundsOfPass = 8;
    private const int MostPasses = 6;

    /// <summary>It has once a further pass changes it by less than this share.</summary>
    private const double SettledShare = 0.05;

    /// <summary>The pairs of a peak within this distance of each other share its vote.</summary>
    private const double NeighbourhoodPpm = 60;

    /// <summary>Fainter votes are the most, and change no ranking.</summary>
    private const double LeastVoteShare = 0.02;

    /// <summary>The axis as it stands is always tried, with an Orbitrap's scatter and a time of flight's.</summary>
    private static readonly RoughScale[] AsItStands = [new(MassError.None, 1, 0), new(MassError.None, 4, 0)];

    private readonly BackgroundPeaks strongest;
    private readonly IonCatalogue catalogue;
    private readonly MassAccuracy accuracy;
    private readonly double? isotopeScatterPpm;

    public ListScaleSearch(BackgroundPeaks peaks, IonCatalogue catalogue, MassAccuracy accuracy)
    {
        this.catalogue = catalogue;
        this.accuracy = accuracy;
        isotopeScatterPpm = peaks.IsotopeScatterPpm;
        int[] chosen = [.. peaks.MainPeaks.OrderByDescending(peak => peaks.Heights[peak]).Take(MostPeaks).Order()];
        strongest = new(peaks.Mz.At(chosen), peaks.Heights.At(chosen), new bool[chosen.Length], peaks.Range);
    }

    public ListScale Find(Work work)
    {
        var votes = Votes();
        if (votes.Count == 0)
        {
            return ListScale.Nothing;
        }

        var fits = Refine([.. AsItStands, .. Propose(votes)], work);
        if (BestSharp(fits) is not { } first)
        {
            return fits.MaxBy(fit => fit.Evidence)!;
        }

        var reachPpm = MassAccuracy.ScalesInTolerance * first.ScatterPpm;
        var remaining = votes.FindAll(vote => Math.Abs(vote.Ppm - first.Error.PpmAt(vote.Mz)) > reachPpm);
        fits = [.. fits, .. Refine(Propose(remaining), work)];

        var best = BestSharp(fits)!;
        var rivals = fits.Where(fit => fit.IsSharp && best.DiffersFrom(fit)).Select(fit => fit.Evidence);
        return best with { RivalEvidence = rivals.Append(0).Max() };
    }

    private static ListScale? BestSharp(ListScale[] fits) => fits.Where(fit => fit.IsSharp).MaxBy(fit => fit.Evidence);

    private static double ReachPpm(double mz) =>
        Math.Max(MassScaleSearch.UsualLimitPpm, 1e6 * MassScaleSearch.UsualLimitDaltons / mz);

    /// <summary>Each pair's gain is how far one must go for such a match by chance, in ppm.</summary>
    private List<ScaleVote> Votes()
    {
        var pairs = new ListPairs(strongest, catalogue, MassError.None, ReachPpm);
        var rates = new IonRates(catalogue, pairs.PeakCount);
        var odds = Array.ConvertAll(pairs.Ions, ion => rates.OddsOf(ion));
        var votes = new List<ScaleVote>();
        for (var peak = 0; peak < pairs.PeakCount; peak++)
        {
            var first = pairs.First(peak);
            var end = first;
            var nearby = 0.0;
            foreach (var pair in pairs.OfPeak(peak))
            {
                // The errors fall from pair to pair.
                for (; end < pairs.End(peak) && pairs.Ppm[pair] - pairs.Ppm[end] <= NeighbourhoodPpm; end++)
                {
                    nearby += odds[end];
                }

                for (; pairs.Ppm[first] - pairs.Ppm[pair] > NeighbourhoodPpm; first++)
                {
                    nearby -= odds[first];
                }

                var perPpm = pairs.PeaksPerPpm[peak] + (nearby / (2 * NeighbourhoodPpm));
                votes.Add(new ScaleVote(pairs.Mz[peak], pairs.Ppm[pair], odds[pair] / perPpm));
            }
        }

        var least = LeastVoteShare * votes.Select(vote => vote.Gain).DefaultIfEmpty().Average();
        return votes.FindAll(vote => vote.Gain >= least);
    }

    private List<RoughScale> Propose(List<ScaleVote> votes) => RoughScales.Propose(
        strongest.Mz[0],
        strongest.Mz[^1],
        windowPpm => [.. votes.Select(vote => vote with { Gain = Math.Log(1 + (vote.Gain / windowPpm)) })]);

    private ListScale[] Refine(List<RoughScale> starts, Work work)
    {
        var fits = new ListScale[starts.Count];
        work.For("Fitting the mass scale", fits.Length, i => fits[i] = Refine(starts[i]));
        return fits;
    }

    private ListScale Refine(RoughScale start)
    {
        var fit = new ListScale(start.Error, start.ScatterPpm, [], 0);
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var pairs = new ListPairs(strongest, catalogue, fit.Error, mz => accuracy.WindowPpm(mz, fit.ScatterPpm));
            var scale = new MatchedScale(pairs, accuracy, fit.Error, fit.ScatterPpm);
            var mixture = new ListMixture(pairs, scale).Fit(RoundsOfPass, learnsScale: true);
            if (scale.Calibrants.Length < MassScaleFit.LeastPairs)
            {
                return ListScale.Nothing;
            }

            var cost = ScaleCost.InLogOdds(scale.Error, scale.ScatterPpm, scale.Calibrants, isotopeScatterPpm);
            var isSettled = pass > 0 && Math.Abs((scale.ScatterPpm / fit.ScatterPpm) - 1) < SettledShare;
            var isHopeless = scale.ScatterPpm > Math.Max(fit.ScatterPpm, ListScale.MostScatterPpm);
            fit = new ListScale(scale.Error, scale.ScatterPpm, scale.Calibrants, mixture.Evidence - cost);
            if (isSettled || isHopeless)
            {
                break;
            }
        }

        return fit;
    }
}
