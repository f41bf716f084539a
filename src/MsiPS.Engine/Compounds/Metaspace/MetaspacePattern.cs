using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Compounds.Metaspace;

/// <summary>
/// An ion's isotope pattern as METASPACE computes it (Palmer 2017): the apexes of a sum of Gaussians.
/// </summary>
internal static class MetaspacePattern
{
    public const int PeakCount = 4;

    /// <summary>METASPACE's default, for data whose resolving power is not stated.</summary>
    public const double UsualResolvingPower = 140_000;

    /// <summary>The m/z at which METASPACE asks for the resolving power.</summary>
    public const double ReferenceMz = 200;

    /// <summary>The peak width in daltons is this over the nominal resolving power.</summary>
    private const double WidthTimesPower = 408.11;

    private const double WeakestLine = 1e-4;
    private const double SamplesPerWidth = 25;

    /// <summary>A Gaussian is down to 10⁻¹¹ of its height at so many full widths.</summary>
    private const double ReachInWidths = 3;

    /// <summary>Each nominal resolving power, and the least stated one that it serves.</summary>
    private static readonly (double From, double Nominal)[] Powers =
    [
        (0, 70_000), (85_000, 100_000), (120_000, 140_000), (195_000, 250_000), (265_000, 280_000),
        (390_000, 500_000), (625_000, 750_000), (875_000, 1_000_000),
    ];

    /// <summary>The full width at half maximum, which is the same at every m/z.</summary>
    public static double WidthDa(double resolvingPower) =>
        WidthTimesPower / Powers.Last(power => resolvingPower >= power.From).Nominal;

    /// <summary>The four tallest peaks, or fewer if there are no more, by rising m/z. The tallest has 1.</summary>
    public static IsotopePeak[] Compute(Formula atoms, int charge, double widthDa)
    {
        var neutralLines = FineStructure.Compute(atoms, WeakestLine);
        var lines = Array.ConvertAll(neutralLines, line => line with { Mz = Formula.MzFromMass(line.Mz, charge) });

        var apexes = new List<IsotopePeak>();
        var first = 0;
        for (var end = 1; end <= lines.Length; end++)
        {
            if (end == lines.Length || lines[end].Mz - lines[end - 1].Mz > ReachInWidths * widthDa)
            {
                AddApexes(lines.AsSpan(first, end - first), widthDa, apexes);
                first = end;
            }
        }

        var tallest = apexes.OrderByDescending(apex => apex.Abundance).Take(PeakCount);
        return FineStructure.ScaledToStrongest([.. tallest.OrderBy(apex => apex.Mz)]);
    }

    /// <summary>
    /// No apex lies outside the lines, so the samples run from just before the first to just after the last.
    /// </summary>
    private static void AddApexes(ReadOnlySpan<IsotopePeak> lines, double widthDa, List<IsotopePeak> apexes)
    {
        var step = widthDa / SamplesPerWidth;
        var sigma = widthDa / IsotopePattern.FwhmPerSigma;
        var before = 0.0;
        var here = 0.0;
        for (var mz = lines[0].Mz - step; mz <= lines[^1].Mz + (3 * step); mz += step)
        {
            var after = 0.0;
            foreach (var line in lines)
            {
                var sigmas = (mz - line.Mz) / sigma;
                after += line.Abundance * Math.Exp(-sigmas * sigmas / 2);
            }

            if (here > before && here >= after)
            {
                // The vertex of the parabola through the three samples.
                var offset = (before - after) / (2 * (before - here - here + after));
                apexes.Add(new IsotopePeak(mz + ((offset - 1) * step), here - ((before - after) * offset / 4)));
            }

            before = here;
            here = after;
        }
    }
}
