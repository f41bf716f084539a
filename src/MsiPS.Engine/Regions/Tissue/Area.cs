using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>Some pixels of a section, summed up.</summary>
/// <param name="Pixels">How many they are.</param>
/// <param name="EdgePixels">How many of them lie on the edge of the acquisition.</param>
/// <param name="Roots">For each ion, the sum of the roots of its shares of the spectra.</param>
/// <param name="Detections">For each ion, the pixels in which it is detected.</param>
internal sealed record Area(int Pixels, int EdgePixels, double[] Roots, double[] Detections)
{
    public double EdgeDensity => (double)EdgePixels / Pixels;

    /// <summary>Each ion's mean root, which falls both as the ion gets weaker and as it gets rarer.</summary>
    public double[] Levels => field ??= Array.ConvertAll(Roots, roots => roots / Pixels);

    public static Area[] OfClusters(PeakMatrix section, double[] shares, Clustering clusters, int[] edge, Work work)
    {
        var edges = edge.ToLookup(pixel => clusters.ClusterOfPoint[pixel]);
        Area[] areas = [.. clusters.Sizes.Select((size, cluster) =>
            new Area(size, edges[cluster].Count(), new double[section.IonCount], new double[section.IonCount]))];
        work.For("Finding the tissue", section.IonCount, () => new ColumnReader(section), (ion, reader) =>
            Tally(reader.Read(ion), ion, shares, clusters.ClusterOfPoint, areas));
        return areas;
    }

    public static Area Union(IEnumerable<Area> areas) => areas.Aggregate((a, b) => new Area(
        a.Pixels + b.Pixels,
        a.EdgePixels + b.EdgePixels,
        [.. a.Roots.Zip(b.Roots, (x, y) => x + y)],
        [.. a.Detections.Zip(b.Detections, (x, y) => x + y)]));

    public double Frequency(int ion) => Detections[ion] / Pixels;

    public Area WithLevels(Func<double, double> change) =>
        new(Pixels, EdgePixels, Array.ConvertAll(Levels, level => Pixels * change(level)), Detections);

    [MethodImpl(Jit.Optimized)]
    private static void Tally(ReadOnlySpan<float> column, int ion, double[] shares, int[] clusterOfPixel, Area[] areas)
    {
        double[] roots = new double[areas.Length], detections = new double[areas.Length];
        for (var pixel = 0; pixel < column.Length; pixel++)
        {
            roots[clusterOfPixel[pixel]] += Math.Sqrt(Math.Abs(column[pixel] * shares[pixel]));
            detections[clusterOfPixel[pixel]] += column[pixel] != 0 ? 1 : 0;
        }

        for (var area = 0; area < areas.Length; area++)
        {
            (areas[area].Roots[ion], areas[area].Detections[ion]) = (roots[area], detections[area]);
        }
    }
}
