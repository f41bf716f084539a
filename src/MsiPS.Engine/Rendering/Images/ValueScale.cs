using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>The values at the two ends of a colour map.</summary>
/// <param name="Low">Zero, or for signed values the negative of High.</param>
/// <param name="High">Above Low.</param>
/// <param name="IsClipped">Whether some values lie beyond an end.</param>
internal sealed record ValueScale(double Low, double High, bool IsClipped)
{
    /// <summary>
    /// Among few pixels, the percentile's interpolation would reach up to a hot spot. The top is therefore at most this
    /// many times the nearest value below the percentile.
    /// </summary>
    private const double MostInterpolatedRise = 2;

    /// <summary>Takes the top from the options, or else from a percentile of the detected values.</summary>
    public static ValueScale Fit(float[] values, bool isSigned, PictureOptions options)
    {
        // Writes every value and keeps it only by counting it, which spares this hot loop a branch.
        var detected = new float[values.Length];
        var count = 0;
        var largest = 0f;
        foreach (var value in values)
        {
            var magnitude = isSigned ? Math.Abs(value) : value;
            detected[count] = magnitude;
            count += magnitude > 0 ? 1 : 0;
            largest = magnitude > largest ? magnitude : largest;
        }

        var high = options.Maximum ?? ChooseTop(detected.AsSpan(0, count), options.ClipPercentile / 100);
        return new ValueScale(isSigned ? -high : 0, high, IsClipped: largest > high);
    }

    /// <summary>Where a value lies between the ends, from 0 to 1.</summary>
    public double Share(double value) => Math.Clamp((value - Low) / (High - Low), 0, 1);

    private static double ChooseTop(Span<float> detected, double fraction)
    {
        if (detected.IsEmpty)
        {
            return 1;
        }

        // Finding the quantile leaves the value below it at its rank.
        var quantile = Quantiles.InPlace(detected, fraction);
        var valueBelow = detected[(int)(fraction * (detected.Length - 1))];
        return Math.Min(quantile, MostInterpolatedRise * valueBelow);
    }
}
