using System.ComponentModel;
using System.Text.RegularExpressions;

namespace MsiPS;

/// <summary>An interval of m/z, both ends included.</summary>
[TypeConverter(typeof(TextConverter<MzRange>))]
public sealed record MzRange
{
    /// <summary>Makes a range from its ends, the lower one first.</summary>
    public MzRange(double low, double high)
    {
        if (!(low <= high))
        {
            throw new ArgumentException("The lower m/z of a range comes first, as in 400..900.");
        }

        Low = low;
        High = high;
    }

    /// <summary>The lowest m/z.</summary>
    public double Low { get; }

    /// <summary>The highest m/z.</summary>
    public double High { get; }

    /// <summary>Reads text such as 400..900 or 400-900.</summary>
    public static MzRange Parse(string text)
    {
        var ends = Regex.Split(text, @"\.\.|[-\u2013:;]");
        if (ends.Length == 1)
        {
            ends = text.Split(',');
        }

        if (ends is [var first, var second]
            && TypedNumber.TryParse(first, out var low)
            && TypedNumber.TryParse(second, out var high)
            && low.Value <= high.Value)
        {
            return new MzRange(low.Value, high.Value);
        }

        throw new FormatException(
            $"'{text}' is not an m/z range. Give the lower and then the higher end, as in 400..900.");
    }

    /// <summary>Whether an m/z lies in the range.</summary>
    public bool Contains(double mz) => mz >= Low && mz <= High;

    /// <summary>Text that <see cref="Parse"/> reads.</summary>
    public override string ToString() => FormattableString.Invariant($"{Low:0.########}..{High:0.########}");

    /// <summary>The part that lies in both ranges; null for none.</summary>
    internal MzRange? Overlap(MzRange other)
    {
        var low = Math.Max(Low, other.Low);
        var high = Math.Min(High, other.High);
        return low <= high ? new MzRange(low, high) : null;
    }
}
