using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>Brings images and vectors to a common scale.</summary>
internal static class ImageScale
{
    /// <summary>
    /// Variation below this share of the values is float32 rounding, such as normalising leaves in the image of its
    /// reference ion. Scaled up, it would pass for a pattern.
    /// </summary>
    private const double RelativeRounding = 1e-6;

    public static bool IsConstant(ReadOnlySpan<float> values)
    {
        var (low, high) = Range(values);
        return DifferOnlyByRounding(low, high);
    }

    /// <summary>Winsorises at a multiple of a quantile, both counted from the minimum, and scales to 0–1.</summary>
    /// <returns>False for a constant image, for which nothing is written.</returns>
    [MethodImpl(Jit.Optimized)]
    public static bool Clip(
        ReadOnlySpan<float> values, double quantile, double multiple, float[] image, float[] scratch)
    {
        var (low, high) = Range(values);
        if (DifferOnlyByRounding(low, high))
        {
            return false;
        }

        values.CopyTo(scratch);
        var top = Quantiles.InPlace(scratch.AsSpan(0, values.Length), quantile);
        if (top <= low)
        {
            // The ion is seldom detected, so the quantile is taken over the pixels that have it.
            top = Quantiles.InPlace(ValuesAbove(low, values, scratch), quantile);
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
    /// <returns>False for a constant image.</returns>
    [MethodImpl(Jit.Optimized)]
    public static bool Stretch(float[] image)
    {
        var (low, high) = Range(image);
        for (var i = 0; i < image.Length; i++)
        {
            image[i] = (float)((image[i] - low) / (high - low));
        }

        return !DifferOnlyByRounding(low, high);
    }

    /// <summary>Subtracts the mean and scales to length 1, so that a dot product is Pearson's correlation.</summary>
    /// <returns>False for a constant image.</returns>
    public static bool Standardize(float[] image) => CentreToUnitLength(image) > 0;

    /// <returns>The length that the centred image had; 0 for a constant one.</returns>
    [MethodImpl(Jit.Optimized)]
    public static double CentreToUnitLength(float[] image)
    {
        var mean = (float)(Sums.Total(image) / image.Length);
        for (var i = 0; i < image.Length; i++)
        {
            image[i] -= mean;
        }

        var lengthOfRounding = RelativeRounding * Math.Abs(mean) * Math.Sqrt(image.Length);
        var length = ToUnitLength(image);
        return length > lengthOfRounding ? length : 0;
    }

    /// <summary>Scales to length 1. A vector of zeros stays as it is.</summary>
    /// <returns>The length that the vector had.</returns>
    [MethodImpl(Jit.Optimized)]
    public static double ToUnitLength(float[] vector)
    {
        var length = Math.Sqrt(Sums.OfProducts(vector, vector));
        Multiply(vector, length > 0 ? 1 / length : 0);
        return length;
    }

    [MethodImpl(Jit.Optimized)]
    public static void Multiply(float[] vector, double factor)
    {
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] = (float)(vector[i] * factor);
        }
    }

    /// <summary>Of at least one vector, added in doubles.</summary>
    public static float[] Sum(float[][] vectors)
    {
        var sum = new double[vectors[0].Length];
        foreach (var vector in vectors)
        {
            Vectors.AddScaled(sum, vector, 1);
        }

        return Array.ConvertAll(sum, value => (float)value);
    }

    private static bool DifferOnlyByRounding(double low, double high) =>
        high - low <= RelativeRounding * Math.Max(Math.Abs(low), Math.Abs(high));

    /// <summary>Writes every value and keeps it only by counting it, which spares the loop a branch.</summary>
    [MethodImpl(Jit.Optimized)]
    private static Span<float> ValuesAbove(double limit, ReadOnlySpan<float> values, float[] scratch)
    {
        var count = 0;
        foreach (var value in values)
        {
            scratch[count] = value;
            count += value > limit ? 1 : 0;
        }

        return scratch.AsSpan(0, count);
    }

    [MethodImpl(Jit.Optimized)]
    private static (double Low, double High) Range(ReadOnlySpan<float> values)
    {
        var low = values[0];
        var high = values[0];
        foreach (var value in values)
        {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }

        return (low, high);
    }
}
