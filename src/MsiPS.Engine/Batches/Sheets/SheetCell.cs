using System.Globalization;
using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Batches.Sheets;

/// <summary>One setting of one row. It is judged only when it is used, so that it fails no other acquisition.</summary>
internal sealed record SheetCell(string SheetPath, long Line, Setting Setting, string Text)
{
    // As -RegionCount allows.
    private const int FewestRegions = 2;
    private const int MostRegions = 100;

    /// <summary>Whether it takes back what a wider row or the command line has set.</summary>
    public bool SaysNone => Text.ToUpperInvariant() is "NONE" or "NO";

    /// <summary>Whether a cell leaves its setting to a wider row, or to the command line.</summary>
    public static bool IsBlank(Setting setting, string text) =>
        text.Length == 0 || CellText.MeansNone(text) || text == "N/A" || (text == "-" && setting != Setting.Polarity);

    /// <summary>The name of a matrix, which is checked unless the user's script has names of its own.</summary>
    public string AsMatrix(bool mustBeKnown)
    {
        try
        {
            if (mustBeKnown && !(Setting == Setting.Matrix && MatrixNames.IsAuto(Text)))
            {
                _ = MatrixPresets.Resolve(Text);
            }

            return Text;
        }
        catch (MsiException unknown)
        {
            throw new MsiException(unknown.ErrorId, unknown.Kind, $"{Place}: {unknown.Message}", unknown);
        }
    }

    /// <summary>Null where it is no number, and so names a file.</summary>
    public int? AsRegionCount()
    {
        const NumberStyles style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        if (!double.TryParse(Text.Replace(',', '.'), style, CultureInfo.InvariantCulture, out var count))
        {
            return null;
        }

        if (count is not (>= FewestRegions and <= MostRegions) || count != Math.Floor(count))
        {
            throw Invalid(Invariant($"is no number of regions from {FewestRegions} to {MostRegions}"));
        }

        return (int)count;
    }

    public SpectrumType AsSpectrumType() => Text.ToUpperInvariant() switch
    {
        "CENTROID" or "CENTROIDS" or "CENTROIDED" => SpectrumType.Centroid,
        "PROFILE" or "PROFILES" => SpectrumType.Profile,
        _ => throw Invalid("is neither Centroid nor Profile"),
    };

    public Polarity AsPolarity() => Text.ToUpperInvariant() switch
    {
        "POSITIVE" or "POS" or "+" => Polarity.Positive,
        "NEGATIVE" or "NEG" or "-" or "\u2212" => Polarity.Negative,
        _ => throw Invalid("is neither Positive nor Negative"),
    };

    /// <summary>The file's full path. A relative one starts at the first of the folders that has it.</summary>
    public string AsFile(IReadOnlyList<string> folders) =>
        FindFile(folders) ?? throw Invalid($"is no file in {Prose.Quoted(folders.Distinct())}");

    /// <summary>Null where there is no such file.</summary>
    public string? FindFile(IReadOnlyList<string> folders)
    {
        if (Text.IndexOfAny(Path.GetInvalidPathChars()) >= 0)
        {
            return null;
        }

        // A sheet that was written on Windows serves a cluster too.
        string[] spellings = [Text, Text.Replace('\\', '/')];
        var paths = folders.SelectMany(folder => spellings.Select(spelling => Path.Combine(folder, spelling)));
        return paths.Where(File.Exists).Select(Path.GetFullPath).FirstOrDefault();
    }

    private string Place => Invariant($"'{SheetPath}', line {Line}");

    private MsiException Invalid(string fault) => new(
        "SampleSheetValueInvalid",
        ErrorKind.InvalidData,
        $"{Place}: {TableRow.Shown(Text)} under {Setting} {fault}. Correct it, or leave the cell empty.");
}
