namespace MsiPS.Engine.Chemistry;

/// <summary>The built-in small metabolites.</summary>
internal static class MetaboliteTable
{
    public static Compound[] Read() =>
    [
        Compound.Molecule("Glutamate", Formula.Parse("C5H9NO4")) with { Class = "Amino acid" },
        Compound.PermanentIon("Choline", Formula.Parse("C5H14NO"), charge: 1) with { Class = "Amine" },
    ];
}
