namespace MsiPS.Tests.Architecture;

public class LayeringTests
{
    private static readonly string Engine = Path.Combine(Shared.Checkout, "src", "MsiPS.Engine");

    private static readonly Lazy<FolderUse[]> EngineUses = new(() =>
        [.. SourceTree.Editions.SelectMany(edition => FolderUse.FindIn(SourceTree.Read(Engine, edition)))]);

    [Fact]
    public void Every_file_of_the_engine_lies_in_a_layer_and_has_its_folders_namespace()
    {
        Assert.All(SourceTree.Read(Engine), tree =>
        {
            var folders = tree.FilePath.Split('/')[..^1];
            Assert.True(Layering.LineOf(tree.FilePath) >= 0, $"{tree.FilePath} lies in no layer.");
            Assert.Contains($"namespace MsiPS.Engine.{string.Join('.', folders)};", tree.ToString());
        });
    }

    [Fact]
    public void A_folder_uses_only_the_lines_below_it()
    {
        Assert.Contains(EngineUses.Value, use => use is { From: "Import", To: "Spectra" });
        Assert.Empty(Layering.UpwardOrSideways(EngineUses.Value));
    }

    [Fact]
    public void Sibling_folders_form_no_cycle() => Assert.Empty(Layering.InCycles(EngineUses.Value));

    [Fact]
    public void The_manual_shows_the_same_lines()
    {
        var manual = File.ReadAllText(Path.Combine(Shared.Checkout, "docs", "architecture.md"));
        var diagram = manual.Split("```text\n")[1].Split("```")[0].Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var shown = diagram.Select(line => line.Split(' ').Where(word => word.EndsWith('/')));
        Assert.Equal(Layering.Lines.Select(line => line.Select(folder => folder + "/")), shown);
    }

    [Theory]
    [InlineData("Numerics", "Formats", 1)]
    [InlineData("KeyIons", "Regions/Tissue", 1)]
    [InlineData("Formats/Csv", "Numerics", 0)]
    [InlineData("Regions/Tissue", "Regions", 0)]
    public void A_use_is_seen_even_where_it_names_no_type(string user, string used, int faults)
    {
        var uses = FolderUse.FindIn(
        [
            SourceTree.Parse("class A { int B() => 1.Twice(); }", $"{user}/A.cs"),
            SourceTree.Parse("static class C { public static int Twice(this int n) => 2 * n; }", $"{used}/C.cs"),
        ]);

        Assert.Single(uses);
        Assert.Equal(faults, Layering.UpwardOrSideways(uses).Count());
    }

    [Fact]
    public void A_cycle_is_seen_by_way_of_a_third_folder_and_of_subfolders()
    {
        FolderUse[] chain = [new("F/A/Deep", "F/B", ""), new("F/B", "F/C/Deep", ""), new("F", "F/A", "")];
        Assert.Empty(Layering.InCycles(chain));
        Assert.Equal(3, Layering.InCycles([.. chain, new("F/C", "F/A", "")]).Count());
    }
}
