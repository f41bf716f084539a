using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.Import;
using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Tables.Peaks;

namespace MsiPS.Tests.MatrixPeaks;

public class RealMatrixTests
{
    private static readonly Dictionary<string, Lazy<PeakMatrix>> Data = new()
    {
        ["bladder-dhb"] = new(() => Shared.Matrix("data/bladder-dhb")),
        ["vibrio-chca"] = new(() => Import("data/vibrio-chca/vibrio.imzML")),
        ["cells-dhb"] = new(() => Import("data/cells-dhb/cells.imzML")),
        ["scils-dhb"] = new(() => Table("data/scils-dhb")),
    };

    [Theory]
    [InlineData("5ppm")]
    [InlineData(null)]
    public void FindsDhbInTheBladderAndKeepsItsLipids(string? tolerance)
    {
        var kept = KeptAfterFindingAllListed("bladder-dhb", "DHB", tolerance);
        double[] lipids = [741.531, 772.525, 798.541, 826.575];
        Assert.All(lipids, lipid => Assert.Contains(kept, mz => Math.Abs(mz - lipid) < 0.001));
    }

    [Theory]
    [InlineData("5ppm")]
    [InlineData(null)]
    public void FindsChcaInTheColoniesAndRemovesItsDimer(string? tolerance)
    {
        var removed = Data["vibrio-chca"].Value.Mz.Except(KeptAfterFindingAllListed("vibrio-chca", "CHCA", tolerance));
        Assert.All([379.093, 380.096], peak => Assert.Contains(removed, mz => Math.Abs(mz - peak) < 0.001));
    }

    [Fact]
    public void FindsTheStrongestClustersOfATableAndRemovesTheirTwins()
    {
        var table = Data["scils-dhb"].Value;
        var search = Search(table, "DHB");

        Assert.InRange(search.Clusters.Count(cluster => cluster.IsPresent), 40, int.MaxValue);
        AssertPresent(search, [431.037, 449.048, 471.030, 585.064, 607.046], daltons: 0.001);

        var kept = MatrixRemoval.RemovePresent(search, new Work()).Mz;
        var twins = IonFamilies.Find(table, new Work()).Where(ion => ion.Role == IonRole.Twin).ToList();
        Assert.Contains(twins, twin => !kept.Contains(twin.Mz));
        Assert.All(twins, twin => Assert.Equal(kept.Contains(twin.ComparedMz!.Value), kept.Contains(twin.Mz)));
    }

    [Fact]
    public void FindsTheLadderOfTheCellsOnTheScaleOfTheirLipids()
    {
        var search = Search(Data["cells-dhb"].Value, "DHB");
        AssertPresent(search, [551.015, 566.989, 582.963, 598.937], daltons: 0.001);

        // The lipids lie 99 to 115 ppm high, so the ion at 759.060 is [4M-4H+3Na+2K]+ and not [5M-4H2O-H+Na+K]+.
        Assert.InRange(search.OffsetPpm, 80, 130);
        Assert.DoesNotContain(search.Clusters, cluster => cluster.IsPresent && Math.Abs(cluster.Mz - 759.036) < 0.002);
    }

    [Theory]
    [InlineData("bladder-dhb", "DHB")]
    [InlineData("vibrio-chca", "CHCA")]
    [InlineData("cells-dhb", "DHB")]
    [InlineData("scils-dhb", "DHB")]
    public void NoOtherPresetFindsACluster(string folder, string own)
    {
        var matrix = Data[folder].Value;
        var sample = new SearchedSample(matrix, new(), new Work());
        var others = MatrixPresets.Names.Where(name => !MatrixPresets.Resolve(name).Unit.Equals(UnitOf(own)));
        Assert.All(others, name =>
        {
            var candidates = new MatrixChoice(name).CandidatesFor(matrix, new Work());
            var search = MatrixAnnotation.Judge(sample, name, candidates, new Work());
            Assert.DoesNotContain(search.Clusters, cluster => cluster.IsPresent);
        });

        static Formula UnitOf(string name) => MatrixPresets.Resolve(name).Unit;
    }

    [Theory]
    [InlineData("sloping-error", 28)]
    [InlineData("dalton-error", 26)]
    public void FollowsAnErrorThatChangesAlongTheAxis(string folder, int fewest)
    {
        var planted = Shared.Rows($"cases/{folder}/clusters.csv").ConvertAll(row => row["formula"]);
        var present = Search(Table($"cases/{folder}"), "DHB").Clusters.Where(cluster => cluster.IsPresent);
        var isPlanted = present.ToLookup(cluster => planted.Contains(cluster.Formula));
        Assert.InRange(isPlanted[true].Count(), fewest, planted.Count);
        Assert.InRange(isPlanted[false].Count(), 0, 1);
    }

    private static PeakMatrix Import(string path) => SpectrumImport.Read(Shared.File(path), new(), new(), new Work());

    private static PeakMatrix Table(string folder) =>
        PeakTableReader.Read(Shared.File($"{folder}/peaks.csv.gz"), new(), new Work());

    private static MatrixSearch Search(PeakMatrix matrix, string name, string? tolerance = null)
    {
        var options = new MatrixSearchOptions { Tolerance = tolerance is null ? null : MassTolerance.Parse(tolerance) };
        return MatrixAnnotation.Search(matrix, new(name), options, new Work());
    }

    private static void AssertPresent(MatrixSearch search, IEnumerable<double> masses, double daltons) => Assert.All(
        masses,
        mz => Assert.Contains(search.Clusters, cluster => cluster.IsPresent && Math.Abs(cluster.Mz - mz) < daltons));

    private static IReadOnlyList<double> KeptAfterFindingAllListed(string folder, string name, string? tolerance)
    {
        var search = Search(Data[folder].Value, name, tolerance);
        var listed = Shared.Rows($"data/{folder}/matrix-matches.csv").Select(row => Shared.Number(row["theory"]));
        AssertPresent(search, listed, daltons: 2e-4);
        return MatrixRemoval.RemovePresent(search, new Work()).Mz;
    }
}
