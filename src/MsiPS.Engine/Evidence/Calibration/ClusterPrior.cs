using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>The peak that best matches a cluster.</summary>
/// <param name="Peak">Its index.</param>
/// <param name="LikelihoodRatio">
/// How much likelier what is seen is with the cluster than without; 0 for no peak.
/// </param>
internal readonly record struct ClusterSighting(int Peak, double LikelihoodRatio)
{
    /// <summary>The cluster lies outside the measured range.</summary>
    public static ClusterSighting Unmeasured { get; } = new(-1, 1);
}

/// <summary>
/// Predicts each cluster from those before it, and learns as it goes how many clusters this sample has and how often
/// each kind of ladder continues. A cluster appears by itself or follows a neighbour (a noisy OR). Since no cluster
/// helps to predict itself, the product of the predictions' gains is a Bayes factor for the whole matrix.
/// </summary>
internal sealed class ClusterPrior(ClusterLattice lattice)
{
    /// <summary>A ladder is first taken to continue this often, with the weight of so many rungs.</summary>
    private const double UsualContinuation = 0.2;
    private const double WeightOfUsual = 2;

    /// <summary>No cluster is surer than this before its own peak is seen.</summary>
    private const double HighestPrior = 0.85;

    /// <summary>More complex clusters share one rate.</summary>
    private const int MostComplexity = 4;

    /// <summary>A neighbour that is less likely changes nothing, and most are.</summary>
    private const double NegligibleProbability = 1e-3;

    private readonly double[] found = new double[MostComplexity + 1];
    private readonly double[] expected = new double[MostComplexity + 1];
    private readonly double[] continued = new double[lattice.StepCount];
    private readonly double[] begun = new double[lattice.StepCount];
    private double foundInAll;
    private double expectedInAll;

    /// <summary>The logarithm of the Bayes factor of all the walks so far.</summary>
    public double Evidence { get; private set; }

    /// <summary>Each cluster's chance of being there, from all the others.</summary>
    public static double[] FromOthers(ClusterLattice lattice, ClusterSighting[] sightings)
    {
        var learned = new ClusterPrior(lattice);
        var upward = learned.Walk(sightings, isUpward: true);
        var downward = new ClusterPrior(lattice).Walk(sightings, isUpward: false);
        return [.. Enumerable.Range(0, lattice.Count).Select(Prior)];

        double Prior(int cluster)
        {
            var unfollowed = learned.ChanceOfNotFollowing(lattice.Lighter[cluster], upward)
                * learned.ChanceOfNotFollowing(lattice.Heavier[cluster], downward);
            return Math.Min(HighestPrior, 1 - ((1 - learned.OwnRate(cluster)) * unfollowed));
        }
    }

    /// <summary>Goes through the clusters by m/z, and gives each one's probability once its peak is seen.</summary>
    [MethodImpl(Jit.Optimized)]
    public double[] Walk(ClusterSighting[] sightings, bool isUpward)
    {
        var probabilities = new double[lattice.Count];
        var takenShares = new Dictionary<int, double>();
        for (var i = 0; i < lattice.Count; i++)
        {
            var cluster = isUpward ? i : lattice.Count - 1 - i;
            var (peak, ratio) = sightings[cluster];
            if (peak == ClusterSighting.Unmeasured.Peak)
            {
                continue;
            }

            var rungs = isUpward ? lattice.Lighter[cluster] : lattice.Heavier[cluster];
            var ownRate = OwnRate(cluster);
            var prior = Math.Min(HighestPrior, 1 - ((1 - ownRate) * ChanceOfNotFollowing(rungs, probabilities)));
            var gain = 1 - prior;
            if (ratio > 0)
            {
                // A peak that an earlier cluster explains is no evidence for this one.
                var taken = takenShares.GetValueOrDefault(peak);
                var ifPresent = prior * ratio * (1 - taken);
                gain += ifPresent + (prior * taken);
                probabilities[cluster] = ifPresent / gain;
                takenShares[peak] = Math.Min(1, taken + probabilities[cluster]);
            }

            Evidence += Math.Log(gain);
            Learn(cluster, rungs, ownRate, probabilities);
        }

        return probabilities;
    }

    private int ClassOf(int cluster) => Math.Min(MostComplexity, lattice.Candidates[cluster].Complexity);

    /// <summary>By gamma-Poisson shrinkage of its complexity's rate to the whole family's.</summary>
    private double OwnRate(int cluster)
    {
        var factorInAll = (foundInAll + 1) / (expectedInAll + 1);
        var complexity = ClassOf(cluster);
        var factor = (found[complexity] + 1) / (expected[complexity] + (1 / factorInAll));
        return Math.Min(HighestPrior, factor * lattice.BaseRates[cluster]);
    }

    private double ChanceOfFollowing(Rung rung, double[] probabilities)
    {
        var continuation = (continued[rung.Step] + (WeightOfUsual * UsualContinuation))
            / (begun[rung.Step] + WeightOfUsual);
        return continuation * probabilities[rung.Cluster];
    }

    [MethodImpl(Jit.Optimized)]
    private double ChanceOfNotFollowing(Rung[] rungs, double[] probabilities)
    {
        var chance = 1.0;
        foreach (var rung in rungs)
        {
            if (probabilities[rung.Cluster] > NegligibleProbability)
            {
                chance *= 1 - ChanceOfFollowing(rung, probabilities);
            }
        }

        return chance;
    }

    /// <summary>Credits each cause of the cluster by its share of the prediction.</summary>
    [MethodImpl(Jit.Optimized)]
    private void Learn(int cluster, Rung[] rungs, double ownRate, double[] probabilities)
    {
        var credit = probabilities[cluster];
        if (credit > 0)
        {
            credit /= 1 - ((1 - ownRate) * ChanceOfNotFollowing(rungs, probabilities));
        }

        foreach (var rung in rungs)
        {
            if (probabilities[rung.Cluster] > NegligibleProbability)
            {
                continued[rung.Step] += credit * ChanceOfFollowing(rung, probabilities);
                begun[rung.Step] += probabilities[rung.Cluster];
            }
        }

        found[ClassOf(cluster)] += credit * ownRate;
        foundInAll += credit * ownRate;
        expected[ClassOf(cluster)] += lattice.BaseRates[cluster];
        expectedInAll += lattice.BaseRates[cluster];
    }
}
