using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Compounds;
using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.Import;
using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Tests.Scenes.Names;

namespace MsiPS.Tests.Compounds;

public class RealAnnotationTests
{
    private static readonly CompoundList Lipids = CompoundList.BuiltIn(CompoundDatabase.Lipids);
    private static readonly Lazy<PeakMatrix> Bladder = new(() => Table("bladder-dhb"));
    private static readonly Lazy<PeakMatrix> Scils = new(() => Table("scils-dhb"));

    [Fact]
    public void NamesTheBladdersPublishedIonsFirst()
    {
        var work = new Work();
        var first = Annotator.Search(Bladder.Value, Lipids, new(), work).Rows.Where(row => row.Rank == 1).ToList();
        string NameAt(double mz) => first.Single(row => Math.Abs(row.Mz - mz) < 0.002).ToString();

        Assert.InRange(first.Count, 25, 79);
        Assert.Equal("SM 34:1;O2 [M+K]+", NameAt(741.531));
        Assert.Equal("PC 34:1 / PE 37:1 [M+K]+", NameAt(798.541));
        Assert.Equal("PE 38:1 / PC 35:1 [M+K]+", NameAt(812.557));
        Assert.Empty(work.Warnings);
    }

    [Fact]
    public void NamesATableWithoutPositionsAndGivesItNoChaos()
    {
        var search = Annotator.Search(Scils.Value, Lipids, new(), new Work());

        Assert.InRange(search.NamedCount, 100, int.MaxValue);
        Assert.All(search.Rows, row => Assert.Null(row.Msm));
    }

    [Fact]
    public void RecalibratesTheCellsAndNamesTheirLipid()
    {
        var cells = SpectrumImport.Read(Shared.File("data/cells-dhb/cells.imzML"), new(), new(), new Work());
        var rows = Annotator.Search(cells, Lipids, new(), new Work()).Rows;

        var lipid = rows.Single(row => Math.Abs(row.Mz - 782.65) < 0.01 && row.Names.Contains("PC 34:1"));
        Assert.Equal("[M+Na]+", lipid.Adduct);
        Assert.InRange(1e6 * ((lipid.Mz / lipid.CalibratedMz) - 1), 90, 120);
    }

    [Fact]
    public void NamesNothingOnceTheMassesAreScrambledAndWarns() => Assert.All(Enumerable.Range(1, 4), seed =>
    {
        var work = new Work();
        var options = new AnnotationOptions { Polarity = Polarity.Positive };

        Assert.InRange(Annotator.Search(Bladder.Value.Scrambled(seed), Lipids, options, work).NamedCount, 0, 1);
        Assert.Contains("AxisUnconfirmed", work.WarningIds());
    });

    [Fact]
    public void NamesAListOfOneCompoundOnTheAxisThatOtherLipidsConfirm()
    {
        var one = new CompoundList("one", [Compound.Molecule("SM", Formula.Parse("C39H79N2O6P"))]);
        var work = new Work();

        var rows = Annotator.Search(Bladder.Value.Moved(mz => mz * (1 + 30e-6)), one, new(), work).Rows;

        Assert.Equal(["[M+H]+", "[M+Na]+", "[M+K]+"], rows.Select(row => row.Adduct));
        Assert.Empty(work.Warnings);
    }

    [Fact]
    public void GivesNoIsobarsNameToALipidThatTheListLacks()
    {
        var isobar = new CompoundList("one", [Compound.Molecule("PE O-40:7", Formula.Parse("C45H78NO7P"))]);
        var options = new AnnotationOptions { IncludesUnnamed = true };

        var row = Assert.Single(Annotator.Search(Bladder.Value, isobar, options, new Work()).Rows);

        Assert.Equal(798.541, row.Mz, 0.001);
        Assert.InRange(row.QValue, 0.5, 1);
    }

    [Fact]
    public void FindsAndRemovesTheTablesMatrixAdducts()
    {
        var members = IonFamilies.Find(Scils.Value, new Work(), MatrixPresets.Resolve("DHB"));
        var adducts = Array.FindAll(members, member => member.Evidence == "+DHB-H2O");
        Assert.InRange(adducts.Length, 33, int.MaxValue);
        Assert.All(adducts, adduct => Assert.Equal(136.016, adduct.Mz - adduct.ComparedMz.Value, 0.01));

        var search = MatrixAnnotation.Search(Scils.Value, new("DHB"), new(), new Work());
        var kept = MatrixRemoval.RemoveWithAdducts(search, new Work()).Mz;
        var shared = search.Clusters.SelectMany(cluster => cluster.Ions).ToHashSet();
        Assert.DoesNotContain(adducts, adduct => kept.Contains(adduct.Mz) && !shared.Contains(adduct.Ion));
        Assert.Contains(kept, mz => Math.Abs(mz - 782.567) < 0.003);
    }

    /// <summary>The aim is none. 9AA misses it: chance gives it three, against several hundred for DHB.</summary>
    [Theory, InlineData("CHCA", 0), InlineData("9AA", 3)]
    public void FindsNextToNoAdductOfAMatrixThatIsNotThere(string matrix, int most)
    {
        var members = IonFamilies.Find(Scils.Value, new Work(), MatrixPresets.Resolve(matrix));
        Assert.InRange(members.Count(member => member.Role == IonRole.MatrixAdduct), 0, most);
    }

    private static PeakMatrix Table(string folder) =>
        PeakTableReader.Read(Shared.File($"data/{folder}/peaks.csv.gz"), new(), new Work());
}
