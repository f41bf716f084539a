using MsiPS.Engine.Evidence;
using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.Isotopes;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// The matches of one search, which teach each other what to expect. Decoys learn, but teach nothing.
/// </summary>
internal sealed class WeighedMatches(
    SearchedPeaks peaks, ClusterLattice lattice, ClusterMatch[] candidates, ClusterMatch[] decoys)
{
    /// <summary>
    /// Many sure clusters would make room for a few hopeless ones within any q-value, and removing those costs real
    /// compounds. So a q-value is never below this share of the candidate's own odds against: at the default
    /// threshold, one that is not three times likelier right than wrong stays out.
    /// </summary>
    private const double ShareOfOddsAgainst = 3 * MatrixSearchOptions.DefaultMaximumQValue;

    /// <summary>Keeps a likelihood ratio finite. Beyond it a cluster is certain anyway.</summary>
    private const double MostEvidence = 50;

    public ClusterMatch[] Candidates => candidates;

    /// <summary>Null where the images say nothing.</summary>
    public Colocalization? Images { get; private set; }

    /// <summary>Null where there is no slide.</summary>
    public RankedScores? SlideContrasts { get; private set; }

    private IEnumerable<ClusterMatch> All => candidates.Concat(decoys);

    private IEnumerable<ClusterMatch> Unbeaten => candidates.Where(match => match.BeatenBy is null);

    /// <summary>Gives each match its prior from the other clusters, and each peak to its best match.</summary>
    public void LearnPriors()
    {
        var sightings = new ClusterSighting[lattice.Count];
        foreach (var match in candidates)
        {
            sightings[match.Candidate] = match.BeatenBy is null
                ? new ClusterSighting(match.Peak, Math.Exp(Math.Min(MostEvidence, match.Evidence)))
                : ClusterSighting.Unmeasured;
        }

        var priors = ClusterPrior.FromOthers(lattice, sightings);
        foreach (var match in All)
        {
            match.Prior = Math.Log(priors[match.Candidate] / (1 - priors[match.Candidate]));
        }

        Competition.Settle(candidates, decoys);
    }

    public void AddHeights()
    {
        var sharesTaller = peaks.Background.ShareTaller;
        var heights = new RankEvidence(Unbeaten.Select(match => (match.LogOdds, sharesTaller[match.Peak])));
        foreach (var match in All)
        {
            match.Height = heights.At(sharesTaller[match.Peak]);
        }
    }

    /// <summary>Both kinds are learned before either is added, since each would flatter the other.</summary>
    public void AddImages(double[]? slideContrasts, Work work)
    {
        Images = Colocalization.Learn(peaks, candidates, work);
        if (slideContrasts is not null)
        {
            AddSlide(new RankedScores(peaks, slideContrasts, candidates));
        }

        foreach (var match in All)
        {
            match.Image = Images?.EvidenceOf(match) ?? 0;
        }
    }

    public ClusterDoubts DoubtsAmong(ClusterMatch[] present) => new(lattice, Images, present);

    /// <summary>For the candidates that kept their peak.</summary>
    public Dictionary<ClusterMatch, QValue> EstimateQValues()
    {
        var targets = Unbeaten.ToList();
        var qValues = QValues.Estimate(
            targets.ConvertAll(match => match.LogOdds),
            decoys.Where(decoy => decoy.BeatenBy is null).Select(decoy => decoy.LogOdds),
            Decoys.SetCount,
            leastRateAt: logOdds => ShareOfOddsAgainst * Math.Exp(-logOdds));
        return Enumerable.Range(0, targets.Count).ToDictionary(i => targets[i], i => qValues[i]);
    }

    /// <summary>Salts are often stronger on the tissue, so the contrast never counts against a cluster.</summary>
    private void AddSlide(RankedScores contrasts)
    {
        var evidence = new RankEvidence(Unbeaten.Select(match => (match.LogOdds, contrasts.ShareAbove(match.Peak))));
        SlideContrasts = contrasts;
        foreach (var match in All)
        {
            var prefersSlide = contrasts.Scores[match.Peak] > 0.5;
            match.Slide = prefersSlide ? Math.Max(0, evidence.At(contrasts.ShareAbove(match.Peak))) : 0;
        }
    }
}
