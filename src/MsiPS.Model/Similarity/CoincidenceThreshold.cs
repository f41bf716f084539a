using System.ComponentModel;

namespace MsiPS;

/// <summary>By how many fingerprints a bin's ones must outnumber its zeros, or its zeros its ones, for the bin to count as similar.</summary>
[TypeConverter(typeof(TextConverter<CoincidenceThreshold>))]
public sealed class CoincidenceThreshold
{
    private readonly string text;
    private readonly Func<int, double> ofSize;

    private CoincidenceThreshold(string text, Func<int, double> ofSize) => (this.text, this.ofSize) = (text, ofSize);

    internal static CoincidenceThreshold Minimum { get; } = new("Minimum", size => size % 2);

    /// <summary>Reads a number of fingerprints, a share of the group such as 25%, Minimum (n mod 2) or Dissimilar (n/2, rounded up).</summary>
    public static CoincidenceThreshold Parse(string text) => text.Trim().ToUpperInvariant() switch
    {
        "MINIMUM" or "DEFAULT" => Minimum,
        "DISSIMILAR" => new("Dissimilar", size => (size + 1) / 2),
        var share when share.EndsWith("%", StringComparison.Ordinal)
            && TypedNumber.TryParse(share.TrimEnd('%', ' '), out var percent) && percent.Value is >= 0 and <= 100 =>
            new(share, size => Math.Min(percent.Value * size / 100, size - 1)),
        var count when TypedNumber.TryParse(count, out var number) && number.Value >= 0 && number.Value == Math.Floor(number.Value) =>
            new(count, _ => number.Value),
        _ => throw new FormatException(
            $"'{text}' is not a coincidence threshold. Give a whole number of pixels, a share of the group such as 25%, Minimum or Dissimilar."),
    };

    /// <summary>The threshold as it was typed.</summary>
    public override string ToString() => text;

    internal double For(int groupSize) => ofSize(groupSize);
}
