namespace MsiPS.Engine.Chemistry;

/// <summary>Reads the built-in metabolites from Metabolites.txt, whose head describes its layout.</summary>
internal static class MetaboliteTable
{
    public static List<Compound> Read()
    {
        using var text = new StreamReader(typeof(Compound).Assembly.GetManifestResourceStream("Metabolites.txt")!);
        var metabolites = new List<Compound>();
        string? className = null;
        while (text.ReadLine() is { } line)
        {
            if (line is ['[', ..])
            {
                className = line.Trim('[', ']');
            }
            else if (line is [not '#', ..])
            {
                metabolites.Add(ReadEntry(line) with { Class = className });
            }
        }

        return metabolites;
    }

    private static Compound ReadEntry(string line)
    {
        var formulaEnd = line.IndexOf(' ');
        var formulaText = line.Substring(0, formulaEnd);
        var formula = Formula.Parse(formulaText.TrimEnd('+'));
        var nameAndIons = line.Substring(formulaEnd).Split('|');
        var name = nameAndIons[0].Trim();
        if (formulaText.EndsWith('+'))
        {
            return Compound.PermanentIon(name, formula, charge: 1);
        }

        var adducts = nameAndIons.ElementAtOrDefault(1)?.Trim().Split(' ').Select(Adduct.Parse).ToArray();
        return Compound.Molecule(name, formula) with { Adducts = adducts };
    }
}
