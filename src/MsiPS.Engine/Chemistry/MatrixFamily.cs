namespace MsiPS.Engine.Chemistry;

/// <summary>
/// A matrix and the clusters that it forms: n·M + p·(M−H₂O) − x·H + y·K + z·Na, with an adduct and at most one further loss
/// (Baquer 2020). Adducts and losses are not multiplied by the size.
/// </summary>
/// <param name="Name">The preset's name, or the formula.</param>
/// <param name="Unit">One molecule or atom of the matrix.</param>
internal sealed record MatrixFamily(string Name, Formula Unit)
{
    /// <summary>Larger clusters are faint, and are seen with one salt exchange at most.</summary>
    private const int LargestSaltCluster = 7;

    private static readonly Formula Water = Formula.Parse("H2O");
    private static readonly Formula Hydrogen = Formula.Parse("H");
    private static readonly Formula Sodium = Formula.Parse("Na");
    private static readonly Formula Potassium = Formula.Parse("K");

    public IReadOnlyList<int> Sizes { get; init; } = [.. Enumerable.Range(1, 10)];

    /// <summary>The usual ways of ionising, for both polarities.</summary>
    public IReadOnlyList<Adduct> Adducts { get; init; } = [];

    public IReadOnlyList<Adduct> RareAdducts { get; init; } = [];

    /// <summary>Each as it is written, and its atoms.</summary>
    public IReadOnlyList<(string Text, Formula Formula)> Losses { get; init; } = [];

    /// <summary>The most molecules of a cluster that each lose a water.</summary>
    public int MostWaterLosses { get; init; }

    /// <summary>The most protons that sodium replaces, and the most that potassium does. A cluster of n has n + 1 to replace.</summary>
    public int MostSaltExchanges { get; init; }

    /// <summary>What is assumed for data that do not say.</summary>
    public Polarity UsualPolarity { get; init; } = Polarity.Positive;

    public bool IsElement => Unit.Atoms is [(_, 1)];

    /// <summary>The clusters whose monoisotopic m/z lies in the range, ascending. Of two with one formula, the simpler stays.</summary>
    /// <param name="polarity">Unknown counts as positive.</param>
    /// <param name="range">The m/z to cover.</param>
    public MatrixCandidate[] Candidates(Polarity polarity, MzRange range)
    {
        var ways = Adducts.Select(adduct => (Adduct: adduct, IsRare: false)).Concat(RareAdducts.Select(adduct => (Adduct: adduct, IsRare: true)))
            .Where(way => (way.Adduct.Charge < 0) == (polarity == Polarity.Negative));
        return
        [
            .. ways.SelectMany(way => Sizes.Select(size => size * way.Adduct.Molecules)
                    .Where(size => LightestMz(size, way.Adduct) <= range.High)
                    .SelectMany(size => Clusters(size, way.Adduct, way.IsRare)))
                .Where(candidate => candidate.Formula.IsPossible && range.Contains(candidate.Mz))
                .OrderBy(candidate => candidate.Complexity)
                .GroupBy(candidate => (candidate.Formula, candidate.Charge), (_, same) => same.First())
                .OrderBy(candidate => candidate.Mz),
        ];
    }

    private double LightestMz(int size, Adduct adduct) => Formula.MzOf(
        ((size * Unit) - (Math.Min(size, MostWaterLosses) * Water) + adduct.Change).MonoisotopicMass
        - Losses.Select(loss => loss.Formula.MonoisotopicMass).DefaultIfEmpty().Max(),
        adduct.Charge);

    private IEnumerable<MatrixCandidate> Clusters(int size, Adduct adduct, bool isRare)
    {
        var mostExchanges = isRare || MostSaltExchanges == 0 ? 0 : size > LargestSaltCluster ? 1 : size + 1;
        for (var sodium = 0; sodium <= Math.Min(MostSaltExchanges, mostExchanges); sodium++)
        {
            for (var potassium = 0; potassium <= Math.Min(MostSaltExchanges, mostExchanges - sodium); potassium++)
            {
                var exchanges = sodium + potassium;
                var change = adduct.Change + (sodium * Sodium) + (potassium * Potassium) - (exchanges * Hydrogen);
                var terms = exchanges == 0 ? adduct.Terms : TermsOf(change);
                for (var dry = 0; dry <= Math.Min(size, MostWaterLosses); dry++)
                {
                    var formula = (size * Unit) - (dry * Water) + change;
                    var complexity = (isRare ? 1 : 0) + exchanges + (dry == 0 || (dry == size && size < MostWaterLosses) ? 0 : 1);
                    yield return Candidate(dry, terms, formula, complexity);
                    foreach (var (text, loss) in exchanges <= 1 ? Losses : [])
                    {
                        yield return Candidate(dry, $"-{text}{terms}", formula - loss, complexity + 2);
                    }
                }
            }
        }

        MatrixCandidate Candidate(int dry, string terms, Formula formula, int complexity) =>
            new(NameOf(size, dry, terms, formula, adduct.Charge), formula, adduct.Charge, size, complexity);
    }

    /// <summary>-2H+2Na+K: losses first, then gains by rising mass.</summary>
    private static string TermsOf(Formula change) => string.Concat(change.Atoms
        .OrderBy(atom => atom.Count > 0).ThenBy(atom => Elements.IsotopesOf(atom.Symbol)[0].Mz)
        .Select(atom => (atom.Count < 0 ? "-" : "+") + Adduct.Times(Math.Abs(atom.Count)) + atom.Symbol));

    private string NameOf(int size, int dry, string terms, Formula formula, int charge)
    {
        if (IsElement)
        {
            var rest = formula - (size * Unit);
            var atoms = Invariant($"{Unit}{size}") + (rest.IsPossible ? rest.ToString() : terms);
            return Math.Abs(charge) == 1 ? atoms : $"[{atoms}]{Adduct.ChargeText(charge)}";
        }

        var whole = dry == size ? "" : $"{Adduct.Times(size - dry)}M";
        var core = dry == 0 ? whole : dry == 1 ? $"{Adduct.Times(size)}M-H2O" : Invariant($"{whole}{(dry == size ? "" : "+")}{dry}(M-H2O)");
        return $"[{core}{terms}]{Adduct.ChargeText(charge)}";
    }
}
