using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;

namespace MsiPS.Engine.Regions.Segments;

/// <summary>
/// Finds one tissue again in other samples. Animals differ far more than pixels do, so each sample's piece of a tissue
/// is a mode of its own, but a region must mean the same in all of them.
/// </summary>
internal static class Counterparts
{
    /// <summary>A mode is in a sample that has this share of its pixels in the sample that has most.</summary>
    private const double LeastPresence = 0.05;

    /// <summary>
    /// Each mode's region. Modes are joined, the nearest first, if no sample has both and they differ less than the
    /// modes within one sample typically do.
    /// </summary>
    public static int[] Match(PointCloud[] modes, int[] sampleOfPoint)
    {
        int[] regionOfMode = [.. Enumerable.Range(0, modes.Length)];
        var samplesOfRegion = Array.ConvertAll(modes, mode => SamplesOf(mode, sampleOfPoint));
        var pairs = (
            from first in regionOfMode
            from second in Enumerable.Range(0, first)
            let distance = modes[first].SquaredDistanceTo(modes[second])
            orderby distance
            select (First: first, Second: second, Distance: distance)).ToArray();
        var withinSamples = pairs.Where(pair => samplesOfRegion[pair.First].Overlaps(samplesOfRegion[pair.Second]));
        var typicalDistance = Quantiles.Median(withinSamples.Select(pair => pair.Distance).DefaultIfEmpty(0));

        foreach (var pair in pairs.TakeWhile(pair => pair.Distance < typicalDistance))
        {
            var kept = regionOfMode[pair.First];
            var joined = regionOfMode[pair.Second];
            if (!samplesOfRegion[kept].Overlaps(samplesOfRegion[joined]))
            {
                samplesOfRegion[kept].UnionWith(samplesOfRegion[joined]);
                SpectralClasses.Rename(regionOfMode, joined, kept);
            }
        }

        return regionOfMode;
    }

    private static HashSet<int> SamplesOf(PointCloud mode, int[] sampleOfPoint)
    {
        var bySample = mode.Members.ToLookup(point => sampleOfPoint[point]);
        var least = LeastPresence * bySample.Max(points => points.Count());
        return [.. bySample.Where(points => points.Count() >= least).Select(points => points.Key)];
    }
}
