using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MsiPS.Tests.Architecture;

/// <summary>A place where code in one folder names something that is declared in another.</summary>
internal sealed record FolderUse(string From, string To, string Example)
{
    /// <summary>What the project files import everywhere.</summary>
    private const string GlobalUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using MsiPS.Engine.Runtime;
        """;

    /// <summary>
    /// One use for each pair of folders. Names are resolved by the compiler, so a use counts whether it comes through
    /// a using directive, a full name, an extension method or a constant.
    /// </summary>
    public static FolderUse[] FindIn(IReadOnlyList<SyntaxTree> trees)
    {
        var usings = CSharpSyntaxTree.ParseText(GlobalUsings, (CSharpParseOptions)trees[0].Options);
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true);

        // Under this name the compiler lets the code see the model's internal members.
        var compilation = CSharpCompilation.Create("MsiPS.Engine", [usings, .. trees], Libraries(), options);
        return
        [
            .. trees.SelectMany(tree => UsesIn(tree, compilation.GetSemanticModel(tree)))
                .Where(use => use.From != use.To)
                .DistinctBy(use => (use.From, use.To)),
        ];
    }

    public override string ToString() => $"{From} uses {To} ({Example})";

    private static IEnumerable<FolderUse> UsesIn(SyntaxTree tree, SemanticModel model) =>
        from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
        let resolved = model.GetSymbolInfo(name)
        let symbol = resolved.Symbol ?? resolved.CandidateSymbols.FirstOrDefault()
        where symbol is not (null or INamespaceSymbol)
        from declaration in symbol.Locations
        where declaration.IsInSource
        let example = $"{symbol.Name} at {SourceTree.PlaceOf(name)}"
        select new FolderUse(FolderOf(tree), FolderOf(declaration.SourceTree), example);

    private static string FolderOf(SyntaxTree tree) => string.Join('/', tree.FilePath.Split('/')[..^1]);

    private static IEnumerable<MetadataReference> Libraries() =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) != "MsiPS.Engine.dll")
            .Select(path => MetadataReference.CreateFromFile(path));
}
