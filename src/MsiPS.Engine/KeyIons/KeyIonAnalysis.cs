using MathNet.Numerics;
using MsiPS.Engine.KeyIons.Spatial;

namespace MsiPS.Engine.KeyIons;

/// <summary>Turns comparisons into rows. It makes them on demand, since most are never asked for.</summary>
internal sealed class KeyIonAnalysis(
    PeakMatrix matrix,
    Label label,
    RegionComparisons comparisons,
    PixelCalls calls,
    SpatialTests spatial,
    ReplicateTests? replicates,
    KeyIonOptions options)
    : IKeyIonAnalysis
{
    /// <summary>The area under the ROC curve of an ion that does not tell two sides apart.</summary>
    private const double ChanceAuc = 0.5;

    public Label Label => label;

    public KeyIonCutoffs Cutoffs => options.MaximumQValue is { } qValue
        ? new KeyIonCutoffs(NullRatio: 1, ZScore: 0, options.MinimumFoldChange, qValue)
        : calls.Cutoffs;

    public float LargestNull => options.LargestNull;

    public SpatialTestStatus SpatialStatus => spatial.Status;

    public Label? Replicates => replicates is { HasAny: true } ? replicates.Means.Replicates : null;

    public IEnumerable<ReplicateMean> ReplicateMeans(int ion) => replicates?.Means.MeansOf(ion) ?? [];

    public IEnumerable<KeyIon> Rows(KeyIonScope scope, string region, string? versus, bool all)
    {
        var code = label.CodeOf(region, matrix.Name);
        int[] others = versus is null
            ? [.. Enumerable.Range(0, label.Values.Count).Where(other => other != code)]
            : [label.CodeOf(versus, matrix.Name)];

        var rows = new List<KeyIon>();
        for (var ion = 0; ion < matrix.IonCount; ion++)
        {
            var call = scope == KeyIonScope.Rest ? CallAgainstRest(ion, code) : CallAgainstEach(ion, code, others);
            if (call.Up != KeyIonEvidence.None)
            {
                rows.Add(MakeRow(scope, ion, code, others, KeyIonDirection.Up, call.Up));
            }

            if (call.Down != KeyIonEvidence.None)
            {
                rows.Add(MakeRow(scope, ion, code, others, KeyIonDirection.Down, call.Down));
            }

            if (all && call.IsNone)
            {
                rows.Add(MakeRow(scope, ion, code, others, KeyIonDirection.None, KeyIonEvidence.None));
            }
        }

        return rows;
    }

    private Call CallAgainstEach(int ion, int region, int[] others)
    {
        var call = CallAgainstOne(ion, region, others[0]);
        for (var i = 1; i < others.Length && !call.IsNone; i++)
        {
            call = call.SharedWith(CallAgainstOne(ion, region, others[i]));
        }

        return call;
    }

    private Call CallAgainstOne(int ion, int region, int versus)
    {
        if (options.MaximumQValue is { } maximumQValue)
        {
            return CallByReplicates(replicates?.Pair(ion, region, versus), maximumQValue);
        }

        return new Call(Up: calls.EvidenceOfUp(ion, region, versus), Down: calls.EvidenceOfUp(ion, versus, region));
    }

    private Call CallAgainstRest(int ion, int region)
    {
        if (options.MaximumQValue is { } maximumQValue)
        {
            return CallByReplicates(replicates?.Rest(ion, region), maximumQValue);
        }

        var auc = comparisons.Rest(ion, region).Ranks.Auc;
        return Call.FromSign(Math.Sign(auc - ChanceAuc), KeyIonEvidence.Auc);
    }

    private Call CallByReplicates(ReplicateTest? test, double maximumQValue)
    {
        var sign = ReplicateTests.SignOfCall(test, maximumQValue, options.MinimumFoldChange);
        return Call.FromSign(sign, KeyIonEvidence.Replicates);
    }

    private KeyIon MakeRow(
        KeyIonScope scope, int ion, int region, int[] others, KeyIonDirection direction, KeyIonEvidence evidence)
    {
        var isRest = scope == KeyIonScope.Rest;
        var isAbsolute = scope == KeyIonScope.Absolute;
        var isDown = direction == KeyIonDirection.Down;

        var versus = isAbsolute ? ClosestRival(ion, region, others, isDown) : others[0];
        var comparison = isRest ? comparisons.Rest(ion, region) : comparisons.Pair(ion, region, versus);
        var ranks = isRest ? comparison.Ranks : comparison.ValidRanks;
        var mean = comparison.Region.Mean;
        var otherMean = isAbsolute ? comparisons.MeanOfAll(ion) : comparison.Versus.Mean;
        return new KeyIon(matrix, ion, this)
        {
            Region = label.Values[region],
            Versus = scope == KeyIonScope.Pair ? label.Values[versus] : null,
            Scope = scope,
            Direction = direction,
            Evidence = evidence,
            Contrast = isDown ? Comparison.Ratio(otherMean, mean) : Comparison.Ratio(mean, otherMean),
            FoldChange = comparison.FoldChange,
            PValue = ranks is { } test ? TwoSidedPValue(test.Z) : null,
            ZScore = ranks?.Z,
            Auc = ranks?.Auc,
            NullRatio = comparison.NullRatio,
            NullFraction = comparison.Region.NullFraction,
            VersusNullFraction = comparison.Versus.NullFraction,
            Replicates = isRest ? replicates?.Rest(ion, region) : replicates?.Weakest(ion, region, others),
            Spatial = isRest ? spatial.Rest(ion, region) : spatial.Weakest(ion, region, others),
        };
    }

    /// <summary>Both tails of the standard normal distribution: 2Φ(−|z|) = erfc(|z| / √2).</summary>
    private static double TwoSidedPValue(double z) => SpecialFunctions.Erfc(Math.Abs(z) / Constants.Sqrt2);

    /// <summary>The other region with the highest mean or, for an ion that is down, the lowest.</summary>
    private int ClosestRival(int ion, int region, int[] others, bool isDown)
    {
        var sign = isDown ? -1 : 1;
        return others.MaxBy(other => sign * comparisons.Pair(ion, region, other).Versus.Mean);
    }

    /// <summary>
    /// Why an ion is up in a region, and why it is down. Both can hold: an ion may be detected more often in one
    /// region, and be stronger where detected in the other.
    /// </summary>
    private readonly record struct Call(KeyIonEvidence Up, KeyIonEvidence Down)
    {
        public bool IsNone => Up == KeyIonEvidence.None && Down == KeyIonEvidence.None;

        public static Call FromSign(int sign, KeyIonEvidence evidence) => new(
            Up: sign > 0 ? evidence : KeyIonEvidence.None,
            Down: sign < 0 ? evidence : KeyIonEvidence.None);

        public Call SharedWith(Call other) => new(SharedEvidence(Up, other.Up), SharedEvidence(Down, other.Down));

        private static KeyIonEvidence SharedEvidence(KeyIonEvidence first, KeyIonEvidence second)
        {
            if (first == KeyIonEvidence.None || second == KeyIonEvidence.None)
            {
                return KeyIonEvidence.None;
            }

            // The percentiles alone would not have made this call.
            if (first == KeyIonEvidence.Effect || second == KeyIonEvidence.Effect)
            {
                return KeyIonEvidence.Effect;
            }

            if (first == second || second == KeyIonEvidence.Both)
            {
                return first;
            }

            return first == KeyIonEvidence.Both ? second : KeyIonEvidence.Mixed;
        }
    }
}
