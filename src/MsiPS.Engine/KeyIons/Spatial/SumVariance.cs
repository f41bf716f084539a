namespace MsiPS.Engine.KeyIons.Spatial;

/// <summary>Two estimates of the variance of Σab, or of a part of it.</summary>
/// <param name="ByDistance">The steadier one, which takes the images to be alike in all directions.</param>
/// <param name="ByOffset">The one that holds for streaks and layers too.</param>
internal readonly record struct SumVariance(double ByDistance, double ByOffset)
{
    /// <summary>An offset has few pairs, so its estimate is noisy, and a small excess shows no direction.</summary>
    private const double ClearRatio = 1.5;

    public double Chosen => ByOffset > ClearRatio * ByDistance ? Math.Max(ByDistance, ByOffset) : ByDistance;

    public static SumVariance operator +(SumVariance left, SumVariance right) =>
        new(left.ByDistance + right.ByDistance, left.ByOffset + right.ByOffset);
}
