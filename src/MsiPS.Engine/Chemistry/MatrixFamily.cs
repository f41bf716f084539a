namespace MsiPS.Engine.Chemistry;

/// <summary>
/// A matrix and the clusters that it forms: n·M + p·(M−H₂O) − x·H + y·K + z·Na, with an adduct and at most one further
/// loss (Baquer 2020). Adducts and losses are not multiplied by the size.
/// </summary>
/// <param name="Name">The preset's name, or the formula.</param>
/// <param name="Unit">One molecule or atom of the matrix.</param>
internal sealed record MatrixFamily(string Name, Formula Unit)
{
    /// <summary>A neutral loss is tried with up to this many salt exchanges; more would be unlikely.</summary>
    private const int MostExchangesWithLoss = 1;

    /// <summary>A neutral loss counts as this many steps, which makes it rarer than a salt or a rare adduct.</summary>
    private const int ComplexityOfLoss = 2;

    /// <summary>With a tenth of additive, three of its molecules meet in under 2% of the clusters of six.</summary>
    private const int MostAdditives = 2;

    /// <summary>Each molecule of additive is a step. Clusters with more steps in all are too faint to try.</summary>
    private const int MostComplexityWithAdditive = 4;

    private static readonly Formula Water = Formula.Parse("H2O");

    /// <summary>The numbers of units in a cluster.</summary>
    public required IReadOnlyList<int> Sizes { get; init; }

    /// <summary>The usual ways of ionising, for both polarities.</summary>
    public IReadOnlyList<Adduct> Adducts { get; init; } = [];

    /// <summary>These count as one step of complexity, and form no salts.</summary>
    public IReadOnlyList<Adduct> RareAdducts { get; init; } = [];

    public IReadOnlyList<NeutralLoss> Losses { get; init; } = [];

    /// <summary>The most molecules of a cluster that each lose a water.</summary>
    public int MostWaterLosses { get; init; }

    /// <summary>The most protons that sodium replaces, and the most that potassium does.</summary>
    public int MostSaltExchanges { get; init; }

    /// <summary>Single ions that the rules above do not give, each with its own number of molecules.</summary>
    public IReadOnlyList<Adduct> FurtherIons { get; init; } = [];

    /// <summary>For a mixture: the atoms that a molecule of the lesser part has beyond the unit's.</summary>
    public Formula? AdditiveExcess { get; init; }

    /// <summary>What is assumed for data that do not say.</summary>
    public Polarity UsualPolarity { get; init; } = Polarity.Positive;

    public bool IsElement => Unit.Atoms is [{ Count: 1 }];

    /// <summary>
    /// The clusters whose monoisotopic m/z lies in the range, ascending. Of two with one formula, the simpler stays.
    /// </summary>
    /// <param name="polarity">Unknown counts as positive.</param>
    /// <param name="range">The m/z to cover.</param>
    public MatrixCandidate[] Candidates(Polarity polarity, MzRange range)
    {
        return ClustersWith(Adducts, isRare: false)
            .Concat(ClustersWith(RareAdducts, isRare: true))
            .Concat(FurtherIons.Where(ion => HasPolarity(ion) && Sizes.Contains(ion.Molecules)).Select(FurtherCluster))
            .Where(candidate => candidate.Formula.IsPossible && range.Contains(candidate.Mz))
            .OrderBy(candidate => candidate.Complexity)
            .DistinctBy(candidate => (candidate.Formula, candidate.Charge))
            .OrderBy(candidate => candidate.Mz)
            .ToArray();

        bool HasPolarity(Adduct adduct) => (adduct.Charge < 0) == (polarity == Polarity.Negative);

        IEnumerable<MatrixCandidate> ClustersWith(IEnumerable<Adduct> adducts, bool isRare) =>
            from adduct in adducts
            where HasPolarity(adduct)
            from size in Sizes.Select(units => units * adduct.Molecules)
            where LightestMz(size, adduct) <= range.High
            from salt in Salts(size, adduct, isRare)
            from candidate in WithLosses(size, salt)
            select candidate;
    }

    /// <summary>It is as complex as a loss, or as its salt exchanges. A cation's first metal is its adduct.</summary>
    private MatrixCandidate FurtherCluster(Adduct ion)
    {
        var exchanges = ion.Change["Na"] + ion.Change["K"] - Math.Max(ion.Charge, 0);
        var complexity = Math.Max(ComplexityOfLoss, exchanges);
        return new MatrixCandidate(ion.ToString(), ion.ApplyTo(Unit), ion.Charge, ion.Molecules, complexity);
    }

    /// <summary>Lets a size be passed over without listing its clusters.</summary>
    private double LightestMz(int size, Adduct adduct)
    {
        var dehydrated = (size * Unit) - (Math.Min(size, MostWaterLosses) * Water) + adduct.Change;
        var heaviestLoss = Losses.Select(loss => loss.Formula.MonoisotopicMass).DefaultIfEmpty().Max();
        return Formula.MzFromMass(dehydrated.MonoisotopicMass - heaviestLoss, adduct.Charge);
    }

    /// <summary>The adduct itself, and each way in which sodium and potassium can replace protons beside it.</summary>
    private IEnumerable<Salt> Salts(int size, Adduct adduct, bool isRare)
    {
        // A cluster of n molecules has n + 1 protons to replace.
        var replaceable = size > MatrixSalts.LargestCluster ? 1 : size + 1;
        var mostInAll = isRare ? 0 : replaceable;
        for (var sodium = 0; sodium <= Math.Min(MostSaltExchanges, mostInAll); sodium++)
        {
            for (var potassium = 0; potassium <= Math.Min(MostSaltExchanges, mostInAll - sodium); potassium++)
            {
                var exchanges = sodium + potassium;
                var change = adduct.Change + MatrixSalts.Exchange(sodium, potassium);
                var terms = exchanges == 0 ? adduct.Terms : ClusterNames.TermsOf(change);
                yield return new Salt(change, terms, adduct.Charge, exchanges, isRare);
            }
        }
    }

    /// <summary>A salt's clusters with each number of water losses, and those with a loss or an additive.</summary>
    private IEnumerable<MatrixCandidate> WithLosses(int size, Salt salt)
    {
        var losses = salt.Exchanges <= MostExchangesWithLoss ? Losses : [];
        for (var waterLosses = 0; waterLosses <= Math.Min(size, MostWaterLosses); waterLosses++)
        {
            var formula = (size * Unit) - (waterLosses * Water) + salt.Change;
            var complexity = salt.Complexity + ComplexityOfWaterLosses(size, waterLosses);
            yield return Candidate(waterLosses, salt.Terms, formula, complexity);

            foreach (var loss in losses)
            {
                var terms = $"-{loss.Text}{salt.Terms}";
                yield return Candidate(waterLosses, terms, formula - loss.Formula, complexity + ComplexityOfLoss);
            }

            var mostAdditives = Math.Min(Math.Min(size, MostAdditives), MostComplexityWithAdditive - complexity);
            for (var count = 1; AdditiveExcess is { } excess && count <= mostAdditives; count++)
            {
                var terms = $"+{Adduct.MultiplierText(count)}{excess}{salt.Terms}";
                yield return Candidate(waterLosses, terms, formula + (count * excess), complexity + count);
            }
        }

        MatrixCandidate Candidate(int waterLosses, string terms, Formula formula, int complexity)
        {
            var name = IsElement
                ? ClusterNames.ForElement(Unit, size, formula, terms, salt.Charge)
                : ClusterNames.ForCompound(size, waterLosses, terms, salt.Charge);
            return new MatrixCandidate(name, formula, salt.Charge, size, complexity);
        }
    }

    /// <summary>
    /// For a matrix that loses water readily, as DHB does, a cluster of only M−H₂O is a plain one too.
    /// </summary>
    private int ComplexityOfWaterLosses(int size, int waterLosses)
    {
        var isPlainDehydrated = waterLosses == size && size < MostWaterLosses;
        return waterLosses == 0 || isPlainDehydrated ? 0 : 1;
    }

    /// <summary>
    /// An adduct together with a number of exchanges of a proton for sodium or potassium, perhaps none.
    /// </summary>
    private sealed record Salt(Formula Change, string Terms, int Charge, int Exchanges, bool IsRareAdduct)
    {
        public int Complexity => Exchanges + (IsRareAdduct ? 1 : 0);
    }
}
