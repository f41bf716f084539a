namespace MsiPS.Engine.Chemistry;

/// <summary>The built-in lipids. The ranges and the adducts are a judgement for mammalian tissue.</summary>
internal static class LipidRules
{
    // Class, core, chains, carbons, double bonds, adducts.
    private static readonly LipidRule[] Rules =
    [
        new("FA", "O2", 1, (12, 26), (0, 6), "-H"),
        new("CAR", "C7H13NO4", 1, (2, 22), (0, 4), "+H"),
        new("CE", "C27H44O2", 1, (14, 24), (0, 6), "+Na +K"),
        new("MG", "C3H6O4", 1, (14, 22), (0, 6), "+Na +K"),
        new("DG", "C3H4O5", 2, (28, 44), (0, 10), "+Na +K +H-H2O"),
        new("TG", "C3H2O6", 3, (42, 60), (0, 12), "+Na +K"),
        new("PC", "C8H16NO8P", 2, (28, 44), (0, 12), "+H +Na +K +Cl [M-CH3]-"),
        new("PC O-", "C8H18NO7P", 2, (30, 42), (0, 8), "+H +Na +K"),
        new("LPC", "C8H18NO7P", 1, (14, 24), (0, 6), "+H +Na +K"),
        new("LPC O-", "C8H20NO6P", 1, (16, 20), (0, 2), "+H +Na +K"),
        new("PE", "C5H10NO8P", 2, (30, 44), (0, 12), "+H +Na +K -H"),
        new("PE O-", "C5H12NO7P", 2, (32, 42), (1, 8), "+H +Na +K -H"),
        new("LPE", "C5H12NO7P", 1, (14, 24), (0, 6), "+H +Na +K -H"),
        new("PS", "C6H10NO10P", 2, (32, 44), (0, 12), "+H +Na +K -H"),
        new("LPS", "C6H12NO9P", 1, (16, 22), (0, 6), "-H"),
        new("PG", "C6H11O10P", 2, (30, 44), (0, 12), "+Na +K -H"),
        new("LPG", "C6H13O9P", 1, (16, 22), (0, 6), "-H"),
        new("PI", "C9H15O13P", 2, (32, 42), (0, 8), "+Na +K -H"),
        new("LPI", "C9H17O12P", 1, (16, 22), (0, 6), "-H"),
        new("PA", "C3H5O8P", 2, (30, 44), (0, 10), "+Na +K -H"),
        new("LPA", "C3H7O7P", 1, (16, 22), (0, 6), "-H"),
        new("CL", "C9H14O17P2", 4, (64, 80), (2, 16), "-H"),
        new("SM", "C5H13N2O6P", 2, (30, 44), (0, 3), "+H +Na +K +Cl [M-CH3]-") { Suffix = ";O2" },
        new("Cer", "HNO3", 2, (32, 44), (0, 3), "+H-H2O +Na +K -H +Cl") { Suffix = ";O2" },
        new("CerP", "H2NO6P", 2, (32, 44), (0, 3), "-H") { Suffix = ";O2" },
        new("HexCer", "C6H11NO8", 2, (34, 44), (0, 3), "+Na +K -H +Cl") { Suffix = ";O2" },
        new("HexCer", "C6H11NO9", 2, (34, 44), (0, 3), "+Na +K -H +Cl") { Suffix = ";O3" },
        new("Hex2Cer", "C12H21NO13", 2, (34, 44), (0, 3), "+Na +K") { Suffix = ";O2" },
        new("SHexCer", "C6H11NO11S", 2, (34, 44), (0, 3), "-H") { Suffix = ";O2" },
        new("SHexCer", "C6H11NO12S", 2, (34, 44), (0, 3), "-H") { Suffix = ";O3" },
        new("GM3", "C23H38N2O21", 2, (34, 44), (1, 2), "-H") { Suffix = ";O2" },
    ];

    public static Compound[] Species() =>
    [
        .. Rules.SelectMany(rule => rule.Species())
            .Select((lipid, index) => lipid with { Id = Invariant($"L{index + 1:D4}") }),
    ];
}
