namespace MsiPS.Engine.Chemistry;

/// <summary>The peaks that an instrument shows for an ion: its fine structure as Gaussians, cut at the valleys (Baquer 2020).</summary>
internal static class IsotopePattern
{
    /// <summary>m/z over the full width at half maximum, where the instrument's is unknown.</summary>
    public const double DefaultResolvingPower = 20_000;

    private const double FwhmPerSigma = 2.354820045;
    private const double ReachInSigmas = 5;
    private const double StepsPerSigma = 5;

    /// <summary>Ascending in m/z; the strongest peak has an abundance of 1. A charge of 0 gives neutral masses.</summary>
    public static IsotopePeak[] Compute(Formula formula, int charge, double resolvingPower = DefaultResolvingPower)
    {
        var lines = Array.ConvertAll(FineStructure.Compute(formula), line => line with { Mz = Formula.MzOf(line.Mz, charge) });
        var peaks = new List<IsotopePeak>();
        for (int first = 0, end; first < lines.Length; first = end)
        {
            var sigma = lines[first].Mz / resolvingPower / FwhmPerSigma;
            for (end = first + 1; end < lines.Length && lines[end].Mz - lines[end - 1].Mz < 2 * ReachInSigmas * sigma;)
            {
                end++;
            }

            // Gaussians whose centres lie within two sigmas have no valley between them.
            var run = lines.AsSpan(first, end - first);
            if (run[^1].Mz - run[0].Mz <= 2 * sigma)
            {
                peaks.Add(Centroid(run));
            }
            else
            {
                CutAtValleys(Profile(run, sigma), peaks);
            }
        }

        return FineStructure.ScaledToStrongest(peaks);
    }

    private static IsotopePeak[] Profile(ReadOnlySpan<IsotopePeak> lines, double sigma)
    {
        const int reach = (int)(ReachInSigmas * StepsPerSigma);
        var step = sigma / StepsPerSigma;
        var start = lines[0].Mz - (reach * step);
        var profile = new IsotopePeak[(int)((lines[^1].Mz - lines[0].Mz) / step) + (2 * reach) + 2];
        foreach (var line in lines)
        {
            var centre = (line.Mz - start) / step;
            for (var i = Math.Max(0, (int)centre - reach); i < Math.Min(profile.Length, (int)centre + reach + 2); i++)
            {
                var sigmas = (i - centre) / StepsPerSigma;
                var share = Math.Exp(-0.5 * sigmas * sigmas) / (StepsPerSigma * Math.Sqrt(2 * Math.PI));
                profile[i] = new(start + (i * step), profile[i].Abundance + (line.Abundance * share));
            }
        }

        return profile;
    }

    private static void CutAtValleys(IsotopePeak[] profile, List<IsotopePeak> peaks)
    {
        var first = 0;
        for (var i = 1; i < profile.Length - 1; i++)
        {
            if (profile[i].Abundance <= profile[i - 1].Abundance && profile[i].Abundance < profile[i + 1].Abundance)
            {
                peaks.Add(Centroid(profile.AsSpan(first, i - first)));
                first = i;
            }
        }

        peaks.Add(Centroid(profile.AsSpan(first)));
    }

    private static IsotopePeak Centroid(ReadOnlySpan<IsotopePeak> points)
    {
        double sum = 0, moment = 0;
        foreach (var point in points)
        {
            sum += point.Abundance;
            moment += point.Abundance * point.Mz;
        }

        return new(moment / sum, sum);
    }
}
