using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MsiPS.Tests.Architecture;

/// <summary>The project's own C# source, parsed.</summary>
internal static class SourceTree
{
    /// <summary>The symbols of each edition, since code behind #if must follow the rules too.</summary>
    public static readonly string[] Editions = ["NET", "NETFRAMEWORK"];

    /// <summary>Every file below a folder. Each tree's path is relative to that folder, with forward slashes.</summary>
    public static SyntaxTree[] Read(string folder, string edition = "NET") =>
    [
        .. Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(file => Parse(File.ReadAllText(file), RelativePath(folder, file), edition)),
    ];

    public static SyntaxTree Parse(string code, string path, string edition = "NET")
    {
        var options = new CSharpParseOptions(LanguageVersion.Latest, preprocessorSymbols: [edition]);
        return CSharpSyntaxTree.ParseText(code, options, path);
    }

    /// <summary>The file and line of a node, as an editor links them.</summary>
    public static string PlaceOf(SyntaxNode node) =>
        $"{node.SyntaxTree.FilePath}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";

    private static string RelativePath(string folder, string file) =>
        Path.GetRelativePath(folder, file).Replace('\\', '/');
}
