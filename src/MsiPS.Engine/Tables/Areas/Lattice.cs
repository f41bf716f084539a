using MsiPS.Engine.Formats.Bruker.Sequences;

namespace MsiPS.Engine.Tables.Areas;

/// <summary>
/// The spots of a sequence's areas of one raster. The reference point is the node (0, 0); X rises with the stage's x,
/// and Y against its y. A run's pixels are these nodes after a shift, which the sequence does not store.
/// </summary>
internal sealed class Lattice
{
    /// <summary>From the reference point. A whole plate of 125 mm at 5 µm has 25,000 spots a side.</summary>
    public const int FarthestNode = 100_000;

    /// <summary>The rows that all outlines cross. Twenty sections as tall as a slide cross 200,000 at 5 µm.</summary>
    private const int MostCrossings = 1_000_000;

    /// <summary>Spot lists give stage positions this far from the nodes.</summary>
    private const double StageRoundingMicrometres = 1;

    /// <summary>In nodes. More would let a coarse photograph fit anything.</summary>
    private const double WidestMargin = 2;

    private readonly Sequence sequence;

    private Lattice(Sequence sequence, PlanePoint raster, IEnumerable<int> numbers)
    {
        this.sequence = sequence;
        Raster = raster;
        FromPhotograph = MapFor(sequence, raster);
        var margin = new PlanePoint(
            Margin(FromPhotograph.XPerX, FromPhotograph.XPerY, raster.X),
            Margin(FromPhotograph.YPerX, FromPhotograph.YPerY, raster.Y));
        AreaSpots SpotsOf(int number) =>
            new(number, sequence.Areas[number].Name, Corners(sequence, sequence.Areas[number]), margin);
        Areas = [.. numbers.Select(SpotsOf)];
    }

    /// <summary>From spot to spot, in µm.</summary>
    public PlanePoint Raster { get; }

    public AffineMap FromPhotograph { get; }

    public AreaSpots[] Areas { get; }

    /// <summary>One for each raster. Areas of an unverified shape are in none.</summary>
    public static List<Lattice> AllOf(Sequence sequence)
    {
        var areas = sequence.Areas;
        int[] numbers = [.. Enumerable.Range(0, areas.Length).Where(number => areas[number].Outline is not null)];
        CheckSize(sequence, Array.ConvertAll(numbers, number => Corners(sequence, areas[number])));
        return [.. numbers.GroupBy(number => areas[number].Raster).Select(set => new Lattice(sequence, set.Key, set))];
    }

    /// <summary>Null where the sequence names no photograph.</summary>
    /// <param name="shift">From the pixels to the nodes.</param>
    public Photograph? PhotographAt(Spot shift)
    {
        if (sequence.PhotographPath is not { } path)
        {
            return null;
        }

        var taught = Array.ConvertAll(sequence.TeachPoints, pair => pair.From);
        var reach = new PlanePoint(taught.Max(point => point.X), taught.Max(point => point.Y));
        return new Photograph(path, FromPhotograph.Shifted(-shift.X, -shift.Y), reach);
    }

    /// <summary>The shift at which this lattice placed a photograph; null where it did not.</summary>
    public Spot? ShiftOf(Photograph photograph)
    {
        var reference = photograph.ToGrid.Apply(sequence.ReferencePoint);
        var shift = new Spot(-(int)Math.Round(reference.X), -(int)Math.Round(reference.Y));
        return PhotographAt(shift) == photograph ? shift : null;
    }

    private static AffineMap MapFor(Sequence sequence, PlanePoint raster)
    {
        var reference = sequence.ToStage.Apply(sequence.ReferencePoint);
        return sequence.ToStage.Shifted(-reference.X, -reference.Y).Scaled(1 / raster.X, -1 / raster.Y);
    }

    private static PlanePoint[] Corners(Sequence sequence, SequenceArea area) =>
        Array.ConvertAll(area.Outline!, MapFor(sequence, area.Raster).Apply);

    /// <summary>Outlines are stored in whole pixels of the photograph, so they are known no better than that.</summary>
    private static double Margin(double perColumn, double perRow, double raster) =>
        Math.Min(WidestMargin, Math.Abs(perColumn) + Math.Abs(perRow) + (StageRoundingMicrometres / raster));

    private static void CheckSize(Sequence sequence, PlanePoint[][] outlines)
    {
        static bool IsNear(PlanePoint corner) => Math.Max(Math.Abs(corner.X), Math.Abs(corner.Y)) <= FarthestNode;
        static double Crossings(PlanePoint[] corners) =>
            corners.Select((corner, i) => 1 + Math.Abs(corner.Y - corners[(i + 1) % corners.Length].Y)).Sum();

        if (!outlines.All(corners => corners.All(IsNear)) || outlines.Sum(Crossings) > MostCrossings)
        {
            throw SequenceReader.Invalid(sequence.Path, "its areas would have more spots than fit on any plate");
        }
    }
}
