using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>The evidence for each cluster: its pattern, the images of its peaks, and their correlations.</summary>
internal static class ClusterCardBuilder
{
    /// <summary>The correlations of more peaks would not fit under the pattern.</summary>
    private const int MostPeaks = 8;

    /// <param name="clusters">The strongest first.</param>
    /// <param name="most">How many of them get a card.</param>
    public static Excerpt<ClusterCardView> Build(IEnumerable<MatrixCluster> clusters, int most)
    {
        var chosen = clusters.AtMost(most);

        // The best cluster starts open, and so does the first with an overlap, which a reader most needs to see.
        var firstOverlapped = chosen.Shown.FirstOrDefault(cluster => cluster.OverlappedCount > 0);
        return chosen.ConvertAll(cluster => new ClusterCardView(
            ToRow(cluster),
            cluster.Reason,
            IsOpen: cluster == chosen.Shown[0] || cluster == firstOverlapped,
            ClusterPlots.Pattern(cluster),
            ChoosePeaks(cluster)));
    }

    public static ClusterRow ToRow(MatrixCluster cluster) => new(
        cluster.Name,
        cluster.Formula,
        cluster.Mz,
        cluster.IsPresent,
        cluster.Score,
        cluster.QValue,
        cluster.MassErrorPpm,
        cluster.SpectralScore,
        cluster.SpatialScore,
        cluster.PeakCount,
        cluster.OverlappedCount);

    /// <summary>Where not all peaks fit, the overlapped ones are kept first, and then the most abundant.</summary>
    private static Excerpt<ClusterPeakView> ChoosePeaks(MatrixCluster cluster)
    {
        var peaks = cluster.Peaks;
        var chosen = Enumerable.Range(0, peaks.Count)
            .Where(peak => peaks[peak].Ion is not null)
            .OrderByDescending(peak => peaks[peak].Status == MatrixPeakStatus.Overlapped)
            .ThenByDescending(peak => peaks[peak].Abundance)
            .Take(MostPeaks)
            .OrderBy(peak => peak)
            .ToList();

        ClusterPeakView ToView(int peak)
        {
            var image = ValuePicture.ForIon(cluster.Source, peaks[peak].Ion!.Value, VerdictOn(peaks[peak], cluster));
            var correlations = chosen.Count > 1 ? chosen.ConvertAll(other => cluster.Correlations[peak][other]) : [];
            return new(peaks[peak].Mz, image.ToView(), correlations);
        }

        return new(chosen.ConvertAll(ToView), cluster.PeakCount);
    }

    private static string VerdictOn(ClusterPeak peak, MatrixCluster cluster)
    {
        if (peak.Status == MatrixPeakStatus.Overlapped)
        {
            return "overlapped";
        }

        return cluster.IsPresent ? "matrix" : "not accepted";
    }
}
