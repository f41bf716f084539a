using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>A way from one peak of an isotope pattern to a heavier one, for an ion of unknown formula.</summary>
/// <param name="Name">The isotopes that make it.</param>
/// <param name="Nucleons">How much heavier the peak is.</param>
/// <param name="ShortestDa">The least difference in mass. Unresolved isotopes put the peak anywhere in a range.</param>
/// <param name="LongestDa">The greatest.</param>
/// <param name="Ratios">The least and the greatest ratio of heights in nature, for an ion's mass.</param>
internal sealed record IsotopeStep(
    string Name, int Nucleons, double ShortestDa, double LongestDa, Func<double, (double Least, double Most)> Ratios)
{
    /// <summary>An ion has one carbon in this many daltons at most, as a fused aromatic does.</summary>
    private const double DaltonsPerCarbonAtMost = 13;

    /// <summary>And at least one in so many, as a nucleoside triphosphate's salt does.</summary>
    private const double DaltonsPerCarbonAtLeast = 60;

    /// <summary>Lipids, peptides and matrices have about one carbon in this many daltons.</summary>
    private const double DaltonsPerCarbon = 20;

    /// <summary>As in a sugar phosphate, which is as rich in oxygen as ions come.</summary>
    private const double DaltonsPerOxygen = 28;

    /// <summary>As in an alkane.</summary>
    private const double DaltonsPerHydrogen = 7;

    /// <summary>Unresolved ¹⁵N and ³³S draw the first isotope peak below the ¹³C peak, by up to this.</summary>
    private const double UnresolvedPullDa = 0.0008;

    public static IsotopeStep Carbon { get; } =
        new("13C", 1, Elements.Carbon13Step - UnresolvedPullDa, Elements.Carbon13Step, CarbonRatios);

    /// <summary>Whatever lies two nucleons up, from ³⁴S to two ¹³C, as one peak or as several.</summary>
    public static IsotopeStep SecondPeak { get; } =
        new("", 2, Spacing("S", 2), 2 * Elements.Carbon13Step, SecondPeakRatios);

    /// <summary>The atom counts are the most that the ions of an image commonly have.</summary>
    public static IsotopeStep[] All { get; } =
    [
        Carbon,
        Carbon with { Charge = 2 },
        OfElement("N", nucleons: 1, mostAtoms: 10),
        OfElement("S", nucleons: 2, mostAtoms: 3),
        OfElement("K", nucleons: 2, mostAtoms: 5),
        OfElement("Cl", nucleons: 2, mostAtoms: 4),
        OfElement("Br", nucleons: 2, mostAtoms: 2),
        OfElement("Ag", nucleons: 2, mostAtoms: 4),
        OfElement("H", nucleons: 1, mostAtoms: 1) with { Ratios = HydrogenRatios },
        SecondPeak,
    ];

    public int Charge { get; init; } = 1;

    /// <summary>Whether the step is one element's, which only accurate masses can tell from other things.</summary>
    public bool IsFineStructure { get; private init; }

    public bool IsCarbon => Name == Carbon.Name;

    /// <summary>The middle of the range, in m/z.</summary>
    public double Distance => (ShortestDa + LongestDa) / 2 / Charge;

    /// <summary>Half the range, in m/z.</summary>
    public double HalfRange => (LongestDa - ShortestDa) / 2 / Charge;

    /// <summary>The first isotope peak's ratio for an ordinary ion of this mass.</summary>
    public static double UsualCarbonRatio(double mass) => mass / DaltonsPerCarbon * RatioPerAtom("C", 1);

    /// <summary>The most that ¹⁸O adds to the second isotope peak.</summary>
    public static double OxygenRatio(double mass) => mass / DaltonsPerOxygen * RatioPerAtom("O", 2);

    /// <summary>What one sulphur and one potassium add to it.</summary>
    public static double SulphurAndPotassiumRatio() => RatioPerAtom("S", 2) + RatioPerAtom("K", 2);

    private static (double Least, double Most) CarbonRatios(double mass)
    {
        var perCarbon = RatioPerAtom("C", 1);
        return (mass / DaltonsPerCarbonAtLeast * perCarbon, mass / DaltonsPerCarbonAtMost * perCarbon);
    }

    private static (double Least, double Most) SecondPeakRatios(double mass)
    {
        var carbon = CarbonRatios(mass).Most;
        return (RatioPerAtom("O", 2), (carbon * carbon / 2) + OxygenRatio(mass) + SulphurAndPotassiumRatio());
    }

    private static (double Least, double Most) HydrogenRatios(double mass) =>
        (RatioPerAtom("H", 1), mass / DaltonsPerHydrogen * RatioPerAtom("H", 1));

    private static IsotopeStep OfElement(string symbol, int nucleons, int mostAtoms)
    {
        var name = Invariant($"{Heavier(symbol, nucleons).Mz:F0}{symbol}");
        var spacing = Spacing(symbol, nucleons);
        var ratio = RatioPerAtom(symbol, nucleons);
        return new(name, nucleons, spacing, spacing, _ => (ratio, mostAtoms * ratio)) { IsFineStructure = true };
    }

    private static double Spacing(string symbol, int nucleons) => Heavier(symbol, nucleons).Mz - Commonest(symbol).Mz;

    private static double RatioPerAtom(string symbol, int nucleons) =>
        Heavier(symbol, nucleons).Abundance / Commonest(symbol).Abundance;

    private static IsotopePeak Commonest(string symbol) => Elements.IsotopesOf(symbol)[0];

    private static IsotopePeak Heavier(string symbol, int nucleons)
    {
        var isotopes = Elements.IsotopesOf(symbol);
        foreach (var isotope in isotopes)
        {
            if (Math.Round(isotope.Mz - isotopes[0].Mz) == nucleons)
            {
                return isotope;
            }
        }

        throw new ArgumentOutOfRangeException(nameof(nucleons));
    }
}
