namespace MsiPS.Engine.Formats.Csv;

/// <summary>Sizes that no real table reaches. Ten million m/z in a row, or a million pixels, are real.</summary>
internal static class TableLimits
{
    public const int Columns = 1 << 24;
    public const int Rows = 100_000_000;
    public const int CellBytes = 1 << 20;
    public const int LineBytes = 1 << 28;
    public const long DecompressedBytes = 1L << 38;
    public const long WorkbookBytes = 1L << 31;
    public const long SheetTextBytes = 1L << 28;

    /// <param name="path">The table.</param>
    /// <param name="what">Completes "The table has".</param>
    public static MsiException Exceeded(string path, string what) => new(
        "TableTooLarge",
        ErrorKind.LimitsExceeded,
        $"'{path}' has {what}, which is past the limit for a table. "
        + "Check that it is the right file and is not damaged, or split it.");

    public static MsiException LongCell(string path, long line) => Exceeded(
        path, Invariant($"a cell of more than {CellBytes >> 20} MB (or a quote that is never closed) on line {line}"));

    public static MsiException WideLine(string path, long line) =>
        Exceeded(path, Invariant($"more than {Columns:N0} columns on line {line}"));

    public static MsiException LongLine(string path) =>
        Exceeded(path, Invariant($"a line of more than {LineBytes >> 20} MB"));

    public static MsiException ManyRows(string path) => Exceeded(path, Invariant($"more than {Rows:N0} rows"));

    public static MsiException LargeArchive(string path) =>
        Exceeded(path, Invariant($"more than {DecompressedBytes >> 30} GB once decompressed"));
}
