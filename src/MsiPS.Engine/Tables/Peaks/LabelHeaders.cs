using System.Text.RegularExpressions;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>The names that labels have as columns of a peak table.</summary>
internal static class LabelHeaders
{
    /// <summary>Marks a label whose name would otherwise be taken for an m/z, a position or row numbers.</summary>
    private const string Prefix = "label:";

    /// <summary>Numbers that name groups, such as doses, take few fractional values. Intensities take many.</summary>
    private const int MostFractionalValues = 50;

    /// <summary>These labels get their own spelling, in whatever letter case a table has them.</summary>
    private static readonly string[] StandardLabels = [Label.Region, Label.Sample];

    /// <summary>A name that holds an m/z, or what a spreadsheet or script leaves in place of one it has lost.</summary>
    private static readonly Regex SpoiltMz = new(
        "[0-9][0-9][.,][0-9]|^#|^(n/?a|nan|null|[+-]?inf(inity)?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>A label's column name, which is marked where it would be read as anything else.</summary>
    public static string HeaderOf(string label)
    {
        var header = new TableHeader("", 0, [label]);
        var readsAsIon = MzHeaders.MzIn(label) is not null;
        var readsAsPosition = PixelNames.IsPixel(label)
            || header.Is(0, [.. PixelNames.X, .. PixelNames.Y, .. PixelNames.Z]);
        var losesItsName = header.IsUnnamed(0) || LabelOf(label) != label;
        return readsAsIon || readsAsPosition || losesItsName ? Prefix + label : label;
    }

    /// <summary>The name of the label that a column becomes.</summary>
    public static string LabelOf(string header)
    {
        if (header.StartsWith(Prefix, StringComparison.Ordinal) && header != Prefix)
        {
            return header.Substring(Prefix.Length);
        }

        return Array.Find(StandardLabels, name => name.Equals(header, StringComparison.OrdinalIgnoreCase)) ?? header;
    }

    /// <summary>
    /// Whether a label holds numbers that stand among the ions, under a name like an m/z's, or in more kinds than a
    /// label has.
    /// </summary>
    public static bool MayBeIntensities(Label label, TableHeader header, int column)
    {
        var isMeantAsLabel = header.Names[column] != label.Name;
        if (isMeantAsLabel || !label.Values.All(value => CellNumbers.TryMass(value, out _)))
        {
            return false;
        }

        var standsAmongIons = IsIon(header, column - 1) && IsIon(header, column + 1);
        return standsAmongIons
            || SpoiltMz.IsMatch(label.Name)
            || label.Values.Count(value => !value.All(char.IsDigit)) > MostFractionalValues;
    }

    private static bool IsIon(TableHeader header, int column) =>
        column >= 0 && column < header.Count && MzHeaders.MzIn(header.Names[column]) is not null;
}
