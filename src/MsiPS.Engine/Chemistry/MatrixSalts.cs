namespace MsiPS.Engine.Chemistry;

/// <summary>
/// The clusters of an acid's salt, in which every molecule, or all but one, has given its proton for sodium or
/// potassium: [4M-4H+5Na]+ and [4M-4H+3Na]-. They stay strong at sizes where partial salts have faded.
/// </summary>
internal static class MatrixSalts
{
    /// <summary>Larger clusters are faint, and are seen with one salt exchange at most.</summary>
    public const int LargestCluster = 7;

    private static readonly Formula Hydrogen = Formula.Parse("H");
    private static readonly Formula Sodium = Formula.Parse("Na");
    private static readonly Formula Potassium = Formula.Parse("K");

    public static IReadOnlyList<Adduct> OfAcid { get; } = [.. Enumerable.Range(1, LargestCluster).SelectMany(OfSize)];

    /// <summary>What a cluster gains and loses when these metals take the places of as many protons.</summary>
    public static Formula Exchange(int sodium, int potassium) =>
        (sodium * Sodium) + (potassium * Potassium) - ((sodium + potassium) * Hydrogen);

    private static IEnumerable<Adduct> OfSize(int size) =>
        from charge in new[] { 1, -1 }
        from metals in new[] { size + charge, size + charge - 1 }
        where metals > 0
        from potassium in Enumerable.Range(0, metals + 1)
        let change = Exchange(metals - potassium, potassium) + (charge * Hydrogen)
        select new Adduct(size, ClusterNames.TermsOf(change), change, charge, IsChargeWritten: true);
}
