namespace MsiPS.Engine.Chemistry;

/// <summary>One entry of a list of compounds.</summary>
/// <param name="Name">Never empty.</param>
/// <param name="Formula">Without charge or adduct. Null where a user's list gives only a mass.</param>
/// <param name="Mass">A molecule's monoisotopic mass, or the m/z of what is already an ion.</param>
internal sealed record Compound(string Name, Formula? Formula, double Mass)
{
    /// <summary>Its accession, if the list has them.</summary>
    public string? Id { get; init; }

    /// <summary>Such as PC or Amino acid, if the list has them.</summary>
    public string? Class { get; init; }

    /// <summary>Null for a molecule; 0 for an ion whose charge the list does not give.</summary>
    public int? Charge { get; init; }

    /// <summary>What the list calls an entry that is already an ion, such as [M]+.</summary>
    public string? IonName { get; init; }

    /// <summary>The only ions that it forms, of both signs. Null where the list does not restrict them.</summary>
    public IReadOnlyList<Adduct>? Adducts { get; init; }

    public static Compound Molecule(string name, Formula formula) => new(name, formula, formula.MonoisotopicMass);

    /// <summary>One that carries its own charge, as choline does, and so takes no adduct.</summary>
    public static Compound PermanentIon(string name, Formula formula, int charge)
    {
        var itself = new Adduct(Molecules: 1, Terms: "", Formula.Empty, charge, IsChargeWritten: true);
        return new(name, formula, formula.Mz(charge))
        {
            Charge = charge,
            IonName = itself.ToString(),
            Adducts = [itself],
        };
    }

    /// <summary>The ions to search in one polarity: its own where the list restricts them, else the usual.</summary>
    public IEnumerable<Adduct> AdductsIn(Polarity polarity, IEnumerable<Adduct> usual) =>
        Adducts?.Where(adduct => (adduct.Charge < 0) == (polarity == Polarity.Negative)) ?? usual;
}
