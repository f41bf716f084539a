using System.ComponentModel;

namespace MsiPS;

/// <summary>
/// By how many fingerprints a bin's ones must outnumber its zeros, or its zeros its ones, for the bin to count as
/// similar.
/// </summary>
[TypeConverter(typeof(TextConverter<CoincidenceThreshold>))]
public sealed class CoincidenceThreshold
{
    private readonly string text;
    private readonly Func<int, double> ofSize;

    private CoincidenceThreshold(string text, Func<int, double> ofSize)
    {
        this.text = text;
        this.ofSize = ofSize;
    }

    internal static CoincidenceThreshold Minimum { get; } = new("Minimum", size => size % 2);

    /// <summary>
    /// Reads a number of fingerprints, a share of the group such as 25%, Minimum (n mod 2) or Dissimilar (n/2, rounded
    /// up).
    /// </summary>
    public static CoincidenceThreshold Parse(string text)
    {
        var typed = text.Trim().ToUpperInvariant();
        if (typed is "MINIMUM" or "DEFAULT")
        {
            return Minimum;
        }

        if (typed == "DISSIMILAR")
        {
            return new("Dissimilar", size => (size + 1) / 2);
        }

        var isShare = typed.EndsWith("%", StringComparison.Ordinal);
        var isNumber = TypedNumber.TryParse(typed.TrimEnd('%', ' '), out var number) && number.Value >= 0;
        if (isNumber && isShare && number.Value <= 100)
        {
            return new(typed, size => Math.Min(number.Value * size / 100, size - 1));
        }

        if (isNumber && !isShare && number.Value == Math.Floor(number.Value))
        {
            return new(typed, _ => number.Value);
        }

        throw new FormatException(
            $"'{text}' is not a coincidence threshold. "
            + "Give a whole number of pixels, a share of the group such as 25%, Minimum or Dissimilar.");
    }

    /// <summary>The threshold as it was typed.</summary>
    public override string ToString() => text;

    internal double For(int groupSize) => ofSize(groupSize);
}
