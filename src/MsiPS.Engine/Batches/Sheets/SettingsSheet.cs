using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Batches.Sheets;

/// <summary>
/// A batch's sample sheet. Each setting of an acquisition comes from the row that names it most exactly and has a value
/// for that setting.
/// </summary>
internal sealed class SettingsSheet
{
    private const int RowsNamedInMessage = 6;

    private readonly string path;
    private readonly string[] folders;
    private readonly List<SheetRow> rows = [];

    /// <param name="path">A full path.</param>
    /// <param name="batchFolder">Where the files that it names are sought after its own folder.</param>
    /// <param name="work">Gets its warnings.</param>
    public SettingsSheet(string path, string batchFolder, Work work)
    {
        this.path = path;
        folders = [Path.GetDirectoryName(path)!, batchFolder];

        const string needed = "a column Acquisition, and one for each setting, such as Matrix";
        var table = Table.Open(path, header => header.Has(SheetColumns.KeyNames), needed, work);
        var key = table.Header.Find(SheetColumns.KeyNames);
        var columns = SheetColumns.Find(table, work);
        try
        {
            rows.AddRange(table.Rows().Select(row => ReadRow(row, key, columns)));
        }
        catch (MsiException empty) when (empty.ErrorId == "TableEmpty")
        {
            // A new sheet has only its header.
        }
    }

    /// <summary>False for a user's script, which may know matrices that MsiPS does not.</summary>
    public bool ChecksMatrices { get; init; } = true;

    public AnalysisOptions Apply(BatchInput acquisition, AnalysisOptions defaults)
    {
        var ranked = rows.ToLookup(row => row.Pattern.Rank(acquisition))
            .Where(rank => rank.Key is not null)
            .OrderByDescending(rank => rank.Key)
            .ToList();
        var cells = Enum.GetValues<Setting>().Select(setting => CellOf(setting, ranked, acquisition));
        return cells.OfType<SheetCell>().Aggregate(defaults, With);
    }

    /// <summary>
    /// The tables that a row names with their ending, or by a name that no raw acquisition has. The sheet itself and
    /// the files in its cells are none.
    /// </summary>
    public IEnumerable<BatchInput> ChooseTables(List<BatchInput> raw, List<BatchInput> tables)
    {
        var files = rows.SelectMany(row => row.Cells)
            .Where(cell => cell.Setting is Setting.Regions or Setting.Compounds)
            .Select(cell => cell.FindFile(folders));
        var auxiliary = new HashSet<string?>(files.Append(path), StringComparer.OrdinalIgnoreCase);

        var patterns = rows.ConvertAll(row => row.Pattern);
        var withEnding = patterns.FindAll(pattern => PeakFile.HasEnding(pattern.Text));
        var bare = patterns.Except(withEnding).Where(pattern => !raw.Exists(pattern.Names)).ToList();
        bool IsNamed(BatchInput table) =>
            withEnding.Exists(pattern => pattern.Rank(table) is not null) || bare.Exists(each => each.Names(table));

        return tables.Where(table => !auxiliary.Contains(table.Source) && IsNamed(table));
    }

    /// <summary>A misspelt name would otherwise leave its acquisition with the wrong settings, in silence.</summary>
    public void WarnOfUnusedRows(IReadOnlyList<BatchInput> acquisitions, Work work)
    {
        var unused = rows.FindAll(row => acquisitions.All(acquisition => row.Pattern.Rank(acquisition) is null));
        if (unused.Count > 0)
        {
            work.Warn(
                "SampleSheetRowUnused",
                $"These rows of '{path}' match no acquisition: "
                + $"{Prose.Quoted(unused.Select(row => row.Pattern.Text), RowsNamedInMessage)}. "
                + "Check their spelling, unless they are yet to be measured.");
        }
    }

    private SheetRow ReadRow(TableRow row, int key, Dictionary<Setting, int[]> columns)
    {
        var cells = new List<SheetCell>();
        foreach (var (setting, itsColumns) in columns)
        {
            var texts = itsColumns.Select(column => row[column].Trim());
            if (texts.FirstOrDefault(text => !SheetCell.IsBlank(setting, text)) is { } value)
            {
                cells.Add(new SheetCell(path, row.Line, setting, value));
            }
        }

        return new SheetRow(new NamePattern(row[key], folders[0]), cells);
    }

    private SheetCell? CellOf(Setting setting, List<IGrouping<int?, SheetRow>> ranked, BatchInput acquisition)
    {
        var best = ranked
            .Select(rank => rank.SelectMany(row => row.Cells).Where(cell => cell.Setting == setting).ToList())
            .FirstOrDefault(cells => cells.Count > 0);
        if (best is null)
        {
            return null;
        }

        if (best.Find(cell => !cell.Text.Equals(best[0].Text, StringComparison.OrdinalIgnoreCase)) is { } rival)
        {
            throw new MsiException(
                "SampleSheetRowsConflict",
                ErrorKind.InvalidData,
                Invariant($"Lines {best[0].Line} and {rival.Line} of '{path}' both fit '{acquisition.RelativePath}', ")
                + $"and differ under {setting}. Remove one, or add a row with its exact path.");
        }

        return best[0];
    }

    private AnalysisOptions With(AnalysisOptions options, SheetCell cell)
    {
        var given = cell.SaysNone ? null : cell;
        return cell.Setting switch
        {
            Setting.Matrix => options with { Matrix = given?.AsMatrix(ChecksMatrices) },
            Setting.Calibrant => options with { Calibrant = given?.AsMatrix(ChecksMatrices) },
            Setting.SpectrumType => options with { SpectrumType = given?.AsSpectrumType() },
            Setting.Polarity => options with { Polarity = given?.AsPolarity() },
            Setting.Compounds => options with { CompoundPath = given?.AsFile(folders) },
            _ => WithRegions(options, given),
        };
    }

    private AnalysisOptions WithRegions(AnalysisOptions options, SheetCell? cell)
    {
        var count = cell?.AsRegionCount();
        return options with { RegionCount = count, RegionPath = count is null ? cell?.AsFile(folders) : null };
    }

    private sealed record SheetRow(NamePattern Pattern, List<SheetCell> Cells);
}
