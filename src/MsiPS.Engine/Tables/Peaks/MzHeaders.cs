using System.Text.RegularExpressions;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>Tells a column of intensities from a label by its name.</summary>
internal static class MzHeaders
{
    /// <summary>Marks a label whose name would otherwise be taken for an m/z, a position or row numbers.</summary>
    public const string LabelPrefix = "label:";

    public static readonly string[] MzColumn = ["m/z", "mass", "mz value"];

    /// <summary>R and pandas tell a repeated name apart by a further .1, and SCiLS Lab appends the interval.</summary>
    private static readonly Regex Named = new(
        @"\A(?:(?:m[/._ ]?z|mass)[\s_.:=-]*|X)?(?<mz>[0-9]+(?<fraction>[.,_][0-9]+)?(?:e[-+]?[0-9]+)?)(?(fraction)(?:\.[0-9]{1,2})?)"
        + @"[\s_]*(?:m/?z|Da|[(\[](?:m/?z|Da)[)\]])?\s*(?:(?:\u00B1|\+/-).*)?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>The m/z in 100.05, X100.05, mz_100.05, m/z 100,05 or 100.05 m/z ± 10 ppm; null for any other name.</summary>
    public static double? MzIn(string name) =>
        name.Length < 80 ? Number(name) ?? Number(Named.Match(name).Groups["mz"].Value.Replace('_', '.')) : null;

    private static double? Number(string text) => text.Length > 0 && CellNumbers.TryMass(text, out var mz) ? mz : null;
}
