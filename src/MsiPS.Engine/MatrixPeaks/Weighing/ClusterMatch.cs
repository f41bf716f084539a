namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>What was found at one computed peak, judged against the reference peak.</summary>
internal enum Finding
{
    /// <summary>No ion, and none had to be there: too faint, out of range, or under a stronger neighbour.</summary>
    Unjudged,

    /// <summary>No ion, though it should have been detected.</summary>
    Missing,

    Reference,

    /// <summary>The right intensity.</summary>
    Fits,

    /// <summary>Somewhat off in intensity, but with the reference's very image, as when a detector saturates.</summary>
    Follows,

    TooWeak,

    /// <summary>Too strong, or with an image of its own: another ion is in it.</summary>
    Shared,
}

/// <param name="Finding">The judgement.</param>
/// <param name="Ion">The matched ion, or null.</param>
/// <param name="Correlation">Of its image with the reference's.</param>
/// <param name="IsFaint">Whether the detection limit takes most of it, so that almost any low mean fits.</param>
/// <param name="IsDistinctive">Whether an ordinary organic ion would have no such peak.</param>
internal readonly record struct PeakFinding(
    Finding Finding, int? Ion = null, double Correlation = 0, bool IsFaint = false, bool IsDistinctive = false);

/// <summary>A candidate or a decoy that matches an ion, and its evidence. Each part is the natural logarithm of a factor on the odds.</summary>
internal sealed class ClusterMatch
{
    /// <summary>The index of the candidate, or of the one that the decoy was made from.</summary>
    public required int Candidate { get; init; }

    /// <summary>One for each computed peak.</summary>
    public required PeakFinding[] Findings { get; init; }

    /// <summary>The ion of the reference peak.</summary>
    public required int Ion { get; init; }

    /// <summary>An ion one ¹³C away that makes this one look like part of another compound.</summary>
    public int? ForeignPartner { get; init; }

    /// <summary>Whether its mass error is best explained by an unresolved neighbour, which then shares the ion.</summary>
    public bool IsPulled { get; init; }

    public double Mass { get; set; }

    public double Isotopes { get; init; }

    public double Image { get; set; }

    public double Prior { get; set; }

    /// <summary>A better candidate that has taken the ion.</summary>
    public ClusterMatch? BeatenBy { get; set; }

    public double LogOdds => Prior + Mass + Isotopes + Image;

    public double Probability => BeatenBy is null ? 1 / (1 + Math.Exp(-LogOdds)) : 0;

    /// <summary>Whether a peak that only such a cluster would have fits, so that the pattern vouches for it.</summary>
    public bool HasDistinctivePattern => Array.Exists(Findings, peak => peak is { Finding: Finding.Fits, IsDistinctive: true });

    /// <summary>The ions that leave no room for another cluster.</summary>
    public IEnumerable<int> OwnIons =>
        Findings.Where(peak => peak.Finding is not (Finding.Shared or Finding.Follows)).Select(peak => peak.Ion).OfType<int>();

    public bool Matches(int ion) => Array.Exists(Findings, peak => peak.Ion == ion);
}
