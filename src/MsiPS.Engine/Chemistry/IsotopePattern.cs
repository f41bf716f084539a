namespace MsiPS.Engine.Chemistry;

/// <summary>
/// The peaks that an instrument shows for an ion: its fine structure as Gaussians, cut at the valleys (Baquer 2020).
/// </summary>
internal static class IsotopePattern
{
    /// <summary>
    /// m/z over the full width at half maximum: a time-of-flight instrument's, for where it is unknown.
    /// </summary>
    public const double DefaultResolvingPower = 20_000;

    /// <summary>2·√(2·ln 2), for any Gaussian.</summary>
    public const double FwhmPerSigma = 2.354820045;

    /// <summary>A Gaussian is drawn this far to either side, where it is down to 4·10⁻⁶ of its height.</summary>
    private const double ReachInSigmas = 5;

    /// <summary>The profile's sampling. A valley is placed to within one step, and more steps cost time.</summary>
    private const double StepsPerSigma = 5;

    /// <summary>Gaussians whose centres lie within two sigmas have no valley between them.</summary>
    private const double UnresolvedSigmas = 2;

    /// <summary>Ascending in m/z; the strongest peak has an abundance of 1. A charge of 0 gives masses.</summary>
    public static IsotopePeak[] Compute(Formula formula, int charge, double resolvingPower = DefaultResolvingPower)
    {
        var neutralLines = FineStructure.Compute(formula);
        var lines = Array.ConvertAll(neutralLines, line => line with { Mz = Formula.MzFromMass(line.Mz, charge) });

        var peaks = new List<IsotopePeak>();
        ReadOnlySpan<IsotopePeak> remaining = lines;
        while (!remaining.IsEmpty)
        {
            var sigma = remaining[0].Mz / resolvingPower / FwhmPerSigma;
            var run = LeadingOverlappingLines(remaining, sigma);
            if (run[^1].Mz - run[0].Mz <= UnresolvedSigmas * sigma)
            {
                peaks.Add(Centroid(run));
            }
            else
            {
                CutAtValleys(DrawProfile(run, sigma), peaks);
            }

            remaining = remaining.Slice(run.Length);
        }

        return FineStructure.ScaledToStrongest(peaks);
    }

    /// <summary>The lines up to the first gap that their Gaussians do not bridge.</summary>
    private static ReadOnlySpan<IsotopePeak> LeadingOverlappingLines(ReadOnlySpan<IsotopePeak> lines, double sigma)
    {
        var count = 1;
        while (count < lines.Length && lines[count].Mz - lines[count - 1].Mz < 2 * ReachInSigmas * sigma)
        {
            count++;
        }

        return lines.Slice(0, count);
    }

    /// <summary>The sum of the lines' Gaussians. Each line's points add up to its abundance.</summary>
    private static IsotopePeak[] DrawProfile(ReadOnlySpan<IsotopePeak> lines, double sigma)
    {
        const int reachInSteps = (int)(ReachInSigmas * StepsPerSigma);
        var step = sigma / StepsPerSigma;
        var startMz = lines[0].Mz - (reachInSteps * step);
        var stepsAcrossLines = (int)((lines[^1].Mz - lines[0].Mz) / step);

        // A centre lies between two points, which is why the profile and each Gaussian take two more.
        var profile = new IsotopePeak[stepsAcrossLines + (2 * reachInSteps) + 2];
        foreach (var line in lines)
        {
            var centre = (line.Mz - startMz) / step;
            var first = Math.Max(0, (int)centre - reachInSteps);
            var end = Math.Min(profile.Length, (int)centre + reachInSteps + 2);
            for (var i = first; i < end; i++)
            {
                var sigmas = (i - centre) / StepsPerSigma;
                var share = Math.Exp(-0.5 * sigmas * sigmas) / (StepsPerSigma * Math.Sqrt(2 * Math.PI));
                profile[i] = new IsotopePeak(startMz + (i * step), profile[i].Abundance + (line.Abundance * share));
            }
        }

        return profile;
    }

    private static void CutAtValleys(IsotopePeak[] profile, List<IsotopePeak> peaks)
    {
        var first = 0;
        for (var i = 1; i < profile.Length - 1; i++)
        {
            var height = profile[i].Abundance;
            var isValley = height <= profile[i - 1].Abundance && height < profile[i + 1].Abundance;
            if (isValley)
            {
                peaks.Add(Centroid(profile.AsSpan(first, i - first)));
                first = i;
            }
        }

        peaks.Add(Centroid(profile.AsSpan(first)));
    }

    /// <summary>The points' weighted mean m/z and their total abundance.</summary>
    private static IsotopePeak Centroid(ReadOnlySpan<IsotopePeak> points)
    {
        var abundance = 0.0;
        var weightedMz = 0.0;
        foreach (var point in points)
        {
            abundance += point.Abundance;
            weightedMz += point.Abundance * point.Mz;
        }

        return new IsotopePeak(weightedMz / abundance, abundance);
    }
}
