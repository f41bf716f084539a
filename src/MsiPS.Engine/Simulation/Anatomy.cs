using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>
/// A section through a kidney: a bean of cortex around the medulla's pyramids and the pelvis, with one lesion.
/// </summary>
/// <remarks>
/// The organ is drawn as a unit disc with its hilum at the bottom, which the slide shows turned, warped and bent. The
/// numbers only shape that drawing, and are not measurements.
/// </remarks>
internal sealed class Anatomy
{
    private const int GlomerulusCount = 14;
    private const double GlomerulusRadius = 0.055;
    private const double LesionRadius = 0.24;

    /// <summary>The notch that makes the disc a bean.</summary>
    private const double HilumRadius = 0.3;

    private static readonly Point Centre = new(0, 0);
    private static readonly Point HilumCentre = new(0, 1.12);
    private static readonly Point PelvisCentre = new(0, 0.36);

    private readonly SmoothField warpX;
    private readonly SmoothField warpY;
    private readonly double tiltRadians;
    private readonly Point lesion;
    private readonly Point[] glomeruli;

    public Anatomy(SeededRandom random)
    {
        const double warpWavelength = 1.1;
        const double mostTiltRadians = 0.15;

        warpX = new SmoothField(warpWavelength, random);
        warpY = new SmoothField(warpWavelength, random);
        tiltRadians = random.Between(-mostTiltRadians, mostTiltRadians);
        lesion = DrawLesion(random);
        glomeruli = [.. Enumerable.Range(0, GlomerulusCount).Select(index => DrawGlomerulus(index, random))];
    }

    public Site At(double x, double y)
    {
        var point = InOrgan(x, y);
        var region = RegionAt(point);
        var isGlomerulus = region == TissueRegion.Cortex
            && Array.Exists(glomeruli, glomerulus => point.DistanceTo(glomerulus) < GlomerulusRadius);
        return new Site(x, y, region, isGlomerulus);
    }

    /// <summary>Between cortex and medulla, at the upper right or the upper left.</summary>
    private static Point DrawLesion(SeededRandom random)
    {
        const double upperRight = -0.2 * Math.PI;
        const double upperLeft = -0.8 * Math.PI;
        const double jitterRadians = 0.25;

        var side = random.Next(2) == 0 ? upperRight : upperLeft;
        return Point.AtPolar(radius: 0.66, side + random.Between(-jitterRadians, jitterRadians));
    }

    /// <summary>Each lies in the outer cortex, in the first part of its own sector, so that none touch.</summary>
    private static Point DrawGlomerulus(int sector, SeededRandom random)
    {
        var radius = random.Between(0.8, 0.9);
        var placeInSector = random.Between(0, 0.6);
        return Point.AtPolar(radius, 2 * Math.PI * (sector + placeInSector) / GlomerulusCount);
    }

    /// <summary>A basin with a lobed edge, and the ureter that leaves it through the hilum.</summary>
    private static bool IsInPelvis(Point point, double pyramidHeight)
    {
        const double flattening = 1.1;
        const double basinRadius = 0.32;
        const double lobeDepth = 0.07;
        const double ureterTop = 0.35;
        const double ureterHalfWidth = 0.1;

        var distance = new Point(point.X, point.Y * flattening).DistanceTo(PelvisCentre);
        var isInBasin = distance < basinRadius - (lobeDepth * pyramidHeight);
        var isInUreter = point.Y > ureterTop && Math.Abs(point.X) < ureterHalfWidth;
        return isInBasin || isInUreter;
    }

    /// <summary>From 0 between two pyramids to 1 along the middle of one. They fan out from the pelvis.</summary>
    private static double PyramidHeight(Point point)
    {
        const double pyramidCount = 7;
        const double fanCentreY = 0.35;

        var angle = Math.Atan2(point.Y - fanCentreY, point.X);
        return Math.Abs(Math.Sin(pyramidCount / 2 * angle));
    }

    /// <summary>From the slide's coordinates to those of the disc.</summary>
    private Point InOrgan(double x, double y)
    {
        const double warpAcross = 0.02;
        const double warpDown = 0.025;
        const double halfWidth = 0.88;
        const double halfHeight = 0.8;
        const double lift = 0.08;
        const double bend = 0.28;

        var turnedX = (x * Math.Cos(tiltRadians)) + (y * Math.Sin(tiltRadians));
        var turnedY = (y * Math.Cos(tiltRadians)) - (x * Math.Sin(tiltRadians));
        var across = (turnedX + (warpAcross * warpX.At(x, y))) / halfWidth;
        var down = (turnedY + (warpDown * warpY.At(x, y))) / halfHeight;
        return new Point(across, down + lift - (bend * across * across));
    }

    private TissueRegion RegionAt(Point point)
    {
        const double medullaRadius = 0.56;
        const double pyramidLength = 0.16;

        var radius = point.DistanceTo(Centre);
        if (radius > 1 || point.DistanceTo(HilumCentre) < HilumRadius)
        {
            return TissueRegion.OffTissue;
        }

        if (point.DistanceTo(lesion) < LesionRadius)
        {
            return TissueRegion.Lesion;
        }

        var pyramidHeight = PyramidHeight(point);
        if (IsInPelvis(point, pyramidHeight))
        {
            return TissueRegion.Pelvis;
        }

        return radius < medullaRadius + (pyramidLength * pyramidHeight) ? TissueRegion.Medulla : TissueRegion.Cortex;
    }

    private readonly record struct Point(double X, double Y)
    {
        public static Point AtPolar(double radius, double angle) =>
            new(radius * Math.Cos(angle), radius * Math.Sin(angle));

        public double DistanceTo(Point other) =>
            Math.Sqrt(((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)));
    }
}
