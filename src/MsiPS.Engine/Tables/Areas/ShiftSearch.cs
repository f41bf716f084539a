namespace MsiPS.Engine.Tables.Areas;

/// <summary>Pixels that must lie within some areas.</summary>
internal sealed record PixelGroup(SpotSet Pixels, AreaSpots[] Areas);

/// <summary>The ways in which pixels lie best in the areas of one lattice.</summary>
/// <param name="Lattice">The areas.</param>
/// <param name="Shifts">From the pixels to the nodes. Nothing prefers one of them to another.</param>
/// <param name="Cover">At the first of them.</param>
/// <param name="IsWhole">Whether the pixels fill the areas that they lie in.</param>
internal sealed record LatticeFit(Lattice Lattice, SpotSet Shifts, AreaCover Cover, bool IsWhole)
{
    /// <summary>Every shift that puts the pixels inside areas, whether they fill them or not.</summary>
    public SpotSet AllShifts { get; init; } = Shifts;
}

/// <summary>
/// Finds the shifts that put every pixel inside an area. A small area fits into a large one in many ways, so shifts at
/// which the pixels also fill their areas go first.
/// </summary>
internal static class ShiftSearch
{
    /// <summary>A shift with at most this many times the faults of the best is as likely to be the true one.</summary>
    private const int RivalFactor = 2;

    /// <summary>Four times the 25 shifts that the widest margin of doubt allows around a tight fit.</summary>
    private const int MostShiftsCompared = 100;

    /// <summary>In nodes: the widest margin of doubt, on both sides of an outline.</summary>
    private const int NearShift = 4;

    /// <summary>Null where no shift fits.</summary>
    public static LatticeFit? Find(Lattice lattice, IReadOnlyList<PixelGroup> groups, Work work)
    {
        var possible = ShiftsInto(groups, area => area.Possible, work);
        if (possible.Count == 0)
        {
            return null;
        }

        var pixels = SpotSet.Union(groups.Select(group => group.Pixels));
        AreaSpots[] areas = [.. groups.SelectMany(group => group.Areas)];
        var whole = new List<Candidate>();
        foreach (var shift in Aligned(possible, pixels, areas))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (new AreaCover(areas, pixels, shift) is { IsWhole: true } cover)
            {
                whole.Add(new Candidate(shift, cover.MissingCount, cover.MismatchCount));
            }
        }

        LatticeFit FitAt(SpotSet shifts) =>
            new(lattice, shifts, new AreaCover(areas, pixels, shifts.Spots.First()), IsWhole: whole.Count > 0)
            {
                AllShifts = possible,
            };

        if (whole.Count == 0)
        {
            var exact = ShiftsInto(groups, area => area.Inside, work);
            var closest = exact.Count > 0 ? exact : LeastOutside(possible, pixels, areas);

            // The outlines' exact course may choose among neighbouring shifts, but not among distant places.
            return FitAt(SpotSet.Union([closest, possible.Except(Around(closest.Low))]));
        }

        var best = Rivals(Rivals(whole, each => each.Missing), each => each.Mismatches);
        return FitAt(SpotSet.From(best.Select(each => each.Shift)));
    }

    /// <summary>Whether each of the shifts leaves every pixel in the area that the fit gives it.</summary>
    public static bool AgreeOnAreas(LatticeFit fit, SpotSet shifts, Work work)
    {
        var first = fit.Cover.Shift;
        var steps = shifts.Shifted(new Spot(-first.X, -first.Y));
        bool Stays(AreaSpots area, SpotSet nodes)
        {
            var others = fit.Lattice.Areas.Where(other => other != area).Select(other => other.Inside);
            var room = SpotSet.Union([nodes, area.Possible.Except(SpotSet.Union(others))]);
            return steps.Except(nodes.ShiftsInto(room, work)).Count == 0;
        }

        return steps.Count == 1 || fit.Cover.Shares().All(share => Stays(share.Key, share.Value));
    }

    private static SpotSet ShiftsInto(IReadOnlyList<PixelGroup> groups, Func<AreaSpots, SpotSet> spotsOf, Work work)
    {
        SpotSet ShiftsOf(PixelGroup group)
        {
            var room = SpotSet.Union(group.Areas.Select(spotsOf));
            return room.Count < group.Pixels.Count ? new SpotSet([]) : group.Pixels.ShiftsInto(room, work);
        }

        return groups.Select(ShiftsOf).Aggregate((shifts, others) => shifts.Intersect(others));
    }

    /// <summary>
    /// Pixels that fill their areas begin at the left of one and at the top of one, which leaves few shifts to try.
    /// </summary>
    private static IEnumerable<Spot> Aligned(SpotSet shifts, SpotSet pixels, AreaSpots[] areas)
    {
        static Spot LatestStart(AreaSpots area) => area.Certain.Count > 0 ? area.Certain.Low : area.Possible.High;
        var lefts = areas.Select(area => new SpotRun(0, area.Possible.Low.X, LatestStart(area).X));
        var tops = areas.Select(area => new SpotRun(0, area.Possible.Low.Y, LatestStart(area).Y));
        var corners = new SpotSet(tops).Spots.SelectMany(top => lefts.Select(left => left with { Y = top.X }));
        return new SpotSet(corners).Shifted(new Spot(-pixels.Low.X, -pixels.Low.Y)).Intersect(shifts).Spots;
    }

    private static SpotSet Around(Spot shift) => new(Enumerable.Range(shift.Y - NearShift, (2 * NearShift) + 1)
        .Select(y => new SpotRun(y, shift.X - NearShift, shift.X + NearShift)));

    /// <summary>The shifts that leave the fewest pixels beyond the outlines.</summary>
    private static SpotSet LeastOutside(SpotSet shifts, SpotSet pixels, AreaSpots[] areas)
    {
        if (shifts.Count > MostShiftsCompared)
        {
            return shifts;
        }

        var inside = SpotSet.Union(areas.Select(area => area.Inside));
        var outside = shifts.Spots.ToDictionary(shift => shift, shift => pixels.Shifted(shift).Except(inside).Count);
        return SpotSet.From(Rivals([.. outside.Keys], (Spot shift) => outside[shift]));
    }

    private static List<T> Rivals<T>(List<T> candidates, Func<T, long> faults)
    {
        var fewest = candidates.Min(faults);
        return candidates.FindAll(candidate => faults(candidate) <= RivalFactor * fewest);
    }

    private readonly record struct Candidate(Spot Shift, long Missing, long Mismatches);
}
