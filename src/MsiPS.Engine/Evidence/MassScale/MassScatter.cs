namespace MsiPS.Engine.Evidence.MassScale;

/// <summary>
/// How single peaks scatter about their mass scale: Student's t with four degrees of freedom, since a saturated peak or
/// an unresolved neighbour now and then lies far out.
/// </summary>
internal static class MassScatter
{
    /// <summary>Under 0.2% of the peaks lie more scales away.</summary>
    public const double Reach = 8;

    /// <summary>The median distance from the centre, in scales.</summary>
    public const double MedianDistance = 0.741;

    /// <summary>No list's m/z are surer, and a smaller scale would only reward rounded ones.</summary>
    public const double LeastPpm = 0.2;

    private const double Freedom = 4;

    /// <summary>For each unit of the residual and the scale.</summary>
    public static double Density(double residual, double scale)
    {
        const double atCentre = 0.375;
        var spread = 1 + (residual * residual / (scale * scale * Freedom));
        return atCentre / (scale * spread * spread * Math.Sqrt(spread));
    }

    /// <summary>What a residual adds to the next estimate of the squared scale, in expectation-maximisation.</summary>
    public static double WeightedSquare(double residual, double scale) =>
        residual * residual * (Freedom + 1) / (Freedom + (residual * residual / (scale * scale)));
}
