namespace MsiPS.Engine.Tables.Areas;

/// <summary>The pixels at one shift: which areas they fill, and which area each lies in.</summary>
internal sealed class AreaCover
{
    /// <summary>An area with this share of its spots was measured whole. Exports drop a few empty pixels.</summary>
    private const double FilledShare = 0.9;

    private readonly AreaSpots[] touched;
    private readonly AreaSpots[] filled;

    /// <summary>The pixels, as nodes of the lattice.</summary>
    private readonly SpotSet measured;

    public AreaCover(IEnumerable<AreaSpots> areas, SpotSet pixels, Spot shift)
    {
        Shift = shift;
        measured = pixels.Shifted(shift);
        touched = [.. areas.Where(area => MayMeet(area.Possible) && area.Possible.Intersect(measured).Count > 0)];
        filled = Array.FindAll(touched, IsFilled);
    }

    /// <summary>From the pixels to the nodes.</summary>
    public Spot Shift { get; }

    /// <summary>Whether every pixel is in an area that the pixels fill.</summary>
    public bool IsWhole => measured.Except(FilledSpots(area => area.Possible)).Count == 0;

    /// <summary>The spots that filled areas surely have, and that are no pixels.</summary>
    public long MissingCount => FilledSpots(area => area.Certain).Except(measured).Count;

    /// <summary>The spots at which pixels and filled areas differ, if outlines are taken at their word.</summary>
    public long MismatchCount
    {
        get
        {
            var inside = FilledSpots(area => area.Inside);
            return inside.Count + measured.Count - (2 * inside.Intersect(measured).Count);
        }
    }

    public bool Fills(AreaSpots area) => filled.Contains(area);

    /// <summary>
    /// The nodes that each area gets. Filled areas go first, since an area that only overlaps them was not measured.
    /// Two areas get the same node where nothing decides between them.
    /// </summary>
    public Dictionary<AreaSpots, SpotSet> Shares()
    {
        var shares = new Dictionary<AreaSpots, SpotSet>();
        var rest = measured;
        void Share(AreaSpots[] areas, Func<AreaSpots, SpotSet> spotsOf)
        {
            foreach (var area in areas)
            {
                var share = spotsOf(area).Intersect(rest);
                if (share.Count > 0)
                {
                    shares[area] = shares.TryGetValue(area, out var earlier) ? SpotSet.Union([earlier, share]) : share;
                }
            }

            rest = rest.Except(SpotSet.Union(shares.Values));
        }

        Share(filled, area => area.Inside);
        Share(IsWhole ? filled : touched, area => area.Inside);
        Share(filled, area => area.Possible);
        Share(touched, area => area.Possible);
        return shares;
    }

    /// <summary>Of a thin area, whose every spot is in doubt, half will do.</summary>
    private bool IsFilled(AreaSpots area) => area.Certain.Count > 0
        ? area.Certain.Intersect(measured).Count >= FilledShare * area.Certain.Count
        : 2 * area.Inside.Intersect(measured).Count >= area.Inside.Count;

    private bool MayMeet(SpotSet spots) =>
        spots.Low.X <= measured.High.X && spots.High.X >= measured.Low.X
        && spots.Low.Y <= measured.High.Y && spots.High.Y >= measured.Low.Y;

    private SpotSet FilledSpots(Func<AreaSpots, SpotSet> spotsOf) => SpotSet.Union(filled.Select(spotsOf));
}
