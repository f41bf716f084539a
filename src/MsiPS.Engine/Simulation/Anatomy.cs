using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

internal enum TissueRegion
{
    OffTissue,
    Cortex,
    Medulla,
    Pelvis,
    Lesion,
}

/// <summary>A place on the slide.</summary>
/// <param name="X">From -1 to 1 across the measured rectangle.</param>
/// <param name="Y">From -1 to 1 down it.</param>
/// <param name="Region">What lies there.</param>
/// <param name="IsGlomerulus">Whether it lies in one of the small spots of the cortex.</param>
internal readonly record struct Site(double X, double Y, TissueRegion Region, bool IsGlomerulus);

/// <summary>A section through a kidney: a bean of cortex around the medulla's pyramids and the pelvis, with one lesion.</summary>
internal sealed class Anatomy
{
    private const int GlomerulusCount = 14;
    private const double GlomerulusRadius = 0.055;
    private const double LesionRadius = 0.24;

    private readonly SmoothField warpX;
    private readonly SmoothField warpY;
    private readonly double tilt;
    private readonly (double X, double Y) lesion;
    private readonly (double X, double Y)[] glomeruli;

    public Anatomy(SeededRandom random)
    {
        (warpX, warpY) = (new SmoothField(1.1, random), new SmoothField(1.1, random));
        tilt = random.Between(-0.15, 0.15);
        lesion = OnRing(0.66, (random.Next(2) == 0 ? -0.2 : -0.8) * Math.PI + random.Between(-0.25, 0.25));
        glomeruli = [.. Enumerable.Range(0, GlomerulusCount).Select(i =>
            OnRing(random.Between(0.8, 0.9), 2 * Math.PI * (i + random.Between(0, 0.6)) / GlomerulusCount))];
    }

    public Site At(double x, double y)
    {
        // The organ is a unit disc, which the slide shows turned, warped and bent.
        var u = ((x * Math.Cos(tilt)) + (y * Math.Sin(tilt)) + (0.02 * warpX.At(x, y))) / 0.88;
        var v = (((y * Math.Cos(tilt)) - (x * Math.Sin(tilt)) + (0.025 * warpY.At(x, y))) / 0.8) + 0.08 - (0.28 * u * u);
        var region = RegionAt(u, v);
        return new Site(
            x, y, region, region == TissueRegion.Cortex && Array.Exists(glomeruli, spot => Distance(u, v, spot) < GlomerulusRadius));
    }

    private static (double X, double Y) OnRing(double radius, double angle) => (radius * Math.Cos(angle), radius * Math.Sin(angle));

    private static double Distance(double x, double y, (double X, double Y) to) =>
        Math.Sqrt(((x - to.X) * (x - to.X)) + ((y - to.Y) * (y - to.Y)));

    private TissueRegion RegionAt(double u, double v)
    {
        var radius = Distance(u, v, (0, 0));
        var pyramids = Math.Abs(Math.Sin(3.5 * Math.Atan2(v - 0.35, u)));
        if (radius > 1 || Distance(u, v, (0, 1.12)) < 0.3)
        {
            return TissueRegion.OffTissue;
        }

        if (Distance(u, v, lesion) < LesionRadius)
        {
            return TissueRegion.Lesion;
        }

        if (Distance(u, v * 1.1, (0, 0.36)) < 0.32 - (0.07 * pyramids) || (v > 0.35 && Math.Abs(u) < 0.1))
        {
            return TissueRegion.Pelvis;
        }

        return radius < 0.56 + (0.16 * pyramids) ? TissueRegion.Medulla : TissueRegion.Cortex;
    }
}
