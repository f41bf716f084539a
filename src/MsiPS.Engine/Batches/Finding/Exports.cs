using System.Net;
using System.Text.RegularExpressions;
using MsiPS.Engine.Batches.Results;
using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches.Finding;

/// <summary>Keeps a batch from analysing one run twice, as the instrument left it and as it was exported.</summary>
/// <param name="destination">Whichever of the two has a result there stays the one that counts.</param>
/// <param name="minimumAge">A newer header may still be being written, and is not opened.</param>
internal sealed class Exports(BatchFolder destination, TimeSpan minimumAge)
{
    /// <summary>A header names its source files before its first spectrum, within a few thousand characters.</summary>
    private const int HeaderStartCharacters = 1 << 16;

    private static readonly Regex SourceAttribute =
        new(@"(?<=<sourceFile\s[^>]*\b(name|location)=(?<quote>[""'])).*?(?=\k<quote>)", RegexOptions.Singleline);

    private readonly Dictionary<BatchInput, string[]> sourceNames = [];

    /// <summary>
    /// Without a result of either, the export counts: the user made it on purpose, perhaps since the original cannot
    /// be read.
    /// </summary>
    public List<BatchInput> OnePerRun(List<BatchInput> found)
    {
        var inFolder = found.Where(IsImzml).ToLookup(export => FolderOf(export.Source));
        var originals = found.FindAll(input => !IsImzml(input) && input.Files is not PeakFile);
        var passedOver = new HashSet<BatchInput>();
        foreach (var original in originals)
        {
            var beside = inFolder[FolderOf(original.Source)].Where(export => IsExportOf(original, export));
            List<BatchInput> exports = [.. beside, .. inFolder[original.Source]];
            if (HasResult(original) || exports.TrueForAll(IsAbandoned))
            {
                passedOver.UnionWith(exports.Where(export => !HasResult(export)));
            }
            else
            {
                passedOver.Add(original);
            }
        }

        // Two formats of one name, such as a flex folder and its Analyze export, would share a result folder.
        foreach (var namesakes in originals.GroupBy(original => original.Key))
        {
            passedOver.UnionWith(namesakes.OrderByDescending(HasResult).Skip(1));
        }

        return found.FindAll(input => !passedOver.Contains(input));
    }

    private static bool IsImzml(BatchInput input) => input.Files is ImzmlPair;

    private static string? FolderOf(string path) => Path.GetDirectoryName(path);

    private static bool AreAlike(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private bool HasResult(BatchInput input) =>
        ResultRecord.TryRead(destination.ResultOf(input.Key))?.Source is { } source
        && AreAlike(source.Split('/', '\\')[^1], Path.GetFileName(input.Source));

    /// <summary>A header whose ibd never came must not stand in for a whole run.</summary>
    private bool IsAbandoned(BatchInput export) =>
        Readiness.AgeOf(export.Source) >= Readiness.LongestPause
        && export.Files.FindMissingFile() is not null
        && !HasResult(export);

    private bool IsExportOf(BatchInput original, BatchInput export)
    {
        if (AreAlike(original.Files.Name, export.Files.Name))
        {
            return true;
        }

        if (!sourceNames.TryGetValue(export, out var names))
        {
            names = ReadSourceNames(export.Source);
            sourceNames.Add(export, names);
        }

        return Array.Exists(names, name => AreAlike(name, Path.GetFileName(original.Source)));
    }

    /// <summary>
    /// The last two parts of each source path that a header states, since it may name a file within the run's folder.
    /// </summary>
    private string[] ReadSourceNames(string imzmlPath)
    {
        try
        {
            if (Readiness.AgeOf(imzmlPath) < minimumAge)
            {
                return [];
            }

            using var reader = new StreamReader(InputFile.Open(imzmlPath));
            var start = new char[HeaderStartCharacters];
            var text = new string(start, 0, reader.ReadBlock(start, 0, start.Length));
            var paths = SourceAttribute.Matches(text).Cast<Match>()
                .Select(match => Uri.UnescapeDataString(WebUtility.HtmlDecode(match.Value)));
            return [.. paths.SelectMany(path => path.TrimEnd('/', '\\').Split('/', '\\').TakeLast(2))];
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            // Its own row says why it cannot be read.
            return [];
        }
    }
}
