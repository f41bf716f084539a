namespace MsiPS.Engine.Quality;

/// <summary>What one check found in one sample.</summary>
/// <param name="Check">The check's name.</param>
/// <param name="Value">Null where it could not be measured although it should be.</param>
/// <param name="Limit">Null where every value passes.</param>
/// <param name="Status">The verdict.</param>
/// <param name="Observation">What was seen.</param>
internal sealed record Finding(string Check, double? Value, double? Limit, QualityStatus Status, string Observation)
{
    /// <summary>What to do about it. It is said only of a fault.</summary>
    public required string Remedy { get; init; }

    /// <summary>For a value of which less is better. What does not pass the first limit cannot fail.</summary>
    public static QualityStatus Grade(double value, double warnAbove, double failAbove)
    {
        if (value <= warnAbove)
        {
            return QualityStatus.Pass;
        }

        return value > failAbove ? QualityStatus.Fail : QualityStatus.Warn;
    }

    public static string Percent(double share) => Invariant($"{100 * share:0.#}%");

    public QualityCheck ToRow(JudgedSample sample) => new(sample.Matrix)
    {
        Check = Check,
        Value = Value,
        Limit = Limit,
        Status = Status,
        Message = Status == QualityStatus.Pass ? Observation : $"{Observation} {Remedy}",
        Sample = sample.Name,
    };
}
