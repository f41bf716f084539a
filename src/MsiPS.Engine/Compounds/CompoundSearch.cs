using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Compounds;

internal sealed record CompoundOptions
{
    public static readonly MassTolerance DefaultTolerance = MassTolerance.Ppm(20);

    public MassTolerance Tolerance { get; init; } = DefaultTolerance;

    /// <summary>Null for the usual ones of the polarity.</summary>
    public Adduct[]? Adducts { get; init; }

    /// <summary>Unknown leaves it to the matrix.</summary>
    public Polarity Polarity { get; init; }
}

/// <summary>Looks the ions of one matrix up in a compound table.</summary>
internal sealed class CompoundSearch
{
    private readonly PeakMatrix matrix;
    private readonly CompoundTable table;
    private readonly MassTolerance tolerance;
    private readonly Adduct[] adducts;
    private readonly double detectionLimit;

    public CompoundSearch(PeakMatrix matrix, CompoundTable table, CompoundOptions options, Work work)
    {
        (this.matrix, this.table, tolerance) = (matrix, table, options.Tolerance);
        adducts = AdductsFor(matrix, options, work);
        detectionLimit = IsotopeScorer.DetectionLimit(matrix);
        work.Record("Adducts", string.Join(", ", adducts.AsEnumerable()));
    }

    /// <summary>In the order of the ions, and for each by rising mass error.</summary>
    public IEnumerable<CompoundMatch> Find(IReadOnlyList<int> ions, Work work)
    {
        var matches = new List<CompoundMatch>[ions.Count];
        work.For("Matching compounds", ions.Count, index => matches[index] = MatchesOf(ions[index], work));
        return matches.SelectMany(each => each);
    }

    private static Adduct[] AdductsFor(PeakMatrix matrix, CompoundOptions options, Work work)
    {
        var polarity = options.Polarity == Polarity.Unknown ? matrix.Polarity : options.Polarity;
        if (options.Adducts is { } given)
        {
            var fitting = given.Where(adduct => polarity == Polarity.Unknown || adduct.Charge > 0 == (polarity == Polarity.Positive));
            var usable = fitting.GroupBy(adduct => adduct.ToString(), (_, same) => same.First()).ToArray();
            return usable.Length > 0 ? usable : throw new MsiException(
                "AdductPolarityWrong",
                ErrorKind.InvalidArgument,
                $"The polarity of '{matrix.Name}' is {polarity}, and none of {Prose.List(given.Select(adduct => adduct.ToString()))} has "
                + "that sign. Change -Adduct, or give -Polarity.");
        }

        if (polarity == Polarity.Unknown)
        {
            work.Warn(
                "PolarityAssumed",
                $"The polarity of '{matrix.Name}' is unknown, so positive ions were assumed. Give -Polarity here or on import.");
        }

        return polarity == Polarity.Negative ? Adduct.Usual(polarity) : [.. Adduct.Usual(polarity), Adduct.Parse("+NH4")];
    }

    private List<CompoundMatch> MatchesOf(int ion, Work work)
    {
        var mz = matrix.Mz[ion];
        var daltons = matrix.DaltonsAt(mz, tolerance);
        var isotopes = new IsotopeScorer(matrix, ion, daltons, detectionLimit);
        CompoundMatch Match(Compound compound, string? adduct, double theoretical, Formula? atoms, int charge)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            return new(matrix, ion)
            {
                Compound = compound.Name,
                Id = compound.Id,
                Formula = compound.Formula?.ToString(),
                Adduct = adduct,
                TheoreticalMz = theoretical,
                IsotopeScore = atoms is null ? null : isotopes.Score(atoms, charge),
            };
        }

        var asAdducts =
            from adduct in adducts
            let massPerMz = (double)Math.Abs(adduct.Charge) / adduct.Molecules
            let name = adduct.ToString()
            from compound in table.Molecules.Within((mz - adduct.MzOf(0)) * massPerMz, daltons * massPerMz)
            let atoms = compound.Formula is null ? null : adduct.IonOf(compound.Formula)
            where atoms?.IsPossible ?? true
            select Match(compound, name, adduct.MzOf(compound.Mass), atoms, adduct.Charge);
        var asTheyAre = table.Ions.Within(mz, daltons)
            .Where(compound => Array.Exists(adducts, adduct => adduct.Charge * compound.Charge >= 0))
            .Select(compound => Match(compound, compound.Adduct, compound.Mass, compound.Formula, compound.Charge!.Value));

        // Rounding keeps one ion formula that is reached by two adducts from being ordered by its last bit.
        return [.. asAdducts.Concat(asTheyAre).OrderBy(match => Math.Round(Math.Abs(match.MassErrorPpm), 4))];
    }
}
