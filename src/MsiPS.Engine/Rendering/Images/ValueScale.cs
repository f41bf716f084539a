using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>The values at the two ends of a colour map.</summary>
/// <param name="Low">Zero, or for signed values the negative of High.</param>
/// <param name="High">Above Low.</param>
/// <param name="IsClipped">Whether some values lie beyond an end.</param>
internal sealed record ValueScale(double Low, double High, bool IsClipped)
{
    public static ValueScale Fit(float[] values, bool isSigned, PictureOptions options)
    {
        var sizes = new float[values.Length];
        var count = 0;
        var largest = 0f;
        foreach (var value in values)
        {
            var size = isSigned ? Math.Abs(value) : value;
            sizes[count] = size;
            count += size > 0 ? 1 : 0;
            largest = size > largest ? size : largest;
        }

        var high = options.Maximum ?? (count == 0 ? 1 : Ceiling(sizes.AsSpan(0, count), options.ClipPercentile / 100));
        return new ValueScale(isSigned ? -high : 0, high, largest > high);
    }

    /// <summary>Where a value lies between the ends, from 0 to 1.</summary>
    public double Share(double value) => Math.Clamp((value - Low) / (High - Low), 0, 1);

    /// <summary>The percentile, but at most twice the value below it: among few pixels, interpolation would reach up to a hot spot.</summary>
    private static double Ceiling(Span<float> detected, double fraction)
    {
        var percentile = Quantiles.InPlace(detected, fraction);
        return Math.Min(percentile, 2.0 * detected[(int)(fraction * (detected.Length - 1))]);
    }
}
