using MsiPS.Engine.Formats;

namespace MsiPS.Commands;

/// <summary>
/// Resolves paths through PowerShell's provider, so that they follow the current location and PowerShell drives.
/// </summary>
internal static class Paths
{
    /// <summary>The full path, exactly as typed. It need not exist.</summary>
    public static string Literal(SessionState session, string path)
    {
        try
        {
            var resolved = session.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            if (provider.Name != "FileSystem")
            {
                throw Unusable(path, $"It belongs to the {provider.Name} provider.");
            }

            return Path.GetFullPath(resolved);
        }
        catch (Exception cause) when (IsProviderFailure(cause) || cause is ArgumentException or NotSupportedException)
        {
            throw Unusable(path, cause.Message);
        }
    }

    /// <summary>
    /// The files that a path names. A file of exactly that name wins over reading brackets as wildcards.
    /// </summary>
    public static IReadOnlyList<string> Files(
        SessionState session, string path, bool isLiteral, PathKind kind = PathKind.File)
    {
        var mayBeLiteral = isLiteral || path.IndexOfAny(['*', '?']) < 0;
        var literal = mayBeLiteral ? Literal(session, path) : null;
        if (File.Exists(literal) || Directory.Exists(literal))
        {
            return [Accepted(literal!, kind)];
        }

        var isPattern = !isLiteral && WildcardPattern.ContainsWildcardCharacters(path);
        var entries = isPattern ? EntriesMatching(session, path) : [];
        var matches = entries.FindAll(File.Exists);

        // A cmdlet that reads no folders refuses them by name where they are all that the wildcard finds.
        if (kind == PathKind.Acquisition || matches.Count == 0)
        {
            matches = entries.FindAll(entry => File.Exists(entry) || AcquisitionFormats.IsRawFolder(entry));
        }

        if (matches.Count == 0)
        {
            throw new MsiException(
                "FileNotFound",
                ErrorKind.ObjectNotFound,
                $"There is no file '{literal ?? path}'. Check the spelling, and the current location.");
        }

        return [.. matches.Select(match => Accepted(match, kind)).Distinct()];
    }

    /// <summary>The files that several paths name, each once.</summary>
    public static string[] AllFiles(SessionState session, IEnumerable<string> paths) =>
        [.. paths.SelectMany(path => Files(session, path, isLiteral: false)).Distinct()];

    /// <summary>The file that a path names, which must be the only one.</summary>
    public static string OneFile(SessionState session, string path, PathKind kind = PathKind.File)
    {
        var files = Files(session, path, isLiteral: false, kind);
        if (files.Count != 1)
        {
            throw new MsiException(
                "PathAmbiguous",
                ErrorKind.InvalidArgument,
                $"'{path}' matches {Prose.Count(files.Count, "file")}: {Prose.Quoted(files, 3)}. Name one of them.");
        }

        return files[0];
    }

    private static string Accepted(string path, PathKind kind)
    {
        if (kind == PathKind.Acquisition)
        {
            return AcquisitionFormats.Recognize(path)?.MainPath ?? path;
        }

        var isFolder = Directory.Exists(path);
        if (isFolder || kind == PathKind.Imzml)
        {
            AcquisitionFormats.RefuseOtherThanImzml(path);
        }

        if (isFolder)
        {
            throw new MsiException(
                "PathIsFolder",
                ErrorKind.InvalidArgument,
                $"'{path}' is a folder. Give a file, or a wildcard for the files in it.");
        }

        return path;
    }

    private static List<string> EntriesMatching(SessionState session, string pattern)
    {
        try
        {
            var matches = session.Path.GetResolvedProviderPathFromPSPath(pattern, out _);
            return [.. matches.OrderBy(file => file, NaturalOrder.Instance)];
        }
        catch (Exception cause) when (IsProviderFailure(cause) || cause is WildcardPatternException)
        {
            return [];
        }
    }

    private static bool IsProviderFailure(Exception cause) =>
        cause is SessionStateException or ProviderInvocationException;

    private static MsiException Unusable(string path, string cause) => new(
        "PathInvalid",
        ErrorKind.InvalidArgument,
        $"'{path}' is no usable path. {cause} Give a path on a file system drive.");
}
