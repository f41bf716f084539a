namespace MsiPS.Engine.Spectra.Stored;

/// <summary>One fragmented ion, with its spectra in the file's order.</summary>
internal sealed record Precursor(double Mz, int[] Spectra)
{
    /// <summary>The m/z as a user would type it.</summary>
    public string Name => Invariant($"{Mz:0.####}");
}
