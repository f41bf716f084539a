namespace MsiPS;

/// <summary>One place as two planes give it.</summary>
internal readonly record struct PointPair(PlanePoint From, PlanePoint To);

/// <summary>Takes (x, y) to (XPerX·x + XPerY·y + XOffset, YPerX·x + YPerY·y + YOffset).</summary>
internal sealed record AffineMap(double XPerX, double XPerY, double XOffset, double YPerX, double YPerY, double YOffset)
{
    /// <summary>Points that spread this little across their line, relative to along it, fix no map.</summary>
    private const double LeastSpreadRatio = 1e-3;

    /// <summary>Whether it is finite and can be undone.</summary>
    public bool IsInvertible =>
        Array.TrueForAll([.. Coefficients, .. Inverse().Coefficients], number => Math.Abs(number) <= double.MaxValue);

    /// <summary>In the order of the constructor.</summary>
    public double[] Coefficients => [XPerX, XPerY, XOffset, YPerX, YPerY, YOffset];

    /// <summary>
    /// By least squares, which is exact for three pairs. Null for fewer, or for points that lie on one line.
    /// </summary>
    public static AffineMap? Through(IReadOnlyList<PointPair> pairs)
    {
        if (pairs.Count < 3 || IsLine(pairs, pair => pair.From) || IsLine(pairs, pair => pair.To))
        {
            return null;
        }

        var x = Centred(pairs, pair => pair.From.X);
        var y = Centred(pairs, pair => pair.From.Y);
        var determinant = (Dot(x, x) * Dot(y, y)) - (Dot(x, y) * Dot(x, y));

        // Solves the normal equations of one coordinate by Cramer's rule.
        double[] Row(Func<PointPair, double> coordinate)
        {
            var target = Centred(pairs, coordinate);
            var perX = ((Dot(x, target) * Dot(y, y)) - (Dot(y, target) * Dot(x, y))) / determinant;
            var perY = ((Dot(y, target) * Dot(x, x)) - (Dot(x, target) * Dot(x, y))) / determinant;
            return [perX, perY, pairs.Average(pair => coordinate(pair) - (perX * pair.From.X) - (perY * pair.From.Y))];
        }

        return FromCoefficients([.. Row(pair => pair.To.X), .. Row(pair => pair.To.Y)]);
    }

    /// <summary>Null unless they are the six of an invertible map.</summary>
    public static AffineMap? FromCoefficients(double[] numbers)
    {
        if (numbers.Length != 6)
        {
            return null;
        }

        var map = new AffineMap(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]);
        return map.IsInvertible ? map : null;
    }

    public PlanePoint Apply(PlanePoint point) =>
        new((XPerX * point.X) + (XPerY * point.Y) + XOffset, (YPerX * point.X) + (YPerY * point.Y) + YOffset);

    /// <summary>This map, and then a shift.</summary>
    public AffineMap Shifted(double x, double y) => this with { XOffset = XOffset + x, YOffset = YOffset + y };

    /// <summary>This map, and then a stretch of each axis.</summary>
    public AffineMap Scaled(double x, double y) =>
        new(XPerX * x, XPerY * x, XOffset * x, YPerX * y, YPerY * y, YOffset * y);

    public AffineMap Inverse()
    {
        var determinant = (XPerX * YPerY) - (XPerY * YPerX);
        var linear = new AffineMap(YPerY, -XPerY, 0, -YPerX, XPerX, 0).Scaled(1 / determinant, 1 / determinant);
        var offset = linear.Apply(new PlanePoint(XOffset, YOffset));
        return linear.Shifted(-offset.X, -offset.Y);
    }

    private static bool IsLine(IReadOnlyList<PointPair> pairs, Func<PointPair, PlanePoint> side)
    {
        var x = Centred(pairs, pair => side(pair).X);
        var y = Centred(pairs, pair => side(pair).Y);

        // The product of the two principal spreads, against the sum of their squares.
        var area = Math.Sqrt((Dot(x, x) * Dot(y, y)) - (Dot(x, y) * Dot(x, y)));
        return !(area > LeastSpreadRatio * (Dot(x, x) + Dot(y, y)));
    }

    private static double[] Centred(IReadOnlyList<PointPair> pairs, Func<PointPair, double> coordinate)
    {
        var mean = pairs.Average(coordinate);
        return [.. pairs.Select(pair => coordinate(pair) - mean)];
    }

    private static double Dot(double[] first, double[] second) => first.Select((value, i) => value * second[i]).Sum();
}
