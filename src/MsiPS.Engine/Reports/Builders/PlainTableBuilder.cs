using System.Text.RegularExpressions;
using MsiPS.Engine.Reports.Page;

namespace MsiPS.Engine.Reports.Sections;

/// <summary>A plain table for each kind of row that has no section of its own.</summary>
internal sealed class PlainSection(Chapter chapter, Work work, IReadOnlyList<Section> others) : Section(chapter, work)
{
    private const int MostColumns = 30;

    public override string Title => "Other results";

    public override string[] Commands => ["Find-BlankPeak", "Find-MsiCompound", "Find-SimilarIonImage"];

    public override void Write()
    {
        var kinds = Chapter.Rows.Where(row => !others.Any(section => section.Shows(row.Value))).GroupBy(row => row.Value.GetType())
            .ToList();
        foreach (var rows in kinds)
        {
            var title = TitleOf(rows.Key);
            var shown = Body.First(rows, HtmlTables.MostRows, $"rows of the table \u201C{title}\u201D")
                .ConvertAll(row => row.Cells().ToLookup(cell => cell.Name, cell => cell.Value));
            var names = shown.SelectMany(cells => cells.Select(cell => cell.Key)).Distinct()
                .Where(name => name != "Dataset" || rows.First().Value is not MatrixRow);
            var columns = Body.First(names, MostColumns, $"columns of the table \u201C{title}\u201D");
            Body.Table(
                title, [.. columns.Select(name => (name, shown.ConvertAll(cells => Cells.Any(name, cells[name].FirstOrDefault()))))]);
        }

        Findings.AddRange(
            kinds.Count == 0
                ? []
                : [string.Join("; ", kinds.Select(rows => $"{TitleOf(rows.Key)}: {Prose.Count(rows.Count(), "row")}")) + "."]);
    }

    /// <summary>CompoundMatch becomes Compound match.</summary>
    private static string TitleOf(Type type) =>
        type.Name == "PSCustomObject"
            ? "Table"
            : Regex.Replace(type.Name.Split('`')[0], "(?<=[a-z])[A-Z]", capital => " " + capital.Value.ToLowerInvariant());
}
