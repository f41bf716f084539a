using MsiPS.Engine.Reports.Builders;
using MsiPS.Engine.Reports.Writers;

namespace MsiPS.Engine.Reports;

/// <summary>
/// One self-contained HTML file. Builders/ turns matrices and rows into the view models of Views/, and Writers/ turns
/// those into HTML. The file holds no clock time, so equal runs give equal bytes.
/// </summary>
internal static class HtmlReport
{
    /// <param name="stream">Is left open.</param>
    /// <param name="items">Matrices and rows, in any order.</param>
    /// <param name="notices">Warnings, errors and notes of the run.</param>
    /// <param name="title">In place of the data set's name.</param>
    /// <param name="work">Gets a warning for a drawing that fails.</param>
    public static void Write(
        Stream stream, IReadOnlyList<PlainRow> items, IEnumerable<Notice> notices, string? title, Work work)
    {
        var report = ReportBuilder.Build(items, notices, title, work);
        ReportWriter.Write(stream, report, work);
    }
}
