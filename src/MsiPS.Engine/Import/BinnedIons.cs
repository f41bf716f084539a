using MsiPS.Engine.Import.Binning;

namespace MsiPS.Engine.Import;

/// <summary>The ions of an import, ascending, with their intensities.</summary>
/// <param name="Mz">Of each ion.</param>
/// <param name="Columns">Its intensities.</param>
/// <param name="PixelCounts">How many pixels have it.</param>
internal sealed record BinnedIons(double[] Mz, Column[] Columns, int[] PixelCounts)
{
    /// <summary>The bins' half-width; null where the file's ions were kept and it names none.</summary>
    public MassTolerance? Tolerance { get; init; }

    /// <summary>Whether no ion was dropped for being rare, and none left out for not being asked for.</summary>
    public bool KeepsEveryPeak { get; init; }

    /// <summary>The ions' bins, where each stands for one that the file or the user named; else null.</summary>
    public Bins? NamedBins { get; init; }

    /// <summary>The named bins that lie beyond the spectra, so that their zeros are no measurements.</summary>
    public int[] Unreached { get; init; } = [];

    public BinnedIons At(int[] ions) => this with
    {
        Mz = Mz.At(ions),
        Columns = Columns.At(ions),
        PixelCounts = PixelCounts.At(ions),
        NamedBins = NamedBins?.At(ions),
    };

    /// <summary>The ions of both, in order.</summary>
    public BinnedIons With(BinnedIons other)
    {
        var both = new BinnedIons(
            [.. Mz, .. other.Mz], [.. Columns, .. other.Columns], [.. PixelCounts, .. other.PixelCounts]);
        return both.At([.. Enumerable.Range(0, both.Mz.Length).OrderBy(ion => both.Mz[ion])]);
    }
}
