using MsiPS.Engine.Formats.Bruker.Sequences;
using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Engine.Tables.Areas;

/// <summary>Lays a sequence over a section's pixels. What does not fit, or fits in several ways, is refused.</summary>
internal sealed class SequenceFit
{
    /// <summary>A pixel size that is measured from stage positions is the raster within this share.</summary>
    private const double RasterTolerance = 0.02;

    private readonly Sequence sequence;
    private readonly PeakMatrix matrix;
    private readonly Work work;
    private readonly List<Lattice> lattices;

    public SequenceFit(Sequence sequence, PeakMatrix matrix, Work work)
    {
        this.sequence = sequence;
        this.matrix = matrix;
        this.work = work;
        lattices = Lattice.AllOf(sequence);
    }

    /// <summary>Null unless the fit fixes the pixels' place.</summary>
    public static Photograph? PhotographOf(LatticeFit fit) =>
        fit.Shifts.Count == 1 ? fit.Lattice.PhotographAt(fit.Cover.Shift) : null;

    /// <summary>A section of unknown pixel size takes the raster's.</summary>
    public static PeakMatrix WithRaster(PeakMatrix section, PlanePoint raster)
    {
        if (section.PixelSize is not null)
        {
            return section;
        }

        return new(section.Data with { PixelSize = raster.X, PixelHeight = raster.Y == raster.X ? null : raster.Y });
    }

    /// <summary>Each pixel's position with its area, and twice where two areas claim it.</summary>
    public static List<PlacedRegion> RegionsOf(LatticeFit fit)
    {
        var shift = fit.Cover.Shift;
        PlacedRegion Place(Spot node, AreaSpots area) => new(node.X - shift.X, node.Y - shift.Y, area.Name);
        return [.. fit.Cover.Shares().SelectMany(share => share.Value.Spots.Select(node => Place(node, share.Key)))];
    }

    /// <summary>By the pixels' shape alone. Every shift of the result gives the pixels the same areas.</summary>
    /// <param name="pixels">Those of one section.</param>
    public LatticeFit ByShape(int[] pixels)
    {
        var spots = SpotsAt(pixels) ?? throw DoesNotFit();
        if (EarlierFit(pixels, spots) is { } earlier)
        {
            return earlier;
        }

        var suited = lattices.Exists(HasPixelSize) ? lattices.FindAll(HasPixelSize) : lattices;
        var fits = suited.Select(lattice => ShiftSearch.Find(lattice, [new PixelGroup(spots, lattice.Areas)], work))
            .OfType<LatticeFit>()
            .ToList();
        if (fits.Exists(fit => fit.IsWhole))
        {
            fits.RemoveAll(fit => !fit.IsWhole);
        }
        else if (Array.FindAll(sequence.Areas, area => area.Outline is null) is [_, ..] unverified)
        {
            throw Refusal("AreaShapeUnverified", UnverifiedShapes(unverified));
        }

        return fits switch
        {
            [] => throw DoesNotFit(),
            [var only] when ShiftSearch.AgreeOnAreas(only, only.Shifts, work) => only,
            _ => throw Refusal(
                "SequenceAmbiguous",
                $"The pixels of '{matrix.Name}' fit into the areas of '{sequence.Path}' in several ways, as happens "
                + "where areas have one shape or pixels were left out."),
        };
    }

    /// <summary>
    /// With each pixel in the area of its number: a fit for each raster that the pixels have. Null where the outlines
    /// contradict the numbers.
    /// </summary>
    public List<LatticeFit>? ByNumber(int[] areaNumbers)
    {
        var pixelsOf = Enumerable.Range(0, areaNumbers.Length).ToLookup(pixel => areaNumbers[pixel]);
        var spotsOf = pixelsOf.ToDictionary(area => area.Key, area => SpotsAt([.. area]));
        if (spotsOf.Any(area => area.Key < 0 || area.Key >= sequence.Areas.Length || area.Value is null))
        {
            return null;
        }

        var fits = new List<LatticeFit>();
        foreach (var lattice in lattices.Where(lattice => lattice.Areas.Any(area => spotsOf.ContainsKey(area.Number))))
        {
            var groups = lattice.Areas.Where(area => spotsOf.ContainsKey(area.Number))
                .Select(area => new PixelGroup(spotsOf[area.Number]!, [area]));
            if (ShiftSearch.Find(lattice, [.. groups], work) is not { } fit)
            {
                return null;
            }

            fits.Add(fit);
        }

        return fits;
    }

    /// <summary>Whether the pixels fill other areas as well as they fill those of a fit.</summary>
    public bool HasRival(LatticeFit fit)
    {
        var spots = SpotsAt([.. Enumerable.Range(0, matrix.PixelCount)])!;
        var free = ShiftSearch.Find(fit.Lattice, [new PixelGroup(spots, fit.Lattice.Areas)], work);
        return free is { IsWhole: true } && !ShiftSearch.AgreeOnAreas(fit, free.Shifts, work);
    }

    /// <summary>Warns of what makes a fit less than proof that the sequence is the section's own.</summary>
    public void ReportDoubts(LatticeFit fit)
    {
        if (!HasPixelSize(fit.Lattice) && matrix.PixelSize is { } size)
        {
            work.Warn(
                "SequenceRasterDiffers",
                Invariant($"'{sequence.Path}' has a raster of {fit.Lattice.Raster.X:G4} \u00B5m, ")
                + Invariant($"but '{matrix.Name}' has pixels of {size:G4} \u00B5m. Check that it is the right file."));
        }

        // A part that was cut from a large area may have the shape of a small one.
        var isSelection = Array.Exists(matrix.Provenance.Origins, origin => origin.HadPixelSelection);
        if (fit.IsWhole && isSelection && !ShiftSearch.AgreeOnAreas(fit, fit.AllShifts, work))
        {
            work.Warn(
                "SequenceAmbiguous",
                $"The selected pixels of '{matrix.Name}' were taken for the areas of '{sequence.Path}' whose shape "
                + "they have, but they could be part of another. Add the file before selecting pixels.");
        }

        if (!fit.IsWhole)
        {
            var partial = fit.Cover.Shares().Keys.Where(area => !fit.Cover.Fills(area)).Select(area => area.Name);
            var place = fit.Shifts.Count > 1 ? " Their exact place is open, so the photograph is not placed." : "";
            work.Warn(
                "AreasFilledInPart",
                $"The pixels of '{matrix.Name}' lie inside the areas of '{sequence.Path}', but do not fill "
                + $"{Prose.Quoted(partial)}.{place} Unless the run was stopped early or pixels were left out, "
                + "check that it is the right file.");
        }
    }

    public string UnverifiedShapes(SequenceArea[] areas) =>
        $"In '{sequence.Path}', {Prose.Quoted(areas.Select(area => area.Name))} has the area type "
        + $"{Prose.Quoted(areas.Select(area => area.Type).Distinct())}, and only rectangles (0) and polygons (3) have "
        + "been verified.";

    private static MsiException Refusal(string id, string cause) => new(
        id, ErrorKind.InvalidData, $"{cause} Export the spot list from flexImaging, and give that to Add-MsiRegion.");

    private MsiException DoesNotFit() => Refusal(
        "SequenceDoesNotFit",
        $"No shift puts all pixels of '{matrix.Name}' inside the areas of '{sequence.Path}'. It is of another run, "
        + "its areas were edited, or the pixels were turned, mirrored or padded in an export.");

    private bool HasPixelSize(Lattice lattice) =>
        matrix.PixelSize is { } size && Math.Abs(size - lattice.Raster.X) <= RasterTolerance * size;

    /// <summary>A photograph that this sequence has placed keeps the shift, whichever pixels are left.</summary>
    private LatticeFit? EarlierFit(int[] pixels, SpotSet spots)
    {
        var photograph = matrix.Provenance.PhotographOf(matrix.Samples?[pixels[0]]);
        foreach (var lattice in lattices)
        {
            if (photograph is not null && lattice.ShiftOf(photograph) is { } shift)
            {
                var room = SpotSet.Union(lattice.Areas.Select(area => area.Possible));
                var cover = new AreaCover(lattice.Areas, spots, shift);
                var isInside = spots.Shifted(shift).Except(room).Count == 0;
                return isInside ? new LatticeFit(lattice, SpotSet.From([shift]), cover, IsWhole: true) : null;
            }
        }

        return null;
    }

    /// <summary>Null for positions that no raster's spots can have.</summary>
    private SpotSet? SpotsAt(int[] pixels)
    {
        const int farthestPosition = 1000 * Lattice.FarthestNode;
        var positions = matrix.Data.Positions;
        var spots = Array.ConvertAll(pixels, pixel => new Spot(positions.X[pixel], positions.Y[pixel]));
        static bool IsNear(int coordinate) => coordinate is >= -farthestPosition and <= farthestPosition;
        return spots.All(spot => IsNear(spot.X) && IsNear(spot.Y)) ? SpotSet.From(spots) : null;
    }
}
