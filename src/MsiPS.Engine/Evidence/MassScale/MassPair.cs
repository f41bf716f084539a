namespace MsiPS.Engine.Evidence.MassScale;

/// <summary>A measured m/z, and a reference that it may be.</summary>
internal readonly record struct MassPair(double Mz, double ReferenceMz)
{
    /// <summary>How much higher the measured m/z is, in parts per million of itself.</summary>
    public double Ppm => 1e6 * (Mz - ReferenceMz) / Mz;

    /// <summary>What is left of <see cref="Ppm"/> once an error has been taken off.</summary>
    public double ResidualPpm(MassError error) => Ppm - error.PpmAt(Mz);
}
