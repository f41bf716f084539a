namespace MsiPS.Engine.Formats.Csv;

/// <summary>Sizes that no real table reaches. Ten million m/z in a row, or a million pixels in one, are real.</summary>
internal static class TableLimits
{
    public const int Columns = 1 << 24;
    public const int Rows = 100_000_000;
    public const int CellBytes = 1 << 20;
    public const int LineBytes = 1 << 28;
    public const long DecompressedBytes = 1L << 38;

    public static MsiException Exceeded(string path, string what) => new(
        "TableTooLarge",
        ErrorKind.LimitsExceeded,
        $"'{path}' has {what}, which is past the limit for a table. Check that it is the right file and is not damaged, or split it.");

    public static MsiException LongCell(string path, long line) =>
        Exceeded(path, Invariant($"a cell of more than {CellBytes >> 20} MB (or a quote that is never closed) on line {line}"));

    public static MsiException WideLine(string path, long line) => Exceeded(path, Invariant($"more than {Columns:N0} columns on line {line}"));
}
