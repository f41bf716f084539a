namespace MsiPS.Engine.Spectra.Stored;

/// <summary>The columns, rows and planes to read. A null list lets any pass, so the default reads all.</summary>
internal readonly record struct PositionFilter(int[]? X, int[]? Y, int[]? Z);
