using MsiPS.Engine.Import.Binning;

namespace MsiPS.Engine.Import;

/// <summary>The filled bins of an import, and which of them become the matrix's ions.</summary>
/// <param name="Mz">Of each bin.</param>
/// <param name="Filled">Their intensities.</param>
/// <param name="Tolerance">The bins' half-width; null where the file's ions were kept and it names none.</param>
internal sealed record BinnedIons(double[] Mz, FilledBins Filled, MassTolerance? Tolerance)
{
    /// <summary>The bins that become ions, ascending.</summary>
    public int[] Kept { get; init; } = [.. Enumerable.Range(0, Mz.Length)];

    /// <summary>Whether no ion was dropped for being rare, and none left out for not being asked for.</summary>
    public bool KeepsEveryPeak { get; init; }

    /// <summary>The bins, where each stands for an ion that the file or the user named; else null.</summary>
    public Bins? NamedBins { get; init; }

    /// <summary>The named bins that lie beyond the spectra, so that their zeros are no measurements.</summary>
    public int[] Unreached { get; init; } = [];
}
