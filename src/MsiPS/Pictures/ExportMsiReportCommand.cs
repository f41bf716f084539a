using MsiPS.Engine.Reports;
using MsiPS.Engine.Storage;

namespace MsiPS.Commands;

/// <summary>Writes one self-contained HTML report on the matrices and results that are piped in.</summary>
/// <remarks>
/// <para>
/// It opens with a summary in plain words and the acquisition's quality, has a section for each kind of result, and
/// ends with the history. Items may come in any order and from several data sets. Rows that have no section of their
/// own get a plain table. The file needs no network, and equal runs give equal bytes.
/// </para>
/// <para>
/// Warnings and errors may be piped in too. Each is shown with the method that gave it, so the report says why a result
/// is missing.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Export-MsiReport quality.html</code>
/// <para>Reports on the acquisition alone.</para>
/// </example>
/// <example>
/// <code>$clusters = $section | Find-MatrixCluster -Matrix DHB
/// $clean = $section | Remove-MatrixPeak -Cluster $clusters
/// $clusters, ($section, $clean | Get-MsiPrincipalComponent), ($clean | Get-KeyIon) |
///     Export-MsiReport report.html</code>
/// <para>
/// Shows the evidence for each matrix cluster, the components before and after their removal, and the key ions.
/// </para>
/// </example>
/// <example>
/// <code>$section | Get-KeyIon -MinimumFoldChange 100 3&gt;&amp;1 |
///     Export-MsiReport strict.html -Note 'Second run.'</code>
/// <para>Puts any warnings, and a remark, into the report.</para>
/// </example>
/// <seealso cref="ExportMsiPlotCommand"/>
/// <seealso cref="ExportIonImageCommand"/>
[Cmdlet(VerbsData.Export, "MsiReport", SupportsShouldProcess = true), OutputType(typeof(FileInfo))]
public sealed class ExportMsiReportCommand : ExporterCommand
{
    private readonly List<PlainRow> items = [];
    private readonly List<Notice> notices = [];
    private string fullPath = "";
    private bool hasRefusedFormatting;

    /// <summary>The HTML file to write. In a folder, it is named report.html.</summary>
    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>The report's heading, in place of the data set's name.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? Title { get; set; }

    /// <summary>
    /// Remarks for the summary. One that starts with a cmdlet's name and a colon also stands in that method's section.
    /// </summary>
    [Parameter, AllowNull, AllowEmptyCollection, AllowEmptyString]
    public string[]? Note { get; set; }

    /// <inheritdoc/>
    protected override void EndProcessing() => Emit(fullPath, work =>
    {
        var notes = Note ?? [];
        notices.AddRange(notes.Where(note => !string.IsNullOrWhiteSpace(note)).Select(Notice.FromNote));
        if (items.Count == 0 && notices.Count == 0)
        {
            work.Warn(
                "NothingToExport",
                $"Nothing was piped in, so '{fullPath}' was not written. Pipe in a peak matrix, and any results.");
            return [];
        }

        return WriteFile(fullPath, stream => HtmlReport.Write(stream, items, notices, Title, work));
    });

    private protected override void Prepare()
    {
        fullPath = new OneMatrixTarget(FullPath(Path), ".html").For("report");
        AtomicFile.CheckTarget(fullPath, Force);
    }

    private protected override IEnumerable<object> Accept(PSObject item, Work work)
    {
        if (NoticeOf(item.BaseObject) is { } notice)
        {
            notices.Add(notice);
        }
        else if (!LongForm.IsFormatting(item))
        {
            items.Add(new PlainRow(item.BaseObject, () => LongForm.OneLine(item)));
        }
        else if (!hasRefusedFormatting)
        {
            // One formatted table arrives as many items, and one error is enough.
            hasRefusedFormatting = true;
            throw Unsupported(item, "the rows themselves, without Format-Table or Format-List");
        }

        return [];
    }

    private static Notice? NoticeOf(object item) => item switch
    {
        WarningRecord warning => new(NoticeKind.Warning, CmdletOf(warning.InvocationInfo), warning.Message),
        ErrorRecord error => new(NoticeKind.Error, CmdletOf(error.InvocationInfo), TextOf(error)),
        IContainsErrorRecord failure => NoticeOf(failure.ErrorRecord),
        Exception failure => new(NoticeKind.Error, null, failure.Message),
        InformationalRecord record => new(NoticeKind.Note, CmdletOf(record.InvocationInfo), record.Message),
        string text => Notice.FromNote(text),
        _ => null,
    };

    private static string TextOf(ErrorRecord error)
    {
        var message = error.ErrorDetails?.Message ?? error.Exception.Message;
        return error.Exception is MsiException known ? $"{message} [{known.ErrorId}]" : message;
    }

    /// <summary>
    /// The cmdlet that a record is about. Write-Warning and Write-Error only pass on a script's words.
    /// </summary>
    private static string? CmdletOf(InvocationInfo? invocation)
    {
        var name = invocation?.MyCommand?.Name ?? "";
        if (name.Length == 0 || name.StartsWith("Write-", StringComparison.Ordinal))
        {
            return null;
        }

        return name;
    }
}
