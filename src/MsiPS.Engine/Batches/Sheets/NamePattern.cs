using System.Text.RegularExpressions;

namespace MsiPS.Engine.Batches.Sheets;

/// <summary>
/// A sheet's name for acquisitions: a name or a path, with or without its ending, in any letter case, and perhaps with
/// PowerShell's wildcards.
/// </summary>
internal sealed class NamePattern
{
    /// <summary>Above the rank of any wildcard, which grows with its plain characters.</summary>
    private const int RankOfName = int.MaxValue - 1;

    private const int RankOfPath = int.MaxValue;

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex Part = new(@"\*+|\?|\[(?<set>[^\[\]]+)\]|.", RegexOptions.Singleline);

    /// <summary>A run and its export are one acquisition, so the name of either stands for both.</summary>
    private static readonly Regex RawEnding = new(@"\.(d|imzML|ibd|hdr|img)\z", AnyCase);

    private readonly string sheetFolder;
    private readonly bool isPath;
    private readonly int wildcardRank;
    private readonly Regex wildcard;

    /// <param name="cell">As the user typed it.</param>
    /// <param name="sheetFolder">A path may start here, as well as at the batch's folder.</param>
    public NamePattern(string cell, string sheetFolder)
    {
        this.sheetFolder = WithSlashes(sheetFolder).TrimEnd('/') + "/";
        Text = Regex.Replace(WithSlashes(cell.Trim()), @"^(\./)+|/+\z", "").Normalize();
        isPath = Text.Contains('/');

        // An ending only breaks a tie, or *.imzML would outrank *_neg.
        var stem = PeakFile.WithoutEnding(RawEnding.Replace(Text, ""));
        var plainCount = stem.Count(character => character is not ('*' or '?'));
        wildcardRank = (2 * plainCount) + (stem == Text ? 0 : 1);

        var parts = Part.Matches(Text).Cast<Match>();
        wildcard = new Regex($@"^{string.Concat(parts.Select(Translate))}\z", AnyCase);
    }

    public string Text { get; }

    /// <summary>Whether it is the acquisition's own name or path, and no wildcard for it.</summary>
    public bool Names(BatchInput acquisition) => Rank(acquisition) >= RankOfName;

    /// <summary>Higher for a pattern that says more about the acquisition; null where it does not match.</summary>
    public int? Rank(BatchInput acquisition)
    {
        var fullForms = FormsOf(acquisition).Select(form => form.Normalize()).ToList();
        var endingLength = Path.GetFileName(acquisition.Source).Length - acquisition.Files.Name.Length;
        var bareForms = fullForms.ConvertAll(form => form.Substring(0, form.Length - endingLength));

        var isExact = fullForms.Contains(Text, StringComparer.OrdinalIgnoreCase)
            || bareForms.Contains(Text, StringComparer.OrdinalIgnoreCase)
            || bareForms.Contains(RawEnding.Replace(Text, ""), StringComparer.OrdinalIgnoreCase);
        if (isExact)
        {
            return isPath ? RankOfPath : RankOfName;
        }

        return fullForms.Concat(bareForms).Any(wildcard.IsMatch) ? wildcardRank : null;
    }

    private static string WithSlashes(string path) => path.Replace('\\', '/');

    private static string Translate(Match part)
    {
        if (part.Groups["set"].Success)
        {
            // Brackets are common in names, so they stand for themselves too.
            return $"(?:{Regex.Escape(part.Value)}|{AnyOf(part.Groups["set"].Value)})";
        }

        return part.Value[0] switch
        {
            '*' => ".*",
            '?' => ".",
            _ => Regex.Escape(part.Value),
        };
    }

    private static string AnyOf(string set)
    {
        string Code(char character) => Invariant($@"\u{(int)character:X4}");
        string Range(Match match) => match.Length == 1 || match.Value[0] > match.Value[2]
            ? string.Concat(match.Value.Select(Code))
            : $"{Code(match.Value[0])}-{Code(match.Value[2])}";

        return $"[{Regex.Replace(set, ".-.|.", Range, RegexOptions.Singleline)}]";
    }

    private IEnumerable<string> FormsOf(BatchInput acquisition)
    {
        if (!isPath)
        {
            return [Path.GetFileName(acquisition.Source)];
        }

        var source = WithSlashes(acquisition.Source);
        var isBelowSheet = source.StartsWith(sheetFolder, StringComparison.OrdinalIgnoreCase);
        return [acquisition.RelativePath, source, isBelowSheet ? source.Substring(sheetFolder.Length) : source];
    }
}
