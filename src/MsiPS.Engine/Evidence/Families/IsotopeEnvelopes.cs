namespace MsiPS.Engine.Evidence.Families;

/// <summary>
/// Builds isotope patterns from pairs, lightest peak first. A later peak must also fit the pattern so far, which keeps
/// a lipid with one double bond fewer from passing as the second isotope peak of its neighbour.
/// </summary>
internal sealed class IsotopeEnvelopes
{
    /// <summary>A peak that is over twice as high as the pattern explains is mostly another ion.</summary>
    private const double ExplainedFactor = 2;

    /// <summary>From two ¹³C to two more hydrogens. A smaller reach tells the two apart.</summary>
    private const double DoubleBondGapDa = 0.0089;

    /// <summary>From ³⁴S to ⁴¹K. An element that fits worse is the last explanation to be tried.</summary>
    private const double NamingErrorDa = 0.0023;

    private readonly JoinedPeaks peaks;
    private readonly IsotopePairSearch search;
    private readonly FamilyLink?[] links;
    private readonly Member?[] members;

    /// <summary>For each peak, the one that is one ¹³C heavier.</summary>
    private readonly int?[] nextByCarbon;

    private IsotopeEnvelopes(JoinedPeaks peaks, IsotopePairSearch search)
    {
        this.peaks = peaks;
        this.search = search;
        links = new FamilyLink?[peaks.Count];
        members = new Member?[peaks.Count];
        nextByCarbon = new int?[peaks.Count];
    }

    /// <summary>For each peak, its link to a lighter peak of the same pattern, or null.</summary>
    public static FamilyLink?[] Find(JoinedPeaks peaks, IsotopePairSearch search, Work work)
    {
        var middleMz = peaks.Mz[peaks.Count / 2];
        work.Record("IsotopeTolerancePpm", 1e6 * search.ReachDa(middleMz) / middleMz);

        var pairs = IsotopeStep.All.SelectMany(step => search.Find(step, work, PairScope.Everything)).ToList();
        var bestOfLight = pairs.GroupBy(pair => (pair.Light, pair.Step)).SelectMany(Contenders);
        var envelopes = new IsotopeEnvelopes(peaks, search);
        foreach (var ofHeavy in bestOfLight.GroupBy(pair => pair.Heavy).OrderBy(group => group.Key))
        {
            foreach (var pair in ofHeavy.OrderBy(Precedence).ThenByDescending(pair => pair.Score))
            {
                envelopes.TryAdd(pair);
            }
        }

        return envelopes.links;
    }

    /// <summary>A step leads to one peak, except that the second peak may be resolved into several.</summary>
    private static IEnumerable<IsotopePair> Contenders(IGrouping<(int Light, IsotopeStep Step), IsotopePair> pairs) =>
        pairs.Key.Step == IsotopeStep.SecondPeak ? pairs : pairs.OrderByDescending(pair => pair.Score).Take(1);

    /// <summary>The plainest explanation comes first: carbon at its highest charge, then a named element.</summary>
    private static int Precedence(IsotopePair pair)
    {
        if (pair.Step.IsCarbon)
        {
            return -pair.Step.Charge;
        }

        if (!pair.Step.IsFineStructure)
        {
            return 1;
        }

        return Math.Abs(pair.ErrorDa) <= NamingErrorDa ? 0 : 2;
    }

    private void TryAdd(IsotopePair pair)
    {
        var light = members[pair.Light] ?? new Member(pair.Light, 0, 0, pair.Step.Charge, "");
        if (links[pair.Heavy] is not null || light.Charge != pair.Step.Charge || !FitsPattern(pair, light))
        {
            return;
        }

        var heavy = light with
        {
            Nucleons = light.Nucleons + pair.Step.Nucleons,
            Carbons = light.Carbons + CarbonsOf(pair.Step),
            Element = pair.Step.IsFineStructure ? pair.Step.Name : light.Element,
        };
        members[pair.Heavy] = heavy;
        if (pair.Step.IsCarbon)
        {
            nextByCarbon[pair.Light] = pair.Heavy;
        }

        var ratio = peaks.Ratio(pair.Heavy, pair.Light);
        links[pair.Heavy] = new(IonRole.Isotope, pair.Light, heavy.Describe(), ratio, pair.Correlation, pair.ErrorDa)
        {
            Charge = heavy.Charge,
            QValue = pair.QValue,
        };
    }

    private static int CarbonsOf(IsotopeStep step) => step.IsFineStructure ? 0 : step.Nucleons;

    private bool FitsPattern(IsotopePair pair, Member light)
    {
        var isFirstStep = light.Nucleons == 0 && pair.Step.IsCarbon;
        if (isFirstStep || pair.Step.IsFineStructure)
        {
            return true;
        }

        // Without a first isotope peak, only an accurate mass tells a second one from a lipid's neighbour.
        var reachDa = search.ReachDa(peaks.Mz[pair.Light]);
        if (nextByCarbon[light.Main] is null && reachDa > DoubleBondGapDa)
        {
            return false;
        }

        var explained = ExplainedHeight(pair, light, reachDa);
        return peaks.Levels.Means[pair.Heavy] <= ExplainedFactor * explained;
    }

    /// <summary>The height that the lighter peaks of the pattern lead one to expect, at most.</summary>
    private double ExplainedHeight(IsotopePair pair, Member light, double reachDa)
    {
        var means = peaks.Levels.Means;
        var mass = peaks.Mz[light.Main] * light.Charge;
        var firstRatio = nextByCarbon[light.Main] is { } first ? peaks.Ratio(first, light.Main) : 0;
        var carbonRatio = Math.Max(firstRatio, IsotopeStep.UsualCarbonRatio(mass));

        // The number of ¹³C is nearly Poisson, so the peak with k of them is λ / k times the one before.
        var ofCarbon = means[pair.Light];
        for (var added = 1; added <= pair.Step.Nucleons; added++)
        {
            ofCarbon *= carbonRatio / (light.Carbons + added);
        }

        // Oxygen adds to the peak two nucleons up. So do sulphur and potassium, which then draw its m/z down.
        var twoBelow = pair.Step.IsCarbon ? links[pair.Light]!.Compared : pair.Light;
        var distance = (peaks.Mz[pair.Heavy] - peaks.Mz[twoBelow]) * light.Charge;
        var mayHoldHeavyElements = distance - reachDa < 2 * IsotopeStep.Carbon.ShortestDa;
        var heavyRatio = mayHoldHeavyElements ? IsotopeStep.SulphurAndPotassiumRatio() : 0;
        return ofCarbon + (means[twoBelow] * (IsotopeStep.OxygenRatio(mass) + heavyRatio) / ExplainedFactor);
    }

    /// <summary>A peak's place in its pattern.</summary>
    /// <param name="Main">The pattern's lightest peak.</param>
    /// <param name="Nucleons">How much heavier than that it is.</param>
    /// <param name="Carbons">How many of those nucleons may be ¹³C.</param>
    /// <param name="Charge">The pattern's.</param>
    /// <param name="Element">The heavy isotope other than carbon that it was found by, or empty.</param>
    private sealed record Member(int Main, int Nucleons, int Carbons, int Charge, string Element)
    {
        public string Describe()
        {
            var element = Element.Length > 0 ? $" with {Element}" : "";
            var charge = Charge > 1 ? Invariant($", charge {Charge}") : "";
            return Invariant($"M+{Nucleons}{element}{charge}");
        }
    }
}
