namespace MsiPS.Commands;

/// <summary>Resolves paths through PowerShell's provider, so that they follow the current location and PowerShell drives.</summary>
internal static class Paths
{
    public static string Literal(SessionState session, string path)
    {
        try
        {
            var resolved = session.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == "FileSystem"
                ? Path.GetFullPath(resolved)
                : throw Unusable(path, $"It belongs to the {provider.Name} provider.");
        }
        catch (Exception cause) when (cause is SessionStateException or ProviderInvocationException or ArgumentException or NotSupportedException)
        {
            throw Unusable(path, cause.Message);
        }
    }

    /// <summary>The files that a path names. A file of exactly that name wins over reading brackets as wildcards.</summary>
    public static IReadOnlyList<string> Files(SessionState session, string path, bool isLiteral)
    {
        var literal = isLiteral || path.IndexOfAny(['*', '?']) < 0 ? Literal(session, path) : null;
        if (File.Exists(literal))
        {
            return [literal!];
        }

        if (Directory.Exists(literal))
        {
            throw new MsiException(
                "PathIsFolder", ErrorKind.InvalidArgument, $"'{literal}' is a folder. Give a file, or a wildcard for the files in it.");
        }

        var matches = !isLiteral && WildcardPattern.ContainsWildcardCharacters(path) ? Matches(session, path) : [];
        return matches.Count > 0 ? matches : throw new MsiException(
            "FileNotFound", ErrorKind.ObjectNotFound, $"There is no file '{literal ?? path}'. Check the spelling, and the current location.");
    }

    /// <summary>The files that several paths name, each once.</summary>
    public static string[] AllFiles(SessionState session, IEnumerable<string> paths) =>
        [.. paths.SelectMany(path => Files(session, path, isLiteral: false)).Distinct()];

    public static string OneFile(SessionState session, string path)
    {
        var files = Files(session, path, isLiteral: false);
        return files.Count == 1 ? files[0] : throw new MsiException(
            "PathAmbiguous",
            ErrorKind.InvalidArgument,
            $"'{path}' matches {Prose.Count(files.Count, "file")}: {Prose.Quoted(files, 3)}. Name one of them.");
    }

    private static List<string> Matches(SessionState session, string pattern)
    {
        try
        {
            return [.. session.Path.GetResolvedProviderPathFromPSPath(pattern, out _).Where(File.Exists).OrderBy(file => file, NaturalOrder.Instance)];
        }
        catch (Exception cause) when (cause is SessionStateException or WildcardPatternException or ProviderInvocationException)
        {
            return [];
        }
    }

    private static MsiException Unusable(string path, string cause) =>
        new("PathInvalid", ErrorKind.InvalidArgument, $"'{path}' is no usable path. {cause} Give a path on a file system drive.");
}
