using System.Text.RegularExpressions;

namespace MsiPS;

/// <summary>What the labels of an annotated matrix say of an ion. Each text is null without a name.</summary>
internal static class IonNames
{
    /// <summary>The labels that make one name, and so stay or go together.</summary>
    public static readonly string[] LabelNames = [Label.Compound, Label.Adduct, Label.Formula, Label.CompoundClass];

    public static bool HasNames(this PeakMatrix matrix) => matrix.IonLabels.ContainsKey(Label.Compound);

    public static string? IonLabel(this PeakMatrix matrix, string name, int ion) =>
        matrix.IonLabels.TryGetValue(name, out var label) ? label[ion] : null;

    public static string? CompoundOf(this PeakMatrix matrix, int ion) => matrix.IonLabel(Label.Compound, ion);

    public static string? AdductOf(this PeakMatrix matrix, int ion) => matrix.IonLabel(Label.Adduct, ion);

    /// <summary>The name of the ion that has exactly this m/z.</summary>
    public static string? CompoundAt(this PeakMatrix matrix, double mz) =>
        Array.BinarySearch(matrix.Data.Mz, mz) is >= 0 and var ion ? matrix.CompoundOf(ion) : null;

    /// <summary>As in PC 34:1 / PE 37:1 [M+K]+.</summary>
    public static string? NameWithAdduct(this PeakMatrix matrix, int ion) =>
        matrix.CompoundOf(ion) is { } compound ? $"{compound} {matrix.AdductOf(ion)}".TrimEnd() : null;

    /// <summary>The isomers of one name, or their classes. A label may end with a count of those it omits.</summary>
    public static IEnumerable<string> Isomers(string? text) => (text ?? "")
        .Split([Label.IsomerSeparator], StringSplitOptions.RemoveEmptyEntries)
        .Where((name, index) => index == 0 || !Regex.IsMatch(name, @"\A[0-9]+ more\z"));
}
