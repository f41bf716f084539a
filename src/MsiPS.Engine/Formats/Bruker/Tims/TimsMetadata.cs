using System.Globalization;
using MsiPS.Engine.Formats.Sqlite;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>The table GlobalMetadata: what holds for the whole run.</summary>
internal sealed class TimsMetadata
{
    private readonly Dictionary<string, string> values = new(StringComparer.OrdinalIgnoreCase);

    public TimsMetadata(SqliteFile database)
    {
        foreach (var row in database.Require("GlobalMetadata").Require("Key", "Value").Read("Key", "Value"))
        {
            if (row is [string key, string or long or double])
            {
                values[key] = Convert.ToString(row[1], CultureInfo.InvariantCulture)!.Trim();
            }
        }
    }

    public bool IsClosed => Number("ClosedProperly") != 0;

    public bool HasCentroids => Number("HasLineSpectra") != 0;

    public bool HasProfiles => Number("HasProfileSpectra") is not (null or 0);

    public string? Software =>
        Text("AcquisitionSoftware") is { } name ? $"{name} {Text("AcquisitionSoftwareVersion")}".Trim() : null;

    /// <summary>Null where it is absent or empty.</summary>
    public string? Text(string key) => values.TryGetValue(key, out var text) && text.Length > 0 ? text : null;

    public double? Number(string key) =>
        double.TryParse(Text(key), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
