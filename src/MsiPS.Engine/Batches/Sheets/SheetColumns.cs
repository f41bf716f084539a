using System.Text.RegularExpressions;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Batches.Sheets;

/// <summary>What a sheet can set for an acquisition.</summary>
internal enum Setting
{
    Matrix,
    Calibrant,
    Regions,
    SpectrumType,
    Polarity,
    Compounds,
}

/// <summary>Tells what each column of a batch's sample sheet means.</summary>
internal static class SheetColumns
{
    /// <summary>The first that a sheet has names its acquisitions, so a file's name goes before a sample's.</summary>
    public static readonly string[] KeyNames =
    [
        "Acquisition", "File", "FileName", "Path", "Dataset", "Pattern", "Sample", "SampleName", "SampleId", "Name",
    ];

    /// <summary>Where a row fills several columns of one setting, the first here counts.</summary>
    private static readonly Dictionary<Setting, string[]> NamesOf = new()
    {
        [Setting.Matrix] = ["Matrix", "MaldiMatrix"],
        [Setting.Calibrant] = ["Calibrant"],
        [Setting.Regions] = ["RegionPath", "RegionFile", "RegionsPath", "RegionsFile", "Regions", "RegionCount"],
        [Setting.SpectrumType] = ["SpectrumType"],
        [Setting.Polarity] = ["Polarity"],
        [Setting.Compounds] = ["CompoundPath", "CompoundFile", "CompoundList", "Compounds"],
    };

    /// <summary>A column with one of these in its name was probably meant to set something.</summary>
    private static readonly Regex SettingWord = new("MATRI|CALIB|REGION|SPECTR|POLAR|COMPOUND|DATABASE");

    /// <summary>The columns of each setting that the sheet has. It warns of those that only look like one.</summary>
    public static Dictionary<Setting, int[]> Find(Table table, Work work)
    {
        var header = table.Header;
        var columns = NamesOf.ToDictionary(
            setting => setting.Key,
            setting => setting.Value.Where(name => header.Has(name)).Select(name => header.Find(name)).ToArray());

        var used = columns.Values.SelectMany(each => each).Append(header.Find(KeyNames));
        var doubtful = Enumerable.Range(0, header.Count).Except(used)
            .Select(column => header.Names[column])
            .Where(LooksLikeSetting)
            .ToList();
        if (doubtful.Count > 0)
        {
            work.Warn(
                "SampleSheetColumnUnknown",
                $"In '{table.Path}', nothing is set by {Prose.Quoted(doubtful)}. "
                + $"The columns that count are {Prose.List(NamesOf.Keys.Select(setting => setting.ToString()))}.");
        }

        return columns;
    }

    private static bool LooksLikeSetting(string name)
    {
        var key = TableHeader.KeyOf(name);
        var known = NamesOf.Values.SelectMany(names => names).Select(TableHeader.KeyOf);
        return SettingWord.IsMatch(key) || known.Any(each => WithOneLetterLess(each).Overlaps(WithOneLetterLess(key)));
    }

    /// <summary>Two words share one of these if a letter is added, dropped, changed or swapped with the next.</summary>
    private static HashSet<string> WithOneLetterLess(string word) =>
        [word, .. Enumerable.Range(0, word.Length).Select(letter => word.Remove(letter, 1))];
}
