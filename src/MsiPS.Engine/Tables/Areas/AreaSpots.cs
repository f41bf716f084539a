namespace MsiPS.Engine.Tables.Areas;

/// <summary>The nodes of the lattice that an area covers. One on its outline may have been measured or not.</summary>
internal sealed class AreaSpots
{
    /// <summary>
    /// Nodes are tested this far to the right and down, so that rounding does not decide about one that lies exactly on
    /// the outline.
    /// </summary>
    private const double Nudge = 1e-6;

    /// <param name="number">In the sequence, from 0.</param>
    /// <param name="name">The area's name.</param>
    /// <param name="corners">Of its outline, in nodes.</param>
    /// <param name="margin">How far from the outline a node is in doubt, along each axis.</param>
    public AreaSpots(int number, string name, PlanePoint[] corners, PlanePoint margin)
    {
        Number = number;
        Name = name;
        var edges = corners.Select((corner, i) => new Edge(corner, corners[(i + 1) % corners.Length])).ToList();
        var rim = new SpotSet(edges.SelectMany(edge => RunsNear(edge, margin)));
        Inside = new SpotSet(RunsInside(edges));
        Possible = SpotSet.Union([Inside, rim]);
        Certain = Inside.Except(rim);
    }

    public int Number { get; }

    public string Name { get; }

    public SpotSet Inside { get; }

    /// <summary>Inside, or in doubt.</summary>
    public SpotSet Possible { get; }

    /// <summary>Inside, and not in doubt.</summary>
    public SpotSet Certain { get; }

    /// <summary>By the even-odd rule: each row is inside from one crossing of the outline to the next.</summary>
    private static IEnumerable<SpotRun> RunsInside(List<Edge> edges)
    {
        var rows = edges
            .SelectMany(edge => Rows(edge.Top - Nudge, edge.Bottom - Nudge).Select(y => (Y: y, X: edge.XAt(y + Nudge))))
            .GroupBy(crossing => crossing.Y, crossing => (int)Math.Ceiling(crossing.X - Nudge));
        return rows.SelectMany(
            row => row.OrderBy(x => x).Chunk(2).Select(ends => new SpotRun(row.Key, ends[0], ends[^1] - 1)));
    }

    private static IEnumerable<SpotRun> RunsNear(Edge edge, PlanePoint margin)
    {
        foreach (var y in Rows(edge.Top - margin.Y, edge.Bottom + margin.Y))
        {
            var isLevel = edge.Top == edge.Bottom;
            var from = isLevel ? edge.From.X : edge.XAt(y - margin.Y);
            var to = isLevel ? edge.To.X : edge.XAt(y + margin.Y);
            var first = Math.Ceiling(Math.Min(from, to) - margin.X);
            yield return new SpotRun(y, (int)first, (int)Math.Floor(Math.Max(from, to) + margin.X));
        }
    }

    /// <summary>From the top on, and short of the bottom.</summary>
    private static IEnumerable<int> Rows(double top, double bottom) =>
        Enumerable.Range((int)Math.Ceiling(top), (int)(Math.Ceiling(bottom) - Math.Ceiling(top)));

    private readonly record struct Edge(PlanePoint From, PlanePoint To)
    {
        public double Top => Math.Min(From.Y, To.Y);

        public double Bottom => Math.Max(From.Y, To.Y);

        /// <summary>Beyond an end, that end's. The edge must not be level.</summary>
        public double XAt(double y) => From.X + ((To.X - From.X) * Math.Clamp((y - From.Y) / (To.Y - From.Y), 0, 1));
    }
}
