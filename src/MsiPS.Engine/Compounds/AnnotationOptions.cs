using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Compounds;

/// <summary>How ions are named. Null leaves the choice to the data.</summary>
internal sealed record AnnotationOptions
{
    /// <summary>The customary false discovery rate for names in imaging.</summary>
    public const double DefaultMaximumQValue = 0.1;

    public Adduct[]? Adducts { get; init; }

    /// <summary>Unknown leaves it to the matrix, and then to the data.</summary>
    public Polarity Polarity { get; init; }

    public MassTolerance? Tolerance { get; init; }

    public double? ResolvingPower { get; init; }

    /// <summary>The MALDI matrix.</summary>
    public MatrixFamily? Matrix { get; init; }

    public double MaximumQValue { get; init; } = DefaultMaximumQValue;

    /// <summary>Gives rows for the ions that are not named, too.</summary>
    public bool IncludesUnnamed { get; init; }
}
