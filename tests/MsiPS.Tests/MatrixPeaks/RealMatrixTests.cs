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
        Assert.All([741.531, 772.525, 798.541, 826.575], lipid => Assert.Contains(kept, mz => Math.Abs(mz - lipid) < 0.001));
    }

    [Theory]
    [InlineData("5ppm")]
    [InlineData(null)]
    public void FindsChcaInTheColoniesAndRemovesItsDimer(string? tolerance)
    {
        var kept = Check(Colonies.Value, "vibrio-chca", "CHCA", "DHB", tolerance, fewestFound: 11);
        Assert.All([379.093, 380.096], peak => Assert.Contains(Colonies.Value.Mz.Except(kept), mz => Math.Abs(mz - peak) < 0.001));
    }

    private static IReadOnlyList<double> Check(PeakMatrix matrix, string folder, string own, string other, string? tolerance, int fewestFound)
    {
        MatrixSearch Search(string name) => MatrixAnnotation.Search(
            matrix, new(name), new() { Tolerance = tolerance is null ? null : MassTolerance.Parse(tolerance) }, new Work());
        var search = Search(own);
        var listed = Shared.Rows($"data/{folder}/matrix-matches.csv").ConvertAll(row => Shared.Number(row["theory"]));
        Assert.InRange(
            listed.Count(mz => search.Clusters.Any(cluster => cluster.IsPresent && Math.Abs(cluster.Mz - mz) < 2e-4)), fewestFound, listed.Count);
        Assert.All([other, "Ag", "Au"], name => Assert.DoesNotContain(Search(name).Clusters, cluster => cluster.IsPresent));
        return MatrixRemoval.OfPresent(search, new Work()).Mz;
    }
}
