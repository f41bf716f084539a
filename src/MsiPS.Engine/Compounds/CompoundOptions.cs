using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Compounds;

/// <summary>How ions are matched to compounds.</summary>
internal sealed record CompoundOptions
{
    /// <summary>Suits time-of-flight data. A more exact instrument allows less, and then gives fewer isobars.</summary>
    public static readonly MassTolerance DefaultTolerance = MassTolerance.Ppm(20);

    public MassTolerance Tolerance { get; init; } = DefaultTolerance;

    /// <summary>Null for the usual ones of the polarity.</summary>
    public Adduct[]? Adducts { get; init; }

    /// <summary>Unknown leaves it to the matrix.</summary>
    public Polarity Polarity { get; init; }
}
