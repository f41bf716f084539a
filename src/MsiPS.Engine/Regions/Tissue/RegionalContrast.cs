using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Looks at the tissue alone, and asks whether the ions that an area shares with it are of another kind than those
/// that the area lacks. Matrix peaks rise and fall together from one region to the next, whereas a tissue's ions each
/// go their own way. The ions of fat or stroma are therefore as varied there as the lacked ones, and a slide's are not.
/// </summary>
internal static class RegionalContrast
{
    /// <summary>In detection limits. A weaker ion varies mostly by whether it is detected.</summary>
    private const double LeastLevel = 3;

    /// <summary>Fewer have no common course to depart from.</summary>
    private const int FewestIons = 3;

    /// <summary>High, since a few of the tissue's ions among many matrix peaks are enough to mark tissue.</summary>
    private const double QuantileOfShared = 0.9;

    /// <summary>High enough for a lesion that changes only some ions to count as a region.</summary>
    private const double QuantileOfLacked = 0.75;

    /// <summary>Noise moves a cluster's mean by about this share, so uniform tissue has no say.</summary>
    private const double Noise = 0.05;

    /// <summary>The logarithm of how much more the lacked ions vary than the shared; 0 where that is unknown.</summary>
    public static double Measure(Division division, Func<int, bool> isShared)
    {
        var levels = division.Tissue.Levels;
        var ions = Enumerable.Range(0, levels.Length).Where(ion => levels[ion] >= LeastLevel).ToLookup(isShared);
        int[] shared = [.. ions[true]];
        int[] lacked = [.. ions[false]];
        if (Math.Min(shared.Length, lacked.Length) < FewestIons)
        {
            return 0;
        }

        var ofShared = Quantiles.At(Departures(division.Regions, shared), QuantileOfShared);
        var ofLacked = Quantiles.At(Departures(division.Regions, lacked), QuantileOfLacked);
        return Math.Log((ofLacked + Noise) / (ofShared + Noise));
    }

    /// <summary>For each ion, the standard deviation of its logarithm about the course that these ions share.</summary>
    private static double[] Departures(Area[] regions, int[] ions)
    {
        var pixelCount = regions.Sum(region => region.Pixels);
        double Mean(IEnumerable<double> values) =>
            values.Zip(regions, (value, region) => value * region.Pixels).Sum() / pixelCount;

        var courses = Array.ConvertAll(ions, ion =>
        {
            var logs = Array.ConvertAll(regions, region => Math.Log(1 + region.Levels[ion]));
            var mean = Mean(logs);
            return Array.ConvertAll(logs, log => log - mean);
        });
        double[] common =
            [.. regions.Select((_, region) => Quantiles.Median(courses.Select(course => course[region])))];
        return Array.ConvertAll(
            courses, course => Math.Sqrt(Mean(course.Zip(common, (own, usual) => (own - usual) * (own - usual)))));
    }
}
