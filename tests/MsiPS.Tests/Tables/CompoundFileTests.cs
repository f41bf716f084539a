using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Tables.CompoundLists;

namespace MsiPS.Tests.Tables;

public sealed class CompoundFileTests : TableFiles
{
    private const string Pc = "A1 | PC(16:0/18:1(9Z)) | PC | C42H82NO8P";

    private static readonly string LipidMapsSdf = Record(
        "M  CHG  2   1  -1   7   1",
        "HMDB_ID=HMDB0007972",
        "LM_ID=A1",
        "NAME=PC(16:0/18:1(9Z))",
        "SYSTEMATIC_NAME=1-hexadecanoyl",
        "MAIN_CLASS=Glycerophosphocholines [GP01]",
        "EXACT_MASS=759.577807",
        "FORMULA=C42H82NO8P",
        "ABBREVIATION=PC 34:1");

    private static readonly string HmdbSdf = Record(
        "M  CHG  1   2   1",
        "DATABASE_ID=HMDB0000097",
        "FORMULA=C5H14NO",
        "JCHEM_IUPAC=(2-hydroxyethyl)trimethylazanium",
        "HMDB_ID=HMDB0000097",
        "GENERIC_NAME=Choline",
        "SYNONYMS=Bilineurine;\nFORMULA\nC2H6");

    [Theory]
    [InlineData("id\tname\tformula\nA1\tPC(16:0/18:1(9Z))\tC42H82NO8P\n")]
    [InlineData("mol_id,mol_name,formula,inchi\nA1,PC(16:0/18:1(9Z)),C42H82NO8P,\"InChI=1S/C42H82NO8P/c1-6,8\"\n")]
    [InlineData(
        "LM_ID\tNAME\tABBREVIATION\tFORMULA\tEXACT_MASS\tMAIN_CLASS\n"
        + "A1\tPC(16:0/18:1(9Z))\tPC 34:1\tC42H82NO8P\t759.5778\tGlycerophosphocholines [GP01]\n")]
    [InlineData("HMDB_ID,NAME,CHEMICAL_FORMULA,AVERAGE_MASS,MONO_MASS\nA1,PC(16:0/18:1(9Z)),C42H82NO8P,760.1,759.6\n")]
    [InlineData("group,formula,adduct,mz,moleculeNames,moleculeIds\ng,C42H82NO8P,M+K,798.54,PC(16:0/18:1(9Z)),A1\n")]
    public void The_tables_of_databases_keep_their_names_and_ids(string table)
    {
        Assert.Equal([Pc], Read(Utf8(table)));
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void SDF_files_and_workbooks_are_told_by_their_content_however_they_are_packed()
    {
        var sdf = Utf8(LipidMapsSdf + HmdbSdf.Replace("\n", "\r\n") + Record("", "Formula=CH4") + "\n");
        string[] expected = [Pc, "HMDB0000097 | Choline |  | C5H14NO[M]+", " | Title |  | CH4"];
        Assert.Equal(expected, Read(sdf));
        Assert.Equal(expected, Read(Gzip(sdf)));
        Assert.Equal(expected, Read(Workbooks.Zip(new() { ["README"] = [1], ["structures.sdf"] = sdf })));

        var workbook = Workbooks.WithRows(["Id", "Name", "Formula"], ["A1", "PC(16:0/18:1(9Z))", "C42H82NO8P"]);
        Assert.Equal([Pc], Read(workbook));
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void The_record_in_which_an_SDF_file_is_cut_is_left_out()
    {
        var cut = LipidMapsSdf + HmdbSdf[..(HmdbSdf.IndexOf("C5H14NO", StringComparison.Ordinal) + 5)];
        Assert.Equal([Pc], Read(Utf8(cut)));
        Assert.Equal(["TableMayBeCutShort"], Work.WarningIds());
    }

    [Theory]
    [InlineData("C5H14NO+", "", "C5H14NO[M]+")]
    [InlineData("[C5H14NO]+", "", "C5H14NO[M]+")]
    [InlineData("C5H14NO (+1)", "", "C5H14NO[M]+")]
    [InlineData("C3H5O3\u2212", "", "C3H5O3[M]-")]
    [InlineData("C5H14NO", "", "C5H14NO[M]+ C5H14NO[M]-")]
    [InlineData("C5H8NO4", "-1", "C5H8NO4[M]-")]
    [InlineData("C5H9NO4", "-1", "C5H9NO4")]
    [InlineData("C9H18NO", "0", "C9H18NO")]
    [InlineData("C34H32FeN4O4", "", "C34H32FeN4O4")]
    [InlineData("C34H32FeN4O4", "1", "C34H32FeN4O4[M]+")]
    [InlineData("C41H73D7NO8P", "", "C41H73[2H]7NO8P")]
    [InlineData("[13C6]H12O6", "", "[13C]6H12O6")]
    [InlineData("C10H10Ru", "", "C10H10Ru")]
    public void A_charge_is_taken_from_the_sign_the_column_or_the_valences(string formula, string charge, string ions)
    {
        var compounds = Compounds(Utf8($"formula,charge\n{formula},{charge}\n"));
        Assert.Equal(ions, string.Join(' ', compounds.Select(compound => $"{compound.Formula}{compound.IonName}")));
    }

    [Fact]
    public void Unusable_formulas_are_counted_by_their_cause()
    {
        string[] formulas =
        [
            "C6H12O6", "C5H10R2", "C2H4X", "(C6H10O5)nH2O", "C2H4O*", "C17H19NO3.HCl", "C6H8O7\u00B7H2O", "C6H5O7-3",
            "C6H5O7(3-)", "[C14H30N2O4]2+", "C14H30N2O4++", "C6H12O6-d7", "c6h12o6", "", "NA",
        ];
        var table = Utf8("name,formula,mass\n" + string.Concat(formulas.Select(formula => $"a,{formula},100\n")));
        Assert.Single(Compounds(table));
        Assert.Contains(
            "14 rows have no usable formula (2 empty; 2 unreadable; 4 with R, X or n; 2 of a salt or hydrate; "
            + "4 with several charges), such as 'C5H10R2' on line 3",
            Assert.Single(Work.Warnings).Text);

        Work = new();
        Assert.Equal(9, CompoundFile.Read(Write(table), new(), Work).Compounds.Count);
        Assert.Contains("6 matched by mass alone, 6 left out", Assert.Single(Work.Warnings).Text);

        Expect.Error("CompoundsUnusable", () => Compounds(Utf8("name,mass\na,100\n")), "Find-MsiCompound");
    }

    [Theory]
    [InlineData("PE(P-18:0/20:4)", "PE O-")]
    [InlineData("Cer (d18:1/16:0)", "Cer")]
    [InlineData("Hex2Cer 34:1;O2", "Hex2Cer")]
    [InlineData("Vitamin B12", "given")]
    public void A_class_comes_from_lipid_shorthand_or_else_from_its_column(string name, string expected) =>
        Assert.Equal(expected, Compounds(Utf8($"name,formula,class\n{name},CH4,given\n"))[0].Class);

    [Theory]
    [InlineData("M+NH4", "[M+NH4]+")]
    [InlineData("[M+Na]+; +K; -H", "[M+Na]+ [M+K]+")]
    [InlineData("", "[M+H]+")]
    [InlineData("unknown", "[M+H]+")]
    public void An_entrys_own_adducts_replace_the_usual_ones(string cell, string expected)
    {
        var compound = Compounds(Utf8($"name,formula,adduct\na,CH4,{cell}\n"))[0];
        Assert.Equal(expected, string.Join(' ', compound.AdductsIn(Polarity.Positive, [Adduct.Parse("+H")])));
    }

    [Fact]
    public void Names_under_an_unknown_heading_are_not_lost_in_silence()
    {
        Assert.Equal("CH4", Compounds(Utf8("Stoff,formula\nMethan,CH4\n"))[0].Name);
        Assert.Matches("'Stoff'.*NameColumnNotFound", Assert.Single(Work.Warnings).Text);
    }

    [Fact]
    public void All_of_Human_GEM_is_read()
    {
        var list = CompoundFile.ReadFormulas(Shared.File("data/compounds/human-gem.tsv"), new(), Work);
        Assert.Equal(2678, list.Compounds.Select(compound => compound.Id).Distinct().Count());
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void Damaged_lists_give_compounds_or_our_own_error() => Fuzzer.Run(
        [
            Utf8(LipidMapsSdf + HmdbSdf),
            Utf8("mol_name,formula,charge\na,[C5H14NO]+,1\nb,C5H8NO4,-1\n"),
            Utf8("name,formula,adduct\na,C6H12O6,[2M+2Na-H2O]2+; -H\n"),
        ],
        bytes => Assert.All(Compounds(bytes), compound => Assert.True(compound.Formula.IsPossible)));

    private static string Record(string charges, params string[] fields) =>
        "Title\n  Drawn in 2D\n\n  1  0  0  0  0  0            999 V2000\n"
        + $"    0.0000    0.0000    0.0000 C   0  0  0  0  0  0\n{charges}\nM  END\n"
        + string.Concat(fields.Select(field => $"> <{field.Replace("=", ">\n")}\n\n"))
        + "$$$$\n";

    private IReadOnlyList<Compound> Compounds(byte[] file) =>
        CompoundFile.ReadFormulas(Write(file), new(), Work).Compounds;

    private IEnumerable<string> Read(byte[] file) => Compounds(file).Select(compound =>
        $"{compound.Id} | {compound.Name} | {compound.Class} | {compound.Formula}{compound.IonName}");
}
