using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.Evidence.Lists;

namespace MsiPS.Engine.Compounds;

/// <summary>An ion of the list that a peak may be, and the probability that it is.</summary>
internal sealed record Candidate(ListedIon Ion, double Probability);

/// <summary>A peak with its candidates, the likeliest first.</summary>
/// <param name="Peak">Among the sample's joined peaks.</param>
/// <param name="QValue">Of naming it.</param>
/// <param name="Candidates">At least one.</param>
internal sealed record MatchedPeak(int Peak, double QValue, Candidate[] Candidates);

/// <summary>
/// Orders a peak's rivals. Beside its own odds, a candidate gains from its molecule's other adducts that share the
/// image. That plays no part in the q-value, since a wrong formula's adducts match together too.
/// </summary>
internal sealed class Rivals
{
    /// <summary>Stands in where there are too few spectra to correlate.</summary>
    private const double AssumedCorrelation = 0.5;

    private readonly ListMixture mixture;
    private readonly JoinedPeaks peaks;
    private readonly ILookup<Chemistry.Formula, (int Peak, int Pair)> matchesOfMolecule;

    public Rivals(ListMixture mixture, JoinedPeaks peaks)
    {
        this.mixture = mixture;
        this.peaks = peaks;
        var matches =
            from peak in Enumerable.Range(0, Pairs.PeakCount)
            from pair in Pairs.OfPeak(peak)
            where mixture.Probabilities[pair] > 0
            select (Peak: peak, Pair: pair);
        matchesOfMolecule = matches.ToLookup(match => Pairs.IonOf(match.Pair).Molecule);
    }

    private ListPairs Pairs => mixture.Pairs;

    /// <summary>Every ion of the list within the tolerance of a main peak, the likeliest first.</summary>
    public Candidate[] Of(int peak)
    {
        var inReach = Pairs.OfPeak(peak)
            .Where(pair => Pairs.IonOf(pair).Source == IonSource.Asked && mixture.OddsAt(peak, pair, 0) > 0)
            .ToList();
        var weights = inReach.ConvertAll(pair => mixture.Odds[pair] * Math.Pow(1 + Support(peak, pair), 2));
        var total = weights.Sum();
        var perWeight = total > 0 ? inReach.Sum(pair => mixture.Probabilities[pair]) / total : 0;
        var candidates = inReach.Select((pair, i) => new Candidate(Pairs.IonOf(pair), perWeight * weights[i]));
        return [.. candidates.OrderByDescending(candidate => candidate.Probability)];
    }

    private double Support(int peak, int pair) => matchesOfMolecule[Pairs.IonOf(pair).Molecule]
        .Where(other => other.Peak != peak)
        .Sum(other => mixture.Probabilities[other.Pair] * Likeness(Pairs.Peaks[peak], Pairs.Peaks[other.Peak]));

    private double Likeness(int peak, int other) =>
        peaks.CanCorrelate ? Math.Max(0, peaks.Correlation(peak, other)) : AssumedCorrelation;
}
