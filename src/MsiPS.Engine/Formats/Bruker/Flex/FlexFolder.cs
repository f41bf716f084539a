using System.Globalization;
using System.Text.RegularExpressions;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Formats.Bruker.Flex;

/// <summary>The folder of one spectrum, as in run/0_R00X012Y034/1/1SRef, which holds an acqu and a fid.</summary>
/// <param name="Path">The folder.</param>
/// <param name="SpotName">Such as 0_A1; null where it has been copied out of its spot's folder.</param>
internal sealed record FlexFolder(string Path, string? SpotName)
{
    private const string FidName = "fid";

    private static readonly Regex SpotFolderName = new(@"\A[0-9]{1,2}_\S+\z", RegexOptions.CultureInvariant);
    private static readonly Regex AreaInName = new("_R(?<area>[0-9]{1,9})X", RegexOptions.CultureInvariant);

    public string Acqu => System.IO.Path.Combine(Path, AcquFile.Name);

    public string Fid => System.IO.Path.Combine(Path, FidName);

    /// <summary>Null unless the spot is named as a pixel of an image.</summary>
    public (int X, int Y)? Position => AreaNumber is null ? null : PixelNames.PositionIn(SpotName!);

    public int? AreaNumber => AreaInName.Match(SpotName ?? "").Groups["area"] is { Success: true } digits
        ? int.Parse(digits.Value, CultureInfo.InvariantCulture)
        : null;

    public bool HasAnyFile => File.Exists(Acqu) || File.Exists(Fid);

    /// <summary>Null where it has both.</summary>
    public string? MissingFile => Array.Find([Acqu, Fid], file => !File.Exists(file));

    public static bool IsSpectrumFile(string path) => System.IO.Path.GetFileName(path) is AcquFile.Name or FidName;

    /// <summary>The spot's folder that a folder is, or lies one or two levels within; null for any other.</summary>
    public static DirectoryInfo? SpotAround(DirectoryInfo folder)
    {
        if (SpotFolderName.IsMatch(folder.Name))
        {
            return folder;
        }

        var repeat = IsRepeat(folder) ? folder : folder.Parent;
        return repeat is { Parent: { } spot } && IsRepeat(repeat) && SpotFolderName.IsMatch(spot.Name) ? spot : null;
    }

    /// <summary>
    /// Every folder in the place of a spectrum, under a run or a part of one. A spot that has none yet stands for its
    /// own. It lists folders only as they are asked for.
    /// </summary>
    public static IEnumerable<FlexFolder> Under(DirectoryInfo folder)
    {
        var itself = new FlexFolder(folder.FullName, SpotAround(folder)?.Name);
        if (itself.HasAnyFile)
        {
            return [itself];
        }

        // A run may itself be named like a spot, as 1_brain is.
        if (itself.SpotName is null || SpotsIn(folder).Any())
        {
            return SpotsIn(folder).SelectMany(InSpot);
        }

        return IsRepeat(folder)
            ? folder.EnumerateDirectories().Select(inner => itself with { Path = inner.FullName })
            : InSpot(folder);
    }

    public static IEnumerable<DirectoryInfo> SpotsIn(DirectoryInfo run) =>
        run.EnumerateDirectories("*_*").Where(inner => SpotFolderName.IsMatch(inner.Name));

    private static IEnumerable<FlexFolder> InSpot(DirectoryInfo spot) => spot.EnumerateDirectories()
        .Where(IsRepeat)
        .SelectMany(repeat => repeat.EnumerateDirectories())
        .DefaultIfEmpty(spot)
        .Select(inner => new FlexFolder(inner.FullName, spot.Name));

    /// <summary>Each measurement of a spot has a folder with its number.</summary>
    private static bool IsRepeat(DirectoryInfo folder) => folder.Name.All(char.IsAsciiDigit);
}
