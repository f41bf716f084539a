using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>The mass scale on which a catalogue best explains a sample's strongest peaks.</summary>
/// <param name="Error">Fitted to the pairs.</param>
/// <param name="ScatterPpm">The scale of what it leaves, as <see cref="MassScatter"/> takes it.</param>
/// <param name="Pairs">The peaks that are likelier listed than not, by rising m/z.</param>
/// <param name="Evidence">The log likelihood ratio against chance, less the cost of choosing the error.</param>
internal sealed record ListScale(MassError Error, double ScatterPpm, MassPair[] Pairs, double Evidence)
{
    /// <summary>
    /// With more scatter, the tolerance is over 50 ppm. Such a fit shows only that the peaks have the mass defects of
    /// organic ions.
    /// </summary>
    public const double MostScatterPpm = 10;

    /// <summary>
    /// Odds of a thousand to one. Series match together, so chance goes further than single peaks would.
    /// </summary>
    private const double LeastEvidence = 7;

    /// <summary>
    /// What mass defects alone can add, for each ppm of scatter: the wider a fit, the more of it is they.
    /// </summary>
    private const double EvidenceOfDefectPerPpm = 1.5;

    /// <summary>A scale must be e³ = 20 times as likely as any other.</summary>
    private const double LeastLead = 3;

    /// <summary>And lead by this share of the other's evidence, since a whole series can fit a wrong one.</summary>
    private const double LeastLeadShare = 0.15;

    /// <summary>Scales are different ones where they are so many scales of the scatter apart.</summary>
    private const double DistinctScales = 2;

    /// <summary>A calibrated instrument is within twice this.</summary>
    private const double UsualScatterPpm = 1;

    public static ListScale Nothing { get; } = new(MassError.None, 0, [], 0);

    /// <summary>That of the best different scale.</summary>
    public double RivalEvidence { get; init; }

    public bool BeatsChance => Pairs.Length >= MassScaleFit.LeastPairs && Evidence >= LeastEvidence;

    /// <summary>Whether it beats chance, and closely enough to tell formulas apart.</summary>
    public bool IsSharp =>
        BeatsChance
        && ScatterPpm <= MostScatterPpm
        && Evidence >= LeastEvidence + (EvidenceOfDefectPerPpm * ScatterPpm);

    /// <summary>
    /// An axis that needs next to no correction has the instrument's word for it, and need only fit best.
    /// </summary>
    public bool IsConfirmed => IsSharp && (IsSlight || Leads(RivalEvidence));

    /// <summary>Whether the axis as it stands would do nearly as well.</summary>
    public bool IsSlight => !DiffersFrom(Nothing with { ScatterPpm = UsualScatterPpm });

    /// <summary>The error, over the m/z of the pairs that show it.</summary>
    public string ErrorText => Pairs.Length > 0 ? Error.Describe(Pairs[0].Mz, Pairs[^1].Mz) : Error.ToString();

    public bool Leads(double evidence) => Evidence >= LeastLead + ((1 + LeastLeadShare) * evidence);

    /// <summary>Whether the two put most of this one's peaks on other ions.</summary>
    public bool DiffersFrom(ListScale other)
    {
        var gapsPpm = Pairs.Select(pair => Math.Abs(Error.PpmAt(pair.Mz) - other.Error.PpmAt(pair.Mz)));
        return Quantiles.Median(gapsPpm) > DistinctScales * Math.Max(ScatterPpm, other.ScatterPpm);
    }

    public override string ToString() => Invariant($"{Evidence:F0}; best other scale {RivalEvidence:F0}");
}
