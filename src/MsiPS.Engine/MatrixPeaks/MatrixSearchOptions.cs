namespace MsiPS.Engine.MatrixPeaks;

/// <summary>How candidates are matched and judged. Null leaves the choice to the data and the rule.</summary>
internal sealed record MatrixSearchOptions
{
    /// <summary>The customary false discovery rate. A higher one removes more tissue ions with the matrix.</summary>
    public const double DefaultMaximumQValue = 0.05;

    /// <summary>Baquer 2020 searches for overlapped peaks where either of its scores is at most this.</summary>
    public const double DefaultOverlapThreshold = 0.8;

    public MatrixRule Rule { get; init; }

    public MassTolerance? Tolerance { get; init; }

    public double? ResolvingPower { get; init; }

    public double MaximumQValue { get; init; } = DefaultMaximumQValue;

    public double? MinimumScore { get; init; }

    public double OverlapThreshold { get; init; } = DefaultOverlapThreshold;

    public PatternDistance Distance { get; init; }

    public ImageCorrelation Correlation { get; init; }

    /// <summary>
    /// Says of each pixel of a matrix whether it is on the tissue. Without it, the slide is no evidence.
    /// </summary>
    public Func<PeakMatrix, Work, bool[]>? FindTissue { get; init; }
}
