namespace MsiPS.Engine.Regions.Segments;

/// <summary>Smooths no more than is needed, since every step of the radius rounds off small areas.</summary>
internal static class RadiusChoice
{
    /// <summary>A window of 7 by 7 pixels. A wider one removes hardly any more speckle.</summary>
    private const int LargestRadius = 3;

    /// <summary>A map with more looks grainy. Real ones keep some, from single cells and holes.</summary>
    private const double MostSpeckle = 0.01;

    /// <summary>The first division without speckle, or else that with the least.</summary>
    public static Division ForGivenCount(Func<int, Division> divide)
    {
        var best = divide(0);
        for (var radius = 1; radius <= LargestRadius && best.SpeckleShare > MostSpeckle; radius++)
        {
            var division = divide(radius);
            best = division.SpeckleShare < best.SpeckleShare ? division : best;
        }

        return best;
    }

    /// <summary>Every radius is tried, since a clean map may still hide a faint region.</summary>
    public static Division ForOpenCount(Func<int, Division> divide) =>
        Enumerable.Range(0, LargestRadius + 1)
            .Select(divide)
            .Aggregate((best, smoother) => IsWorthSmoothing(best, smoother) ? smoother : best);

    private static bool IsWorthSmoothing(Division best, Division smoother)
    {
        if (smoother.DistinctCount == 1)
        {
            return false;
        }

        // Smoothing also brings out the hills and hollows within a tissue, so a further region must be a clear one.
        if (best.DistinctCount == 1 || smoother.ClearCount > best.DistinctCount)
        {
            return true;
        }

        var removesSpeckle = best.SpeckleShare > MostSpeckle && smoother.SpeckleShare < best.SpeckleShare;
        return removesSpeckle && smoother.DistinctCount >= best.ClearCount;
    }
}
