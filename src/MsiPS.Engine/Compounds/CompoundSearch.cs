using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence;

namespace MsiPS.Engine.Compounds;

/// <summary>Looks the ions of one matrix up in a compound table.</summary>
internal sealed class CompoundSearch
{
    /// <summary>
    /// Mass errors in ppm are ordered by this many decimals. Otherwise one ion formula that is reached by two adducts
    /// would be ordered by its last bit.
    /// </summary>
    private const int OrderedDecimals = 4;

    private readonly PeakMatrix matrix;
    private readonly CompoundTable table;
    private readonly MassTolerance tolerance;
    private readonly Adduct[] adducts;
    private readonly Func<IsotopeCheck> newIsotopeCheck;

    public CompoundSearch(PeakMatrix matrix, CompoundTable table, CompoundOptions options, Work work)
    {
        this.matrix = matrix;
        this.table = table;
        tolerance = options.Tolerance;

        var polarity = options.Polarity == Polarity.Unknown ? matrix.Polarity : options.Polarity;
        adducts = options.Adducts is { } given
            ? AdductSigns.ThatFit(matrix, given, polarity)
            : UsualAdducts(polarity, work);
        newIsotopeCheck = IsotopeScorer.ChecksFor(matrix);
        work.Record("Adducts", string.Join(", ", adducts.AsEnumerable()));
    }

    /// <summary>In the order of the ions, and for each by rising mass error.</summary>
    public IEnumerable<CompoundMatch> Find(IReadOnlyList<int> ions, Work work)
    {
        var matchesOfIon = new List<CompoundMatch>[ions.Count];
        work.For("Matching compounds", ions.Count, newIsotopeCheck, (index, check) =>
            matchesOfIon[index] = Match(ions[index], check, work));
        return matchesOfIon.SelectMany(matches => matches);
    }

    private Adduct[] UsualAdducts(Polarity polarity, Work work)
    {
        if (polarity == Polarity.Negative)
        {
            return Adduct.Usual(polarity);
        }

        if (polarity == Polarity.Unknown)
        {
            work.Warn(
                "PolarityAssumed",
                $"The polarity of '{matrix.Name}' is unknown, so positive ions were assumed. "
                + "Give -Polarity here or on import.");
        }

        return [.. Adduct.Usual(polarity), Adduct.Parse("+NH4")];
    }

    private List<CompoundMatch> Match(int ion, IsotopeCheck check, Work work)
    {
        var mz = matrix.Mz[ion];
        var toleranceDa = matrix.DaltonsAt(mz, tolerance);
        var isotopes = new IsotopeScorer(matrix, check, ion, toleranceDa);

        var matches = new List<CompoundMatch>();
        foreach (var candidate in AdductsAt(mz, toleranceDa).Concat(ListedIonsAt(mz, toleranceDa)))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            matches.Add(new CompoundMatch(matrix, ion)
            {
                Compound = candidate.Compound.Name,
                Id = candidate.Compound.Id,
                Formula = candidate.Compound.Formula?.ToString(),
                Adduct = candidate.Adduct,
                TheoreticalMz = candidate.Mz,
                IsotopeScore = candidate.Atoms is null ? null : isotopes.Score(candidate.Atoms, candidate.Charge),
            });
        }

        return [.. matches.OrderBy(match => Math.Round(Math.Abs(match.MassErrorPpm), OrderedDecimals))];
    }

    /// <summary>The table's molecules that reach an m/z with one of the adducts.</summary>
    private IEnumerable<Candidate> AdductsAt(double mz, double toleranceDa)
    {
        foreach (var adduct in adducts)
        {
            // An adduct's m/z is linear in the molecule's mass, so the window maps onto a window of masses.
            var massPerMz = (double)Math.Abs(adduct.Charge) / adduct.Molecules;
            var neutralMass = (mz - adduct.MzOf(0)) * massPerMz;
            var name = adduct.ToString();
            foreach (var compound in table.Molecules.Within(neutralMass, toleranceDa * massPerMz))
            {
                var atoms = compound.Formula is null ? null : adduct.ApplyTo(compound.Formula);
                if (atoms is null || atoms.IsPossible)
                {
                    yield return new Candidate(compound, name, adduct.MzOf(compound.Mass), atoms, adduct.Charge);
                }
            }
        }
    }

    /// <summary>The table's ions at an m/z whose charge is unknown or has the sign of an adduct.</summary>
    private IEnumerable<Candidate> ListedIonsAt(double mz, double toleranceDa) =>
        table.Ions.Within(mz, toleranceDa)
            .Where(ion => Array.Exists(adducts, adduct => adduct.Charge * ion.Charge >= 0))
            .Select(ion => new Candidate(ion, ion.IonName, ion.Mass, ion.Formula, ion.Charge!.Value));

    /// <summary>A compound as an ion. Its atoms include the adduct's, and are null where there is no formula.</summary>
    private readonly record struct Candidate(Compound Compound, string? Adduct, double Mz, Formula? Atoms, int Charge);
}
