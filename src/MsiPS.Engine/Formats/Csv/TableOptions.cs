using System.Text;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>What the user says about a table whose own content is ambiguous.</summary>
internal sealed record TableOptions(DecimalMark? DecimalMark = null, Encoding? Encoding = null)
{
    /// <summary>What is read in place of the file, where that is a workbook.</summary>
    public SheetText? Sheet { get; init; }

    public static TableOptions From(DecimalMark? mark, string? encoding) =>
        new(mark, encoding is null ? null : CodePages.Named(encoding));
}
