using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Compounds;

namespace MsiPS.Tests.Compounds;

/// <summary>
/// Expected m/z are sums of tabulated atomic masses, and isotope heights come from natural abundances.
/// </summary>
public sealed class CompoundSearchTests : TableFiles
{
    private const string Pc341 = "Name,Formula\nPC 34:1,C42H82NO8P\n";

    [Theory]
    [InlineData(760.58508, "[M+H]+", Polarity.Positive)]
    [InlineData(777.61163, "[M+NH4]+", Polarity.Positive)]
    [InlineData(782.56703, "[M+Na]+", Polarity.Positive)]
    [InlineData(798.54096, "[M+K]+", Polarity.Positive)]
    [InlineData(758.57053, "[M-H]-", Polarity.Negative)]
    [InlineData(794.54721, "[M+Cl]-", Polarity.Negative)]
    public void The_default_adducts_follow_the_polarity_and_match_within_20_ppm(
        double mz, string adduct, Polarity polarity)
    {
        var matrix = Ions(polarity, mz * (1 - 21e-6), mz * (1 + 19e-6));
        var match = Assert.Single(Find(matrix, Pc341));
        Assert.Equal(("PC 34:1", "C42H82NO8P", adduct), (match.Compound, match.Formula, match.Adduct));
        Assert.Equal(19, match.MassErrorPpm, 0.05);

        var opposite = polarity == Polarity.Positive ? Polarity.Negative : Polarity.Positive;
        Assert.Empty(Find(matrix, Pc341, new() { Polarity = opposite }));
    }

    [Fact]
    public void Adducts_may_have_several_charges_or_molecules_but_must_fit_the_polarity()
    {
        var options = new CompoundOptions
        {
            Adducts = [Adduct.Parse("[M+2H]2+"), Adduct.Parse("[2M+H]+")],
            Tolerance = MassTolerance.Ppm(1),
        };
        var matches = Find(Ions(Polarity.Positive, 380.79618, 760.58508, 1520.16289), Pc341, options);
        Assert.Equal(["[M+2H]2+", "[2M+H]+"], matches.Select(match => match.Adduct));
        Expect.Error("AdductPolarityWrong", () => Find(Ions(Polarity.Negative, 100), Pc341, options), "Negative");
    }

    [Theory]
    [InlineData(
        "HMDB_ID,NAME,CHEMICAL_FORMULA,AVERAGE_MASS,MONO_MASS\nA1,\"glucose, D\",C6H12O6,180.1559,180.0634\n",
        "glucose, D",
        "A1")]
    [InlineData(
        "accession,name,average_molecular_weight,monisotopic_molecular_weight\nA1,glucose,180.1559,180.0634\n",
        "glucose",
        "A1")]
    [InlineData(
        "\"Downloaded today\"\nLM_ID\tCOMMON_NAME\tSYSTEMATIC_NAME\tEXACT_MASS\tFORMULA\n"
        + "A1\t-\t5\" hexose\t180.0634\tC6H12O6\n",
        "5\" hexose",
        "A1")]
    [InlineData("Compound;Mass (Da)\nglucose;180,063\n", "glucose", null)]
    [InlineData("Name,m/z\nglucose,181.0707\n", "glucose", null)]
    [InlineData("formula\nC6H12O6\n", "C6H12O6", null)]
    public void Tables_are_read_as_databases_and_people_write_them(string text, string name, string? id)
    {
        var match = Assert.Single(Find(Ions(Polarity.Positive, 181.0707), text));
        Assert.Equal((name, id), (match.Compound, match.Id));
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void Unusable_formulas_are_counted_in_one_warning_and_the_closest_match_comes_first()
    {
        const string table = "Name,Formula,Mass\na,C5H10R,103.099\nb,(CH2)n,\nc,,\ncholine,C5H14NO+,\n";
        var matches = Find(Ions(Polarity.Unknown, 104.10699), table);
        Assert.Equal([("choline", "[M]+"), ("a", "[M+H]+")], matches.Select(match => (match.Compound, match.Adduct)));
        Assert.Equal(["CompoundsUnusable", "PolarityAssumed"], Work.WarningIds());
        Assert.Matches("3 rows.*'C5H10R' on line 2: 1 matched by mass alone, 2 left out", Work.Warnings[0].Text);

        var anyIon = Ions(Polarity.Positive, 100);
        Expect.Error("CompoundsUnusable", () => Find(anyIon, "Name,Formula\na,R\n"), "'R' on line 2");
        Expect.Error("HeaderNotFound", () => Find(anyIon, "Name,Molecular weight\na,99\n"), "monoisotopic");
    }

    [Fact]
    public void Masses_beside_adducts_may_be_of_ions_which_is_said()
    {
        Assert.Empty(Find(Ions(Polarity.Positive, 181.0707), "Name,Mass,Adduct\nglucose,181.0707,M+H\n"));
        Assert.Equal(["MassAssumedNeutral"], Work.WarningIds());
    }

    [Theory]
    [InlineData(0.474, 0.126, true, 0.95, 1)]
    [InlineData(0.474, 5.000, true, 0.70, 0.85)]
    [InlineData(0.237, 0.063, true, 0.45, 0.55)]
    [InlineData(0.474, 0.126, false, 0, 0.01)]
    public void The_isotope_score_needs_the_right_heights_and_the_same_image(
        double first, double second, bool isAlike, double low, double high)
    {
        double[] heights = [1, first, second];
        double Intensity(int pixel, int ion) => heights[ion] * (ion == 0 || isAlike ? pixel + 1 : 100 - pixel);
        var matrix = Matrices.Of([760.5851, 761.5884, 762.5915], 100, Intensity);
        Assert.InRange(Assert.Single(Find(matrix.OnDisk(), Pc341)).IsotopeScore!.Value, low, high);
    }

    [Theory]
    [InlineData(1000, 0.0)]
    [InlineData(12, null)]
    public void A_missing_isotope_counts_only_where_it_should_have_been_detected(double height, double? score)
    {
        var matrix = Matrices.Of([760.5851, 900], 100, (pixel, ion) => (ion == 0 ? height : 10) + (pixel / 100.0));
        Assert.Equal(score, Assert.Single(Find(matrix, Pc341)).IsotopeScore);
    }

    private static PeakMatrix Ions(Polarity polarity, params double[] mz) =>
        new(Matrices.Of(mz, 3, (pixel, _) => pixel).Data with { Polarity = polarity });

    private List<CompoundMatch> Find(PeakMatrix matrix, string table, CompoundOptions options = null)
    {
        var compounds = CompoundTable.Read(Write(table), new(), Work);
        var search = new CompoundSearch(matrix, compounds, options ?? new(), Work);
        return [.. search.Find(matrix.AllIons(), Work)];
    }
}
