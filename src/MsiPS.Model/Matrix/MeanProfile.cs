namespace MsiPS;

/// <summary>
/// The mean profile spectrum of the whole acquisition, above its baseline, in the units of the matrix's intensities.
/// </summary>
/// <param name="Mz">Ascending.</param>
/// <param name="Intensity">The height at each m/z.</param>
internal sealed record MeanProfile(double[] Mz, float[] Intensity);
