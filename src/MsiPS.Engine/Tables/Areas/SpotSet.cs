namespace MsiPS.Engine.Tables.Areas;

/// <summary>A node of a lattice, or a shift from one node to another.</summary>
internal readonly record struct Spot(int X, int Y);

/// <summary>Neighbouring spots of one row, with both ends.</summary>
internal readonly record struct SpotRun(int Y, int First, int Last);

/// <summary>A set of spots as runs along the rows, so that an area costs as much as its outline.</summary>
internal sealed class SpotSet
{
    /// <summary>By row and then from the left. No two of them touch.</summary>
    private readonly SpotRun[] runs;

    /// <param name="parts">In any order. They may overlap or be empty.</param>
    public SpotSet(IEnumerable<SpotRun> parts)
    {
        SpotRun[] sorted = [.. parts.Where(run => run.First <= run.Last)];
        Array.Sort(Array.ConvertAll(sorted, run => ((long)run.Y << 32) + run.First), sorted);
        var joined = new List<SpotRun>();
        foreach (var run in sorted)
        {
            if (joined.Count > 0 && joined[^1].Y == run.Y && run.First <= joined[^1].Last + 1)
            {
                joined[^1] = joined[^1] with { Last = Math.Max(joined[^1].Last, run.Last) };
            }
            else
            {
                joined.Add(run);
            }
        }

        runs = [.. joined];
        Count = runs.Sum(run => run.Last - run.First + 1L);
        if (Count > 0)
        {
            Low = new Spot(runs.Min(run => run.First), runs[0].Y);
            High = new Spot(runs.Max(run => run.Last), runs[^1].Y);
        }
    }

    public long Count { get; }

    /// <summary>The top left corner of the box around the spots.</summary>
    public Spot Low { get; }

    /// <summary>The bottom right corner.</summary>
    public Spot High { get; }

    public IEnumerable<Spot> Spots =>
        runs.SelectMany(run => Enumerable.Range(run.First, run.Last - run.First + 1).Select(x => new Spot(x, run.Y)));

    public static SpotSet From(IEnumerable<Spot> spots) =>
        new(spots.Select(spot => new SpotRun(spot.Y, spot.X, spot.X)));

    public static SpotSet Union(IEnumerable<SpotSet> sets) => new(sets.SelectMany(set => set.runs));

    public SpotSet Shifted(Spot shift) =>
        new(runs.Select(run => new SpotRun(run.Y + shift.Y, run.First + shift.X, run.Last + shift.X)));

    public SpotSet Intersect(SpotSet other) => new(runs.SelectMany(other.Within));

    public SpotSet Except(SpotSet other) => new(runs.SelectMany(other.GapsWithin));

    /// <summary>Every shift after which all of these spots lie in the target. Neither set may be empty.</summary>
    public SpotSet ShiftsInto(SpotSet target, Work work)
    {
        var shifts = new List<SpotRun>();
        var firstShift = target.Low.Y - Low.Y;
        var lastShift = target.High.Y - High.Y;
        for (var down = firstShift; down <= lastShift; down++)
        {
            work.Progress("Fitting the areas", down - firstShift, lastShift - firstShift);
            List<SpotRun> possible = [new(down, target.Low.X - Low.X, target.High.X - High.X)];
            for (var i = 0; i < runs.Length && possible.Count > 0; i++)
            {
                possible = target.ShiftsHolding(runs[i], possible);
            }

            shifts.AddRange(possible);
        }

        return new SpotSet(shifts);
    }

    /// <summary>Those of the shifts that bring a whole run into this set.</summary>
    private List<SpotRun> ShiftsHolding(SpotRun run, List<SpotRun> shifts)
    {
        var holding = new List<SpotRun>();
        foreach (var range in shifts)
        {
            var swept = new SpotRun(run.Y + range.Y, run.First + range.First, run.Last + range.Last);
            foreach (var room in Within(swept).Where(room => room.Last - room.First >= run.Last - run.First))
            {
                holding.Add(new SpotRun(range.Y, room.First - run.First, room.Last - run.Last));
            }
        }

        return holding;
    }

    /// <summary>The parts of a run that are in this set.</summary>
    private IEnumerable<SpotRun> Within(SpotRun window)
    {
        var i = FirstReaching(window.Y, window.First);
        for (; i < runs.Length && runs[i].Y == window.Y && runs[i].First <= window.Last; i++)
        {
            yield return window with
            {
                First = Math.Max(window.First, runs[i].First),
                Last = Math.Min(window.Last, runs[i].Last),
            };
        }
    }

    /// <summary>The parts of a run that are not in this set. Some may be empty.</summary>
    private IEnumerable<SpotRun> GapsWithin(SpotRun window)
    {
        var rest = window;
        foreach (var run in Within(window))
        {
            yield return rest with { Last = run.First - 1 };
            rest = rest with { First = run.Last + 1 };
        }

        yield return rest;
    }

    /// <summary>The index of the first run that does not end before a spot.</summary>
    private int FirstReaching(int y, int x)
    {
        var low = 0;
        var high = runs.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (runs[middle].Y < y || (runs[middle].Y == y && runs[middle].Last < x))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
