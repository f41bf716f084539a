using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>The mass scale on which a matrix's clusters best explain the peaks.</summary>
/// <param name="Error">Fitted to the pairs.</param>
/// <param name="ScatterPpm">The scale of what it leaves, as <see cref="MassScatter"/> takes it.</param>
/// <param name="Pairs">The clusters that are likelier there than not, by ascending m/z.</param>
/// <param name="Evidence">
/// The log Bayes factor of the matrix against chance, less the cost of choosing the error.
/// </param>
internal sealed record ClusterScale(MassError Error, double ScatterPpm, MassPair[] Pairs, double Evidence)
{
    /// <summary>An estimate of the scatter starts from one residual of this size, which a lone pair needs.</summary>
    private const double UsualScatterPpm = 1;

    private const int MostRounds = 12;

    /// <summary>A round that gains less evidence is the last.</summary>
    private const double LeastGain = 0.1;

    public static ClusterScale Nothing { get; } = new(MassError.None, UsualScatterPpm, [], 0);

    /// <summary>The error, over the m/z of the clusters that show it.</summary>
    public string ErrorText => Pairs.Length > 0 ? Error.Describe(Pairs[0].Mz, Pairs[^1].Mz) : Error.ToString();

    /// <summary>Refines every proposal by expectation-maximisation, and takes the best.</summary>
    public static ClusterScale Fit(ClusterPairs pairs) =>
        RoughScales.Propose(pairs)
            .Select(rough => Refine(pairs, rough, fit => fit.Simplest()))
            .Append(Nothing)
            .MaxBy(fit => fit.Evidence)!;

    /// <summary>The one offset in ppm that is nearest to this fit, with the wider scatter that it needs.</summary>
    public ClusterScale Levelled(ClusterPairs pairs)
    {
        var offset = new MassError { OffsetPpm = Quantiles.Median(Pairs.Select(pair => pair.Ppm)) };
        return Refine(pairs, new RoughScale(offset, 2 * ScatterPpm, Score: 0), fit => fit.InForm(MassErrorTerms.Ppm)!);
    }

    private static ClusterScale Refine(ClusterPairs pairs, RoughScale rough, Func<MassErrorRegression, MassError> solve)
    {
        var best = Weigh(pairs, rough.Error, rough.ScatterPpm);
        var current = best;
        for (var round = 0; round < MostRounds && current.Pairs.Length > 0; round++)
        {
            var error = solve(new MassErrorRegression(current.Pairs));
            current = Weigh(pairs, error, current.NextScatterPpm(error));
            var gain = current.Evidence - best.Evidence;
            if (gain > 0)
            {
                best = current;
            }

            // The first round may lose by dropping a term, and still lead to a better fit.
            if (gain < LeastGain && round > 0)
            {
                break;
            }
        }

        return best;
    }

    private static ClusterScale Weigh(ClusterPairs pairs, MassError error, double scatterPpm)
    {
        var sightings = pairs.Sightings(error, scatterPpm);
        var prior = new ClusterPrior(pairs.Lattice);
        var probabilities = prior.Walk(sightings, isUpward: true);
        MassPair[] likely =
        [
            .. pairs.All
                .Where(pair => probabilities[pair.Cluster] > 0.5 && sightings[pair.Cluster].Peak == pair.Peak)
                .Select(pair => pair.Masses)
                .OrderBy(pair => pair.Mz),
        ];
        if (likely.Length == 0)
        {
            return Nothing;
        }

        var cost = ScaleCost.InLogOdds(error, scatterPpm, likely, pairs.IsotopeScatterPpm);
        return new ClusterScale(error, scatterPpm, likely, prior.Evidence - cost);
    }

    private double NextScatterPpm(MassError error)
    {
        var squares = Pairs.Sum(pair => MassScatter.WeightedSquare(pair.ResidualPpm(error), ScatterPpm));
        var freedom = Math.Max(0, Pairs.Length - error.TermCount);
        var variance = (squares + (UsualScatterPpm * UsualScatterPpm)) / (freedom + 1);
        return Math.Max(MassScatter.LeastPpm, Math.Sqrt(variance));
    }
}
