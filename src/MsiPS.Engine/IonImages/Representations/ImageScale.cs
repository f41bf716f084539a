using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>Brings images and vectors to a common size. Each step says whether there is any pattern to scale.</summary>
internal static class ImageScale
{
    /// <summary>A range below this share of the values is float32 rounding, as normalising leaves in the image of its reference ion.</summary>
    private const double Rounding = 1e-6;

    public static bool IsConstant(ReadOnlySpan<float> values) => IsRounding(Range(values));

    /// <summary>
    /// Clips at a multiple of a quantile, and scales from 0 to 1. Where the quantile is the lowest value, as in an ion that is seldom detected,
    /// it is taken over the pixels above that.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    public static bool Clip(ReadOnlySpan<float> values, double quantile, double multiple, float[] image, float[] scratch)
    {
        var (low, high) = Range(values);
        if (IsRounding((low, high)))
        {
            return false;
        }

        values.CopyTo(scratch);
        var top = Quantiles.InPlace(scratch.AsSpan(0, values.Length), quantile);
        if (top <= low)
        {
            var count = 0;
            foreach (var value in values)
            {
                scratch[count] = value;
                count += value > low ? 1 : 0;
            }

            top = Quantiles.InPlace(scratch.AsSpan(0, count), quantile);
        }

        var scale = 1 / (multiple * (top - low));
        for (var i = 0; i < values.Length; i++)
        {
            var scaled = (float)((values[i] - low) * scale);
            image[i] = scaled < 1 ? scaled : 1;
        }

        return true;
    }

    /// <summary>Scales from 0 to 1, and clips nothing.</summary>
    [MethodImpl(Jit.Optimized)]
    public static bool Stretch(float[] image)
    {
        var (low, high) = Range(image);
        for (var i = 0; i < image.Length; i++)
        {
            image[i] = (float)((image[i] - low) / (high - low));
        }

        return !IsRounding((low, high));
    }

    /// <summary>Subtracts the mean, and scales to length 1.</summary>
    [MethodImpl(Jit.Optimized)]
    public static bool Standardize(float[] image)
    {
        var mean = (float)(Sums.Total(image) / image.Length);
        for (var i = 0; i < image.Length; i++)
        {
            image[i] -= mean;
        }

        return ToUnitLength(image) > Rounding * Math.Abs(mean) * Math.Sqrt(image.Length);
    }

    /// <summary>Gives the length that the vector had. One of zeros stays as it is.</summary>
    [MethodImpl(Jit.Optimized)]
    public static double ToUnitLength(float[] vector)
    {
        var length = Math.Sqrt(Sums.OfProducts(vector, vector));
        var scale = length > 0 ? 1 / length : 0;
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] = (float)(vector[i] * scale);
        }

        return length;
    }

    private static bool IsRounding((double Low, double High) range) =>
        range.High - range.Low <= Rounding * Math.Max(Math.Abs(range.Low), Math.Abs(range.High));

    [MethodImpl(Jit.Optimized)]
    private static (double Low, double High) Range(ReadOnlySpan<float> values)
    {
        float low = values[0], high = low;
        foreach (var value in values)
        {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }

        return (low, high);
    }
}
