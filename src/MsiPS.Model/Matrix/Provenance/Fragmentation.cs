namespace MsiPS;

/// <summary>How the ions of tandem spectra were made.</summary>
/// <param name="MsLevel">2 or more.</param>
/// <param name="PrecursorMz">The ion that was fragmented; null where the file names none.</param>
internal sealed record Fragmentation(int MsLevel, double? PrecursorMz);
