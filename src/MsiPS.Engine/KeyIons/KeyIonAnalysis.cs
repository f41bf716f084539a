using MathNet.Numerics;

namespace MsiPS.Engine.KeyIons;

/// <summary>Turns comparisons into rows. It makes them on demand, since most are never asked for.</summary>
internal sealed class KeyIonAnalysis(
    PeakMatrix matrix, Label label, RegionComparisons comparisons, PercentileRule rule, ReplicateTests? replicates, KeyIonOptions options)
    : IKeyIonAnalysis
{
    public Label Label => label;

    public KeyIonCutoffs Cutoffs => options.MaximumQValue is { } q ? new(1, 0, options.MinimumFoldChange, q) : rule.Cutoffs;

    public IEnumerable<KeyIon> Rows(KeyIonScope scope, string region, string? versus, bool all)
    {
        var code = label.CodeOf(region, matrix.Name);
        var rows = new List<KeyIon>();
        int[] others = versus is null
            ? [.. Enumerable.Range(0, label.Values.Count).Where(other => other != code)]
            : [label.CodeOf(versus, matrix.Name)];
        for (var ion = 0; ion < matrix.IonCount; ion++)
        {
            var (up, down) = scope == KeyIonScope.Rest ? AgainstRest(ion, code) : AgainstEach(ion, code, others);

            // Both can hold: an ion may be detected more often in one region, and be stronger where detected in the other.
            if (up != KeyIonEvidence.None)
            {
                rows.Add(Row(scope, ion, code, others, KeyIonDirection.Up, up));
            }

            if (down != KeyIonEvidence.None)
            {
                rows.Add(Row(scope, ion, code, others, KeyIonDirection.Down, down));
            }

            if (all && up == KeyIonEvidence.None && down == KeyIonEvidence.None)
            {
                rows.Add(Row(scope, ion, code, others, KeyIonDirection.None, KeyIonEvidence.None));
            }
        }

        return rows;
    }

    private static KeyIonEvidence Shared(KeyIonEvidence a, KeyIonEvidence b) =>
        a == KeyIonEvidence.None || b == KeyIonEvidence.None ? KeyIonEvidence.None
        : a == b || b == KeyIonEvidence.Both ? a
        : a == KeyIonEvidence.Both ? b
        : KeyIonEvidence.Mixed;

    private (KeyIonEvidence Up, KeyIonEvidence Down) AgainstEach(int ion, int region, int[] others)
    {
        var (up, down) = AgainstOne(ion, region, others[0]);
        for (var i = 1; i < others.Length && (up != KeyIonEvidence.None || down != KeyIonEvidence.None); i++)
        {
            var next = AgainstOne(ion, region, others[i]);
            (up, down) = (Shared(up, next.Up), Shared(down, next.Down));
        }

        return (up, down);
    }

    private (KeyIonEvidence Up, KeyIonEvidence Down) AgainstOne(int ion, int region, int versus)
    {
        var comparison = comparisons.Pair(ion, region, versus);
        return options.MaximumQValue is null
            ? (rule.EvidenceOfUp(comparison), rule.EvidenceOfUp(comparison.Reversed))
            : ByReplicates(replicates?.Pair(ion, region, versus));
    }

    private (KeyIonEvidence Up, KeyIonEvidence Down) AgainstRest(int ion, int region) => options.MaximumQValue is null
        ? Either(Math.Sign(comparisons.Rest(ion, region).Ranks.Auc - 0.5), KeyIonEvidence.Auc)
        : ByReplicates(replicates?.Rest(ion, region));

    private (KeyIonEvidence Up, KeyIonEvidence Down) ByReplicates(ReplicateTest? test) =>
        Either(ReplicateTests.SignOfCall(test, options.MaximumQValue!.Value, options.MinimumFoldChange), KeyIonEvidence.Replicates);

    private static (KeyIonEvidence Up, KeyIonEvidence Down) Either(int sign, KeyIonEvidence evidence) =>
        (sign > 0 ? evidence : KeyIonEvidence.None, sign < 0 ? evidence : KeyIonEvidence.None);

    private KeyIon Row(KeyIonScope scope, int ion, int region, int[] others, KeyIonDirection direction, KeyIonEvidence evidence)
    {
        var isRest = scope == KeyIonScope.Rest;
        var isDown = direction == KeyIonDirection.Down;
        var versus = scope == KeyIonScope.Absolute ? ClosestRival(ion, region, others, isDown) : others[0];
        var comparison = isRest ? comparisons.Rest(ion, region) : comparisons.Pair(ion, region, versus);
        var ranks = isRest ? comparison.Ranks : comparison.ValidRanks;
        var otherMean = scope == KeyIonScope.Absolute ? comparisons.MeanOfAll(ion) : comparison.Versus.Mean;
        return new KeyIon(matrix, ion, this)
        {
            Region = label.Values[region],
            Versus = scope == KeyIonScope.Pair ? label.Values[versus] : null,
            Scope = scope,
            Direction = direction,
            Evidence = evidence,
            Contrast = isDown ? Comparison.Ratio(otherMean, comparison.Region.Mean) : Comparison.Ratio(comparison.Region.Mean, otherMean),
            FoldChange = comparison.FoldChange,
            PValue = ranks is { } test ? SpecialFunctions.Erfc(Math.Abs(test.Z) / Constants.Sqrt2) : null,
            ZScore = ranks?.Z,
            Auc = ranks?.Auc,
            NullRatio = comparison.NullRatio,
            NullFraction = comparison.Region.NullFraction,
            VersusNullFraction = comparison.Versus.NullFraction,
            Replicates = isRest ? replicates?.Rest(ion, region) : replicates?.Weakest(ion, region, others),
        };
    }

    private int ClosestRival(int ion, int region, int[] others, bool isDown) =>
        others.MaxBy(other => comparisons.Pair(ion, region, other).Versus.Mean * (isDown ? -1 : 1));
}
