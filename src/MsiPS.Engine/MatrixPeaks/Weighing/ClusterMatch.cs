namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// A candidate or a decoy that matches an ion, and its evidence. Each part is the natural logarithm of a factor on the
/// odds.
/// </summary>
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

    /// <summary>Whether an unresolved neighbour, which then shares the ion, best explains its mass error.</summary>
    public bool HasInterference { get; init; }

    public double Mass { get; set; }

    public double Isotopes { get; init; }

    public double Image { get; set; }

    public double Prior { get; set; }

    /// <summary>A better candidate that has taken the ion.</summary>
    public ClusterMatch? BeatenBy { get; set; }

    public double LogOdds => Prior + Mass + Isotopes + Image;

    public double Probability => BeatenBy is null ? 1 / (1 + Math.Exp(-LogOdds)) : 0;

    /// <summary>Whether a peak that only such a cluster would have fits.</summary>
    public bool HasDistinctivePattern =>
        Array.Exists(Findings, peak => peak is { Finding: Finding.Fits, IsDistinctive: true });

    /// <summary>The ions that leave no room for another cluster.</summary>
    public IEnumerable<int> OwnIons =>
        Findings.Where(peak => peak.Finding is not (Finding.Shared or Finding.Colocalized))
            .Select(peak => peak.Ion)
            .OfType<int>();

    public bool Matches(int ion) => Array.Exists(Findings, peak => peak.Ion == ion);
}
