using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>Why an ion is searched for.</summary>
internal enum IonSource
{
    /// <summary>It is of the list that the user chose, and may become a name.</summary>
    Asked,

    /// <summary>It is a compound that was not asked for. It holds the axis and competes, but is no name.</summary>
    BuiltIn,

    /// <summary>It is a matrix's cluster, and serves likewise.</summary>
    Matrix,
}

/// <summary>An ion that a peak may be: a formula as one adduct.</summary>
/// <param name="molecule">Neutral, unless it carries its own charge.</param>
/// <param name="adduct">How it becomes an ion.</param>
internal sealed class ListedIon(Formula molecule, Adduct adduct)
{
    public Formula Molecule => molecule;

    public Adduct Adduct => adduct;

    /// <summary>Monoisotopic.</summary>
    public double Mz { get; } = adduct.MzOf(molecule.MonoisotopicMass);

    /// <summary>With the adduct's.</summary>
    public Formula Atoms => adduct.ApplyTo(molecule);

    public required IonSource Source { get; init; }

    /// <summary>The name of its list or its matrix.</summary>
    public required string ListName { get; init; }

    /// <summary>Whether it is one of the <see cref="CommonLipids"/>.</summary>
    public bool IsCommon { get; init; }

    /// <summary>The isomers that have this formula and form this adduct; none for a cluster.</summary>
    public IReadOnlyList<Compound> Compounds { get; init; } = [];

    /// <summary>How likely it is beside the others of its list, before the sample is seen.</summary>
    public double Weight { get; init; } = 1;

    public required IonTraits Traits { get; init; }
}

/// <summary>
/// What ions that occur together in a sample have in common. It is read from the formula, so any list has it.
/// </summary>
/// <param name="Class">The same for the members of one homologous series.</param>
/// <param name="Form">The adduct, or a cluster's salt.</param>
/// <param name="Size">A step along the series.</param>
/// <param name="Unsaturation">A step of rings and double bonds.</param>
/// <param name="IsOdd">Whether the number of carbons is odd, since natural chains have even ones.</param>
internal readonly record struct IonTraits(int Class, int Form, int Size, int Unsaturation, bool IsOdd)
{
    /// <summary>Two chain lengths make one step, so that each step has some members.</summary>
    private const int CarbonsPerStep = 4;

    /// <summary>Two double bonds likewise.</summary>
    private const int HydrogensPerStep = 4;

    /// <summary>A class is all that a formula has besides carbon and hydrogen, as NO8P is for PC and PE.</summary>
    public static IonTraits OfCompound(Formula molecule, Adduct adduct)
    {
        var carbons = molecule["C"];
        var hydrogens = molecule["H"];
        var hydrocarbonMass = (carbons * MassOf("C")) + (hydrogens * MassOf("H"));
        return new IonTraits(
            Class: Milli(molecule.MonoisotopicMass - hydrocarbonMass),
            Form: Milli(adduct.MzOf(neutralMass: 1)),
            Size: carbons / CarbonsPerStep,
            Unsaturation: (int)Math.Floor(((2.0 * carbons) - hydrogens) / HydrogensPerStep),
            IsOdd: carbons % 2 == 1);
    }

    public static IonTraits OfCluster(MatrixCandidate cluster) => new(
        Class: cluster.Formula["Na"] + cluster.Formula["K"],
        Form: Math.Sign(cluster.Formula["K"]),
        cluster.Size,
        Unsaturation: cluster.Complexity,
        IsOdd: false);

    private static double MassOf(string element) => Elements.IsotopesOf(element)[0].Mz;

    /// <summary>A mass in mDa tells one set of atoms from another well enough to group by.</summary>
    private static int Milli(double daltons) => (int)Math.Round(1000 * daltons);
}
