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
    Colocalized,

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
