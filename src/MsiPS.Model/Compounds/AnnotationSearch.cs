namespace MsiPS;

/// <summary>One whole search of a matrix for the compounds of a list, which each of its rows remembers.</summary>
internal sealed class AnnotationSearch
{
    public required PeakMatrix Source { get; init; }

    /// <summary>Such as Lipids, or a file's name.</summary>
    public required string ListName { get; init; }

    /// <summary>The list's distinct pairs of formula and adduct within the measured range.</summary>
    public required int SearchedCount { get; init; }

    /// <summary>The peaks that could take a name: all but twins, side lobes and isotope peaks.</summary>
    public required int MainPeakCount { get; init; }

    public required Polarity Polarity { get; init; }

    /// <summary>As given, or else as measured on the strong peaks. Weak peaks are allowed more.</summary>
    public required MassTolerance Tolerance { get; init; }

    /// <summary>That of the isotope patterns, at the m/z of the middle peak.</summary>
    public required double ResolvingPower { get; init; }

    public required bool IsAxisConfirmed { get; init; }

    /// <summary>What was taken off the m/z, in words; "none" where nothing was.</summary>
    public required string MassError { get; init; }

    public required double MaximumQValue { get; init; }

    /// <summary>The ions that have a q-value of at most <see cref="MaximumQValue"/>.</summary>
    public required int NamedCount { get; init; }

    /// <summary>Every row that was given, by rising m/z and then by rank.</summary>
    public IReadOnlyList<IonAnnotation> Rows { get; set; } = [];
}
