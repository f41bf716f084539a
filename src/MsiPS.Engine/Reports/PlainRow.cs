namespace MsiPS.Engine.Reports;

/// <summary>Anything that was piped in, as it would stand in a table.</summary>
/// <param name="Value">The object itself.</param>
/// <param name="Cells">
/// Reads its properties. It is called only for rows that are shown, on the thread that writes the report.
/// </param>
internal sealed record PlainRow(object Value, Func<IEnumerable<(string Name, object? Value)>> Cells);
