namespace MsiPS.Engine.Evidence;

/// <summary>An isotope peak that an ion should have.</summary>
/// <param name="Parent">The index of that ion.</param>
/// <param name="Distance">The peak's m/z minus the parent's. It is negative for a lighter peak.</param>
/// <param name="Ratio">The peak's height over the parent's; 0 where no particular height is expected.</param>
internal readonly record struct ExpectedPeak(int Parent, double Distance, double Ratio = 0);
