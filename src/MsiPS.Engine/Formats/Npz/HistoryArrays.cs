namespace MsiPS.Engine.Formats.Npz;

/// <summary>
/// A matrix's history as one table for each step. A row holds its kind, a name and a value; the first row holds the
/// command and the version of MsiPS.
/// </summary>
internal static class HistoryArrays
{
    private const int ColumnCount = 3;

    private const string CommandRow = "command";
    private const string ParameterRow = "parameter";
    private const string DetailRow = "detail";
    private const string WarningRow = "warning";

    public static void Write(NpzWriter npz, HistoryStep[] history)
    {
        for (var number = 0; number < history.Length; number++)
        {
            var step = history[number];
            string[][] rows =
            [
                [CommandRow, step.Command, step.ModuleVersion],
                .. step.Parameters.Select(pair => new[] { ParameterRow, pair.Key, pair.Value }),
                .. step.Details.Select(pair => new[] { DetailRow, pair.Key, pair.Value }),
                .. step.Warnings.Select(text => new[] { WarningRow, "", text }),
            ];
            npz.Table(ArrayName(number), rows, ColumnCount);
        }
    }

    public static HistoryStep[] Read(NpzReader npz)
    {
        var history = new List<HistoryStep>();
        for (var number = 0; npz.Has(ArrayName(number)); number++)
        {
            history.Add(ReadStep(npz, ArrayName(number)));
        }

        return [.. history];
    }

    private static HistoryStep ReadStep(NpzReader npz, string name)
    {
        var rows = npz.Table(name, ColumnCount);
        NpzReader.Require(rows.Length > 0 && rows[0][0] == CommandRow, name);

        var command = rows[0][1];
        var moduleVersion = rows[0][2];
        var byKind = rows.ToLookup(row => row[0], row => new KeyValuePair<string, string>(row[1], row[2]));
        var warnings = byKind[WarningRow].Select(row => row.Value);
        return new HistoryStep(command, byKind[ParameterRow], byKind[DetailRow], warnings, moduleVersion);
    }

    private static string ArrayName(int step) => Invariant($"history_{step}");
}
