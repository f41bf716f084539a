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
    /// <summary>The share of the area that lies on the edge.</summary>
    public double EdgeDensity => (double)EdgePixels / Pixels;

    /// <summary>Each ion's mean root, which falls both as the ion gets weaker and as it gets rarer.</summary>
    public double[] Levels => field ??= Array.ConvertAll(Roots, roots => roots / Pixels);

    /// <summary>One area a cluster. Multiplied by its pixel's scale, an intensity is a share of the spectrum.</summary>
    public static Area[] OfClusters(PeakMatrix section, double[] scales, Clustering clusters, int[] edge, Work work)
    {
        var edgeOfCluster = edge.ToLookup(pixel => clusters.ClusterOfPoint[pixel]);
        var ionCount = section.IonCount;
        Area[] areas = [.. clusters.Sizes.Select((size, cluster) =>
            new Area(size, edgeOfCluster[cluster].Count(), new double[ionCount], new double[ionCount]))];
        work.For("Finding the tissue", ionCount, () => new ColumnReader(section), (ion, reader) =>
            Tally(reader.Read(ion), ion, scales, clusters.ClusterOfPoint, areas));
        return areas;
    }

    public static Area Union(IEnumerable<Area> areas) => areas.Aggregate((union, area) => new Area(
        union.Pixels + area.Pixels,
        union.EdgePixels + area.EdgePixels,
        AddByIon(union.Roots, area.Roots),
        AddByIon(union.Detections, area.Detections)));

    /// <summary>The share of the pixels in which the ion is detected.</summary>
    public double Frequency(int ion) => Detections[ion] / Pixels;

    public Area WithLevels(Func<double, double> change) =>
        new(Pixels, EdgePixels, Array.ConvertAll(Levels, level => Pixels * change(level)), Detections);

    private static double[] AddByIon(double[] first, double[] second) =>
        [.. first.Select((value, ion) => value + second[ion])];

    [MethodImpl(Jit.Optimized)]
    private static void Tally(ReadOnlySpan<float> column, int ion, double[] scales, int[] clusterOfPixel, Area[] areas)
    {
        var roots = new double[areas.Length];
        var detections = new double[areas.Length];
        for (var pixel = 0; pixel < column.Length; pixel++)
        {
            var cluster = clusterOfPixel[pixel];
            roots[cluster] += Math.Sqrt(Math.Abs(column[pixel] * scales[pixel]));
            detections[cluster] += column[pixel] != 0 ? 1 : 0;
        }

        for (var cluster = 0; cluster < areas.Length; cluster++)
        {
            areas[cluster].Roots[ion] = roots[cluster];
            areas[cluster].Detections[ion] = detections[cluster];
        }
    }
}
