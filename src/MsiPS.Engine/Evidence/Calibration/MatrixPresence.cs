using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>
/// Whether a matrix is there at all, and on which mass scale. Every matrix has ladders of water and salts, which let a
/// wrong one match at a constant distance in daltons. So it must beat <see cref="RivalMatrices"/> as well as chance.
/// </summary>
/// <param name="Scale">The matrix's best fit.</param>
/// <param name="LeastEvidence">What it must exceed to be likelier there than not, if it has no rival.</param>
internal sealed record MatrixPresence(ClusterScale Scale, double LeastEvidence)
{
    /// <summary>
    /// Independent peaks give a Bayes factor of e^x once in e^x lists at most. With the confirming odds, this makes one
    /// false matrix in a thousand searches. Where fewer clusters than this are to be expected in the range, their
    /// number stands in: chance then has few openings, and the matrix few ways to show itself.
    /// </summary>
    private const double UsualLeastEvidence = 4;

    /// <summary>A match that decoys come near must at least be a real ladder, which chance makes once in 10⁵.</summary>
    private const double LeastEvidenceOfLadder = 9;

    /// <summary>The decoys stand for the matrices that have no preset, which few laboratories use.</summary>
    private const double OddsOfUnknownMatrix = 0.01;

    /// <summary>
    /// A matrix that beats its decoys by this much is no echo of another, so the presets are not tried.
    /// </summary>
    private const double DoubtlessLogOdds = 10;

    /// <summary>Odds of 19 to 1, which is the customary 5%.</summary>
    private static readonly double ConfirmingLogOdds = Math.Log(19);

    /// <summary>What it must exceed, with its rivals.</summary>
    public double ChanceEvidence { get; private init; } = LeastEvidence;

    /// <summary>The most that a decoy reached; null where the matrix fails even without them.</summary>
    public double? DecoyEvidence { get; private init; }

    /// <summary>The logarithm of the odds that the matrix is there.</summary>
    public double LogOdds => Scale.Evidence - ChanceEvidence;

    /// <summary>
    /// The log Bayes factor that is left once the rivals are allowed for. Chance reaches x once in e^x.
    /// </summary>
    public double NetEvidence => LogOdds + LeastEvidence;

    public bool IsConfirmed => LogOdds >= ConfirmingLogOdds;

    /// <summary>
    /// Whether it is confirmed far beyond its decoys, so that its mass scale has no near alternative.
    /// </summary>
    public bool OutdoesDecoys { get; private init; }

    public static MatrixPresence Judge(ClusterLattice lattice, BackgroundPeaks peaks, Work work)
    {
        var pairs = new ClusterPairs(lattice, peaks, addedDaltons: 0);
        var scale = ClusterScale.Fit(pairs);
        var expectedCount = lattice.BaseRates.Where((_, cluster) => peaks.Range.Contains(lattice.Mz[cluster])).Sum();
        var unrivalled = new MatrixPresence(scale, Math.Min(UsualLeastEvidence, expectedCount));
        if (unrivalled.LogOdds <= 0)
        {
            return unrivalled;
        }

        // A ladder's rungs match together, so chance varies more than the evidence allows for. The best of 20 decoys
        // lies 3 scale units of a Gumbel distribution above their median, and chance goes as far again once in 400.
        var hopelessEvidence = scale.Evidence - Math.Log(OddsOfUnknownMatrix);
        var decoys = RivalMatrices.EvidenceOfDecoys(lattice, peaks, hopelessEvidence, work);
        var beyondDecoys = Math.Max(unrivalled.LeastEvidence, (2 * decoys.Max()) - Quantiles.Median(decoys));
        var presence = unrivalled with { ChanceEvidence = beyondDecoys, DecoyEvidence = decoys.Max() };
        if (presence.LogOdds >= DoubtlessLogOdds)
        {
            return presence with { OutdoesDecoys = true };
        }

        // A few ladders on a coarse scale fit some decoys as well: three molecules that are each 6 units heavier have
        // the mass of one more water. Such ladders are this matrix's if no other preset fits them.
        var ofUnknownMatrix = Math.Max(LeastEvidenceOfLadder, LogOfMean(decoys) + Math.Log(OddsOfUnknownMatrix));
        var lenient = presence with { ChanceEvidence = Math.Min(beyondDecoys, ofUnknownMatrix) };
        if (!lenient.IsConfirmed)
        {
            return presence;
        }

        var ofOtherPreset = LogOfMean(RivalMatrices.EvidenceOfPresets(scale, peaks, work));
        var judged = presence with { ChanceEvidence = Math.Max(lenient.ChanceEvidence, ofOtherPreset) };
        if (presence.IsConfirmed)
        {
            return judged with { OutdoesDecoys = judged.IsConfirmed };
        }

        // Ladders that cannot tell the molecule from a decoy cannot tell a slope from a neighbouring ladder either.
        var level = scale.Levelled(pairs);
        var isLadder = level.Evidence >= LeastEvidenceOfLadder;
        return isLadder ? judged with { Scale = level with { Evidence = scale.Evidence } } : judged;
    }

    public override string ToString() => DecoyEvidence is { } decoy
        ? Invariant($"{Scale.Evidence:F0}; best decoy {decoy:F0}")
        : Invariant($"{Scale.Evidence:F0}");

    /// <summary>The logarithm of the mean of Bayes factors, from their logarithms.</summary>
    private static double LogOfMean(double[] evidence)
    {
        var best = evidence.Max();
        return best + Math.Log(evidence.Average(each => Math.Exp(each - best)));
    }
}
