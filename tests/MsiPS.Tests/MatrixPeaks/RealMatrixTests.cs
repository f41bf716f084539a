using MsiPS.Engine.Import;
using MsiPS.Engine.MatrixPeaks;

namespace MsiPS.Tests.MatrixPeaks;

public class RealMatrixTests
{
    private static readonly Lazy<PeakMatrix> Bladder = new(() => Shared.Matrix("data/bladder-dhb"));
    private static readonly Lazy<PeakMatrix> Colonies =
        new(() => SpectrumImport.Read(Shared.File("data/vibrio-chca/vibrio.imzML"), new(), new(), new Work()));

    [Theory]
    [InlineData("5ppm")]
    [InlineData(null)]
    public void FindsDhbInTheBladderAndKeepsItsLipids(string? tolerance)
    {
        var kept = Check(Bladder.Value, "bladder-dhb", "DHB", "CHCA", tolerance, fewestFound: 7);
        double[] lipids = [741.531, 772.525, 798.541, 826.575];
        Assert.All(lipids, lipid => Assert.Contains(kept, mz => Math.Abs(mz - lipid) < 0.001));
    }

    [Theory]
    [InlineData("5ppm")]
    [InlineData(null)]
    public void FindsChcaInTheColoniesAndRemovesItsDimer(string? tolerance)
    {
        var kept = Check(Colonies.Value, "vibrio-chca", "CHCA", "DHB", tolerance, fewestFound: 11);
        var removed = Colonies.Value.Mz.Except(kept);
        Assert.All([379.093, 380.096], peak => Assert.Contains(removed, mz => Math.Abs(mz - peak) < 0.001));
    }

    /// <summary>Checks that the data's own matrix is found and no other, and returns the m/z that stay.</summary>
    private static IReadOnlyList<double> Check(
        PeakMatrix matrix, string folder, string own, string other, string? tolerance, int fewestFound)
    {
        var options = new MatrixSearchOptions { Tolerance = tolerance is null ? null : MassTolerance.Parse(tolerance) };
        MatrixSearch Search(string name) => MatrixAnnotation.Search(matrix, new(name), options, new Work());

        var search = Search(own);
        var present = search.Clusters.Where(cluster => cluster.IsPresent).ToList();
        var listed = Shared.Rows($"data/{folder}/matrix-matches.csv").ConvertAll(row => Shared.Number(row["theory"]));
        var foundCount = listed.Count(mz => present.Exists(cluster => Math.Abs(cluster.Mz - mz) < 2e-4));
        Assert.InRange(foundCount, fewestFound, listed.Count);

        Assert.All(
            [other, "Ag", "Au"],
            name => Assert.DoesNotContain(Search(name).Clusters, cluster => cluster.IsPresent));
        return MatrixRemoval.RemovePresent(search, new Work()).Mz;
    }
}
