using MsiPS.Tests.Scenes.Matrix;

namespace MsiPS.Tests.Scenes.Names;

/// <summary>How a list comes to lack two thirds of a tissue's compounds.</summary>
internal enum ListGaps
{
    /// <summary>It lacks random members of every series.</summary>
    Members,

    /// <summary>It lacks whole classes.</summary>
    Classes,

    /// <summary>It is a list that the scene is given, and the tissue is drawn to suit.</summary>
    OfGivenList,

    /// <summary>It lacks every compound of the tissue, but has their relatives.</summary>
    Everything,
}

/// <summary>Everything that decides a section and its list. Draw it from a seed, and change it with "with".</summary>
internal sealed record NameSceneSettings(
    MatrixSceneSettings Measurement, ListGaps Gaps, int MoleculeCount, int ListLength)
{
    public int Seed => Measurement.Section.Seed;

    /// <summary>Any resolving power, mass error and matrix; 100 to 900 molecules, and up to 10,000 formulas.</summary>
    public static NameSceneSettings Draw(int seed, bool isTimeOfFlight)
    {
        var dice = new Dice(seed, 21);
        var drawn = MatrixSceneSettings.Draw(seed);
        var instrument = drawn.Instrument with
        {
            Analyzer = isTimeOfFlight ? Analyzer.TimeOfFlight : Analyzer.Orbitrap,
            ResolvingPower = isTimeOfFlight ? dice.LogBetween(15_000, 50_000) : dice.LogBetween(50_000, 200_000),
            ResolutionExponent = isTimeOfFlight ? dice.Between(0, 0.3) : -0.5,
            LobeHeight = isTimeOfFlight ? 0 : drawn.Instrument.LobeHeight,
        };
        var side = dice.Whole(12, 32);
        var measurement = drawn with
        {
            Section = drawn.Section with
            {
                Instrument = instrument,
                RunError = dice.Chance(0.7) ? RunFaults.DrawError(dice, instrument) : default,
                Width = side,
                Height = side,
            },
            Matrix = dice.OneOf([.. SceneMatrix.All.Where(matrix => matrix.Name is not ("Ag" or "Au"))]),
            ColumnScatterPpm = isTimeOfFlight ? dice.LogBetween(1.5, 6) : dice.LogBetween(0.2, 1.5),
            TwinShare = isTimeOfFlight ? 0 : drawn.TwinShare,
        };
        var gaps = (ListGaps)(seed % 3);
        return new(measurement, gaps, (int)dice.LogBetween(100, 900), (int)dice.LogBetween(1000, 10_000));
    }

    public override string ToString() =>
        $"{Measurement}; {MoleculeCount} molecules, {ListLength} listed, gaps {Gaps}, table {Measurement.IsTable}";
}

/// <summary>A section, and a list of formulas that has a third of its compounds.</summary>
internal sealed class NameScene
{
    private const double ListedShare = 1.0 / 3;

    /// <summary>An ion that makes less of a column is no true name for it.</summary>
    private const double LeastShareOfColumn = 0.25;

    private readonly Dice dice;
    private readonly Lipidome lipidome;

    /// <param name="settings">Decide the scene.</param>
    /// <param name="givenList">For <see cref="ListGaps.OfGivenList"/>.</param>
    public NameScene(NameSceneSettings settings, HashSet<Atoms> givenList)
    {
        dice = new Dice(settings.Seed, 22);
        lipidome = new Lipidome(dice, settings.Measurement.Instrument);
        var molecules = settings.Gaps == ListGaps.OfGivenList
            ? MoleculesFor(givenList, settings.MoleculeCount)
            : [.. Natural().Take(settings.MoleculeCount)];
        List = settings.Gaps == ListGaps.OfGivenList ? givenList : ListFor(molecules, settings);

        var instrument = settings.Measurement.Instrument;
        var ions = molecules.SelectMany(molecule => lipidome.IonsOf(molecule, settings.Measurement.Matrix));
        var measured = ions.Where(ion => ion.Mass > instrument.LowMz && ion.Mass < instrument.HighMz).Distinct();
        Section = new MatrixScene(settings.Measurement, [.. measured]);
    }

    public MatrixScene Section { get; }

    /// <summary>Neutral formulas.</summary>
    public HashSet<Atoms> List { get; }

    /// <summary>Whether a column holds the lightest line of an ion with these atoms.</summary>
    public bool Holds(int column, Atoms ion)
    {
        var lines = Section.Columns[column].Lines;
        var mz = ion.Mz(Section.Settings.Matrix.Charge);
        var own = lines.Where(line => line.Species.Formula == ion && Math.Abs(line.Mz - mz) < 1e-6);
        return own.Sum(line => line.Mean) >= LeastShareOfColumn * lines.Sum(line => line.Mean);
    }

    /// <summary>Distinct, and no more than a tissue with few classes has.</summary>
    private IEnumerable<SceneMolecule> Natural() =>
        Enumerable.Range(0, 20_000).Select(_ => lipidome.DrawNatural()).DistinctBy(molecule => molecule.Formula);

    private SceneMolecule[] MoleculesFor(HashSet<Atoms> list, int count)
    {
        var byListing = Natural().ToLookup(molecule => list.Contains(molecule.Formula));
        var listed = byListing[true].Take((int)(ListedShare * count)).ToList();
        return [.. listed, .. byListing[false].Take(2 * listed.Count)];
    }

    private HashSet<Atoms> ListFor(SceneMolecule[] molecules, NameSceneSettings settings)
    {
        var classes = molecules.Select(molecule => molecule.Class).Distinct();
        var placeOfClass = classes.ToDictionary(key => key, _ => dice.Uniform());
        var isByClass = settings.Gaps == ListGaps.Classes;
        var shuffled = molecules.OrderBy(each => isByClass ? placeOfClass[each.Class] : dice.Uniform()).ToList();
        var listedCount = settings.Gaps == ListGaps.Everything ? 0 : (int)(ListedShare * molecules.Length);
        var absent = shuffled.Skip(listedCount).Select(molecule => molecule.Formula).ToHashSet();
        var absentClasses = shuffled.Skip(listedCount).Select(molecule => molecule.Class).ToHashSet();

        var others = Enumerable.Range(0, 20 * settings.ListLength)
            .Select(_ => lipidome.DrawListed())
            .Where(other => !absent.Contains(other.Formula) && !(isByClass && absentClasses.Contains(other.Class)));
        var all = shuffled.Take(listedCount).Concat(others).Select(molecule => molecule.Formula);
        return [.. all.Distinct().Take(Math.Max(listedCount, settings.ListLength))];
    }
}
