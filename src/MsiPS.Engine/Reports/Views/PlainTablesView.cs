namespace MsiPS.Engine.Reports.Views;

/// <summary>A plain table for each type of row that has no section of its own.</summary>
internal sealed record PlainTablesView(IReadOnlyList<PlainTableView> Tables) : ResultView;

/// <summary>Rows of one type.</summary>
/// <param name="Title">The type's name, in words.</param>
/// <param name="Columns">The names of the rows' properties.</param>
/// <param name="Rows">Each has a cell for every column that is shown.</param>
internal sealed record PlainTableView(string Title, Excerpt<string> Columns, Excerpt<IReadOnlyList<PlainCell>> Rows);

internal abstract record PlainCell;

internal sealed record MzCell(double Mz) : PlainCell;

/// <summary>A floating-point number of unknown meaning.</summary>
internal sealed record NumberCell(double Number) : PlainCell;

/// <summary>Any other value, as it would stand in a CSV file.</summary>
internal sealed record TextCell(string Text) : PlainCell;
