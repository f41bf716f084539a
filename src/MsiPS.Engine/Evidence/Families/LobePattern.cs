using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>One lobe on either side of every strong peak.</summary>
/// <param name="Place">The natural logarithm of its distance over the pattern's power of m/z.</param>
/// <param name="LogRatio">That of its height over the peak's.</param>
/// <param name="Support">The satellites that show it, each weighted by how well it fits.</param>
internal readonly record struct LobeOrder(double Place, double LogRatio, double Support);

/// <summary>Where a data set's side lobes lie, and how high they are.</summary>
/// <remarks>
/// Lobes belong to the instrument: every peak that is strong enough has them, on both sides, at the same number of peak
/// widths and the same share of its height. Chemical neighbours and a detector's ringing fail one of these.
/// </remarks>
/// <param name="Exponent">The power of m/z with which the distances grow.</param>
/// <param name="Orders">The nearest first; none for data without lobes.</param>
internal sealed record LobePattern(double Exponent, IReadOnlyList<LobeOrder> Orders)
{
    /// <summary>A lobe's distance is good to this share, which still parts the first ten lobes of a sinc.</summary>
    private const double PlaceTolerance = 0.05;

    /// <summary>The satellites up to this many tolerances away show how many a place has by chance.</summary>
    private const double FlankInTolerances = 4;

    /// <summary>Once a place is known, a weak lobe may lie this many tolerances from it.</summary>
    private const double MatchInTolerances = 1.6;

    /// <summary>The chance that is accepted for the first order, for which some hundred places are tried.</summary>
    private const double FirstSignificance = 1e-4;

    /// <summary>That for further orders, when the data are known to have lobes.</summary>
    private const double FurtherSignificance = 0.01;

    /// <summary>The least share of an order's satellites on its poorer side.</summary>
    private const double LeastShareOfSide = 0.25;

    /// <summary>The least share of the strongest peaks that show an order.</summary>
    private const double LeastPrevalence = 0.6;

    /// <summary>Heights may differ threefold, as noise and the detection limit bend those of weak lobes.</summary>
    private static readonly double RatioTolerance = Math.Log(3);

    /// <summary>A peak's width grows as m/z to these powers: Orbitrap, FT-ICR, and a fixed resolving power.</summary>
    private static readonly double[] Exponents = [1.5, 2, 1];

    /// <param name="teachers">The satellites of each strong peak, the strongest peak first.</param>
    public static LobePattern Learn(List<List<Satellite>> teachers) =>
        Exponents.Select(exponent => Learn(teachers, exponent))
            .OrderByDescending(pattern => pattern.Orders.Sum(order => order.Support))
            .First();

    /// <summary>The greatest distance at which a peak has a lobe.</summary>
    public double ReachDa(double mz) => DistanceDa(Orders[^1].Place + (MatchInTolerances * PlaceTolerance), mz);

    /// <summary>The order, counted from 1, that a satellite fits; null for none.</summary>
    public (int Order, double ErrorDa)? Match(Satellite satellite)
    {
        var place = PlaceOf(satellite, Exponent);
        for (var index = 0; index < Orders.Count; index++)
        {
            var order = Orders[index];
            var isInPlace = Math.Abs(place - order.Place) <= MatchInTolerances * PlaceTolerance;
            if (isInPlace && Math.Abs(satellite.LogRatio - order.LogRatio) <= RatioTolerance)
            {
                var expectedDa = Math.Sign(satellite.DistanceDa) * DistanceDa(order.Place, satellite.ParentMz);
                return (index + 1, satellite.DistanceDa - expectedDa);
            }
        }

        return null;
    }

    private static LobePattern Learn(List<List<Satellite>> teachers, double exponent)
    {
        var points = teachers.SelectMany((satellites, rank) => satellites.Select(satellite =>
            new Point(PlaceOf(satellite, exponent), satellite.LogRatio, satellite.DistanceDa > 0, rank))).ToList();
        var candidates = points.Select(point => new LobeOrder(point.Place, point.LogRatio, Support(point, points)));

        var orders = new List<LobeOrder>();
        foreach (var candidate in candidates.OrderByDescending(order => order.Support).ToList())
        {
            var members = Around(candidate, points, PlaceTolerance);
            var significance = orders.Count == 0 ? FirstSignificance : FurtherSignificance;
            var isNew = orders.TrueForAll(order => Math.Abs(order.Place - candidate.Place) > 2 * PlaceTolerance);
            if (isNew && IsInstrumental(members) && ChanceOf(candidate, members.Count, points) <= significance)
            {
                var place = Quantiles.Median(members.Select(member => member.Place));
                var logRatio = Quantiles.Median(members.Select(member => member.LogRatio));
                orders.Add(new LobeOrder(place, logRatio, candidate.Support));

                // They are explained, and say nothing of chance at the next order's place.
                points = [.. points.Except(members)];
            }
        }

        return new LobePattern(exponent, [.. orders.OrderBy(order => order.Place)]);
    }

    private static double Support(Point centre, List<Point> points)
    {
        var support = 0.0;
        foreach (var point in points)
        {
            var offset = (point.Place - centre.Place) / PlaceTolerance;
            if (Math.Abs(offset) < 1 && Math.Abs(point.LogRatio - centre.LogRatio) <= RatioTolerance)
            {
                support += 1 - (offset * offset);
            }
        }

        return support;
    }

    private static List<Point> Around(LobeOrder centre, List<Point> points, double reach) => points.FindAll(point =>
        Math.Abs(point.Place - centre.Place) <= reach && Math.Abs(point.LogRatio - centre.LogRatio) <= RatioTolerance);

    private static bool IsInstrumental(List<Point> members)
    {
        int[] ranks = [.. members.Select(member => member.Rank).Distinct().OrderBy(rank => rank)];
        if (ranks.Length < 2)
        {
            return false;
        }

        // The weaker peaks' lobes may be lost in the noise, so only those down to the middle one are counted.
        var middle = ranks.Length / 2;
        var prevalence = (middle + 1.0) / (ranks[middle] + 1);
        var above = members.Count(member => member.IsAbove);
        var poorerSide = Math.Min(above, members.Count - above);
        return prevalence >= LeastPrevalence && poorerSide >= LeastShareOfSide * members.Count;
    }

    /// <summary>One further satellite in the flanks keeps empty flanks from claiming certainty.</summary>
    private static double ChanceOf(LobeOrder candidate, int memberCount, List<Point> points)
    {
        var inFlanks = Around(candidate, points, FlankInTolerances * PlaceTolerance).Count - memberCount;
        return TailChance.OfPoisson(memberCount, expected: (inFlanks + 1) / (FlankInTolerances - 1));
    }

    private static double PlaceOf(Satellite satellite, double exponent) =>
        Math.Log(Math.Abs(satellite.DistanceDa)) - (exponent * Math.Log(satellite.ParentMz));

    private double DistanceDa(double place, double mz) => Math.Exp(place) * Math.Pow(mz, Exponent);

    /// <summary>A satellite, with its parent's rank by strength.</summary>
    private readonly record struct Point(double Place, double LogRatio, bool IsAbove, int Rank);
}
