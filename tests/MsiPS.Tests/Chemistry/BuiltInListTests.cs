using System.Text.RegularExpressions;
using MsiPS.Engine.Chemistry;

namespace MsiPS.Tests.Chemistry;

public sealed class BuiltInListTests
{
    /// <summary>Our name, and what Human-GEM calls the same compound.</summary>
    private const string Synonyms = """
        Phosphocreatine=creatine-phosphate|Dimethylarginine=NG,NG-dimethyl-L-arginine|Phosphoserine=3-phosphoserine
        Glutathione=GSH|Glutathione disulfide=GSSG|Cysteinylglycine=cys-gly|Phosphoethanolamine=ethanolamine-phosphate
        Glycerophosphoethanolamine=sn-glycerol-3-PE|XMP=xanthosine-5-phosphate|Fucose=6-deoxy-L-galactose
        Sorbitol=D-glucitol|N-Glycolylneuraminate=neungc|Deoxyribose 5-phosphate=2-deoxy-D-ribose-5-phosphate
        Dihydroxyacetone phosphate=DHAP|Phosphoenolpyruvate=PEP|Glycerophosphoinositol=sn-glycero-3-phospho-1-inositol
        Inositol trisphosphate=D-myo-inositol-1,4,5-trisphosphate|2-Oxoglutarate=AKG|Oxaloacetate=OAA
        Inositol hexakisphosphate=myo-inositol-hexakisphosphate|3-Hydroxybutyrate=(R)-3-hydroxybutanoate
        Azelate=azelaic acid|Muricholate=alpha-muricholic acid|Chenodeoxycholate=chenodiol|Coenzyme A=CoA
        Tauromuricholate=tauro-alpha-muricholic acid|Taurolithocholate 3-sulfate=sulfotaurolithocholate
        Estradiol=estradiol-17beta|Estrone sulfate=estrone 3-sulfate|S-Adenosylmethionine=SAM|Tetrahydrofolate=THF
        Nicotinamide mononucleotide=nicotinamide D-ribonucleotide|Nicotinamide riboside=nicotinamide ribonucleoside
        Thiamine diphosphate=thiamin-PP|5-Methyltetrahydrofolate=5-methyl-THF|Retinal=11-cis-retinal
        Protoporphyrin IX=protoporphyrin|Coproporphyrin=coproporphyrin III|Uroporphyrin=uroporphyrin III
        Kynurenate=4-hydroxy-2-quinolinecarboxylic acid
        """;

    private static IReadOnlyList<Compound> Lipids => CompoundList.BuiltIn(CompoundDatabase.Lipids).Compounds;

    private static IReadOnlyList<Compound> Metabolites => CompoundList.BuiltIn(CompoundDatabase.Metabolites).Compounds;

    [Fact]
    public void The_lipids_are_those_of_the_reference_list()
    {
        static string Terms(Compound lipid, Polarity polarity) =>
            string.Join(' ', lipid.AdductsIn(polarity, usual: []).Select(adduct => adduct.Terms));

        var lines = Lipids.Select(lipid =>
            $"{lipid.Id}\t{lipid.Name}\t{lipid.Formula}\t"
            + $"{Terms(lipid, Polarity.Positive)}\t{Terms(lipid, Polarity.Negative)}");
        Assert.Equal(File.ReadLines(Shared.File("golden/annotation/lipids.tsv")).Skip(1), lines);
    }

    [Fact]
    public void The_lipids_have_the_formulas_and_ions_that_LIPID_MAPS_gives()
    {
        var checks = Shared.Rows("golden/annotation/lipid-checks.csv");
        Assert.Equal(20, checks.Count);
        foreach (var check in checks)
        {
            var lipid = Assert.Single(Lipids, lipid => lipid.Name == check["species"]);
            var adduct = Assert.Single(lipid.Adducts, adduct => adduct.ToString() == check["adduct"]);
            Assert.Equal(check["formula"], lipid.Formula.ToString());
            Assert.Equal(Shared.Number(check["mz"]), adduct.MzOf(lipid.Mass), 1e-5);
        }
    }

    [Fact]
    public void The_metabolites_have_the_formulas_of_their_namesakes_in_Human_GEM()
    {
        var formulas = File.ReadLines(Shared.File("data/compounds/human-gem.tsv"))
            .Select(line => line.Split('\t'))
            .ToLookup(cells => Simplified(cells[1]), cells => cells[2]);
        var synonyms = Synonyms.Split('|', '\n').Select(pair => pair.Split('=')).ToDictionary(p => p[0], p => p[1]);

        var checkedCount = 0;
        foreach (var metabolite in Metabolites)
        {
            // That table makes every compound neutral, so a permanent cation has lost a proton there.
            var neutral = metabolite.Formula - ((metabolite.Charge ?? 0) * Formula.Parse("H"));
            var theirs = formulas[Simplified(synonyms.GetValueOrDefault(metabolite.Name, metabolite.Name))];
            Assert.All(theirs, formula => Assert.Equal($"{metabolite.Name} {formula}", $"{metabolite.Name} {neutral}"));
            checkedCount += theirs.Any() ? 1 : 0;
        }

        Assert.Equal((378, 316), (Metabolites.Count, checkedCount));
    }

    [Fact]
    public void Each_metabolite_is_listed_once_and_has_the_hydrogens_that_its_charge_needs()
    {
        Assert.Distinct(Metabolites.Select(metabolite => metabolite.Name));
        Assert.All(Metabolites.Where(metabolite => metabolite.Formula["Fe"] == 0), metabolite =>
        {
            var atoms = metabolite.Formula;
            var oddValences = atoms["H"] + atoms["N"] + atoms["P"] + atoms["I"];
            Assert.Equal(metabolite.Charge ?? 0, oddValences % 2);
        });
    }

    [Theory]
    [InlineData("Choline", Polarity.Positive, 104.1070)]
    [InlineData("Acetylcholine", Polarity.Positive, 146.1176)]
    [InlineData("Haem", Polarity.Positive, 616.1768)]
    [InlineData("Cholesterol", Polarity.Positive, 369.3516)]
    [InlineData("Phosphocholine", Polarity.Positive, 184.0733)]
    [InlineData("ATP", Polarity.Negative, 505.9885)]
    [InlineData("Choline", Polarity.Negative, null)]
    public void A_metabolites_first_ion_is_the_one_that_is_seen_in_tissue(string name, Polarity polarity, double? mz)
    {
        var metabolite = Metabolites.Single(each => each.Name == name);
        var adduct = metabolite.AdductsIn(polarity, Adduct.Usual(polarity)).FirstOrDefault();
        Assert.Equal(mz ?? 0, adduct?.ApplyTo(metabolite.Formula).Mz(adduct.Charge) ?? 0, 1e-4);
    }

    /// <summary>An acid as its anion, and without case, punctuation or stereochemistry.</summary>
    private static string Simplified(string name)
    {
        var anion = Regex.Replace(name.ToLowerInvariant(), "ic ?acid", "ate");
        return Regex.Replace(anion, @"\b([dl]|sn|cis)-|\([rs]\)-|[^a-z0-9]", "");
    }
}
