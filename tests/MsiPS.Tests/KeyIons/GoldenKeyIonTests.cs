using MsiPS.Engine.KeyIons;

namespace MsiPS.Tests.KeyIons;

public class GoldenKeyIonTests
{
    [Theory]
    [InlineData("statistics.csv", 0)]
    [InlineData("statistics-null-threshold-3.csv", 3)]
    public void Statistics_match_the_original_program(string file, double nullThreshold)
    {
        var options = new KeyIonOptions { All = true, Scopes = [KeyIonScope.Pair], NullThreshold = nullThreshold };
        var rows = KeyIonFinder.Find(Shared.Matrix("golden/keyion"), options, new Work()).ToLookup(row =>
            (Math.Round(row.Mz, 3), row.Region, row.Versus));
        var expected = Shared.Rows($"golden/keyion/{file}");
        Assert.Equal(expected.Count, rows.Count);
        Assert.All(expected, line =>
        {
            var row = rows.Single(each => Math.Abs(each.Key.Item1 - Shared.Number(line["mz"])) < 0.002
                && (each.Key.Region, each.Key.Versus) == (line["region"], line["versus"])).First();
            AssertClose(line["p"], row.PValue, 1e-5);
            AssertClose(line["clamped_fold_change"], Clamped(row.FoldChange), 2e-3);
            var nullRatio = row.NullRatio is null ? null : Clamped(row.NullFraction / row.VersusNullFraction);
            AssertClose(line["clamped_null_ratio"], nullRatio, 2e-3);
        });
    }

    [Fact]
    public void Calls_match_the_reference_in_both_directions()
    {
        var published = new KeyIonOptions { Rule = KeyIonRule.Published };
        var rows = KeyIonFinder.Find(Shared.Matrix("golden/keyion"), published, new Work());
        var expected = Shared.Rows("golden/keyion/calls.csv").Select(line =>
            (Mz: Shared.Number(line["mz"]), Up: line["up_in"], Down: line["versus"])).Order().ToList();
        var pairs = rows.Where(row => row.Scope == KeyIonScope.Pair).ToLookup(row => row.Direction);
        Assert.Equal(expected, pairs[KeyIonDirection.Up].Select(row => (row.Mz, row.Region, row.Versus!)).Order());
        Assert.Equal(expected, pairs[KeyIonDirection.Down].Select(row => (row.Mz, row.Versus!, row.Region)).Order());

        var absolute = rows.Where(row => row.Scope == KeyIonScope.Absolute)
            .ToLookup(row => row.Direction, row => (row.Mz, row.Region));
        static IEnumerable<(double, string)> Thrice(IEnumerable<(double, string)> calls) =>
            calls.CountBy(call => call).Where(each => each.Value == 3).Select(each => each.Key).Order();
        Assert.Equal(Thrice(expected.Select(call => (call.Mz, call.Up))), absolute[KeyIonDirection.Up].Order());
        Assert.Equal(Thrice(expected.Select(call => (call.Mz, call.Down))), absolute[KeyIonDirection.Down].Order());
    }

    [Fact]
    public void The_lining_of_the_bladder_has_its_known_lipids()
    {
        var bladder = Shared.Matrix("data/bladder-dhb");
        var rows = KeyIonFinder.Find(bladder, new KeyIonOptions { Regions = ["6"], Versus = ["5"] }, new Work());
        Assert.All([798.541, 826.575], mz =>
            Assert.Contains(rows, row => Math.Abs(row.Mz - mz) < 0.005 && row.Direction == KeyIonDirection.Up));

        var againstRest = new KeyIonOptions { Regions = ["6"], Scopes = [KeyIonScope.Rest] };
        var markers = KeyIonFinder.Find(bladder, againstRest, new Work());
        Assert.Contains(markers.Take(5), row => Math.Abs(row.Mz - 798.541) < 0.005);
    }

    private static double? Clamped(double? ratio) => ratio is { } value ? Math.Clamp(value, 0.1, 10) : null;

    private static void AssertClose(string expected, double? actual, double share)
    {
        Assert.Equal(expected == "", actual is null);
        if (actual is { } value)
        {
            Assert.Equal(Shared.Number(expected), value, Shared.Number(expected) * share);
        }
    }
}
