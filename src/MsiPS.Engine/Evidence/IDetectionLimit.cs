namespace MsiPS.Engine.Evidence;

/// <summary>What the detection limit leaves of an expected peak.</summary>
/// <param name="Height">The height that the peak should show, in the units of <see cref="IIonComparison"/>.</param>
/// <param name="IsDetectable">Whether the peak is strong enough that its absence would mean something.</param>
internal readonly record struct Detection(double Height, bool IsDetectable);

/// <summary>Models which weak peaks the instrument and the peak picking let through.</summary>
internal interface IDetectionLimit
{
    /// <summary>For a peak whose true height is a given ratio to a parent ion's.</summary>
    Detection Predict(int parent, double ratio);
}
