namespace MsiPS.Tests.Architecture;

public class ReadabilityTests
{
    [Fact]
    public void The_source_has_one_thought_a_statement()
    {
        var source = Path.Combine(Shared.Checkout, "src");
        var trees = SourceTree.Editions.SelectMany(edition => SourceTree.Read(source, edition));
        var faults = trees.SelectMany(DenseCode.FindIn).Distinct().ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("var a = b ? 1 : c ? 2 : 3;", 1)]
    [InlineData("var a = b ? 1 : throw new E();", 1)]
    [InlineData("var (a, b) = (1, 2);", 1)]
    [InlineData("(a, b) = c ? (1, 2) : (3, 4);", 1)]
    [InlineData("int a = 1, b = 2;", 1)]
    [InlineData("var a = F() is var b && b > 0;", 1)]
    [InlineData("var a = b ? 1 : 2;", 0)]
    [InlineData("var (first, count) = Within(a);", 0)]
    [InlineData("(a[i], a[j]) = (a[j], a[i]);", 0)]
    public void Dense_forms_are_told_from_plain_ones(string statement, int faults) =>
        Assert.Equal(faults, DenseCode.FindIn(SourceTree.Parse(statement, "Example.cs")).Count());
}
