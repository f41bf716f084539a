using MsiPS.Engine.IonImages.Families;

namespace MsiPS.Engine.IonImages;

/// <summary>Says why a grouping falls short of what was asked for.</summary>
internal static class GroupingWarnings
{
    public static void WarnOfShortfall(
        IonImageClustering analysis, int vectorCount, GroupingOptions options, Work work)
    {
        var matrix = analysis.Source;
        var clusterCount = analysis.Groups[0].ClusterCount;
        if (vectorCount == 0)
        {
            work.Warn(
                "NoPatterns",
                $"Every ion image of '{matrix.Name}' is empty or constant, so all are in the noise group. "
                + "Select more pixels or other ions.");
        }
        else if (analysis.LacksStructure)
        {
            var outcome = clusterCount == 0 ? "all ions are in the noise group" : "its groups are arbitrary";
            work.Warn(
                "NoStructure",
                $"No ion image of '{matrix.Name}' shows more of a pattern than shuffled pixels do, so {outcome}. "
                + "Check the pixels' positions. For unrelated spots or single-pixel cells, use -Smoothing 0.");
        }
        else if (clusterCount == 0)
        {
            work.Warn(
                "NoClusters",
                $"DBSCAN rejected every ion of '{matrix.Name}'. "
                + "Raise -Radius or leave it out, or lower -MinimumPoints.");
        }
        else if (clusterCount < options.Count)
        {
            work.Warn(
                "FewerClusters",
                $"The ion images of '{matrix.Name}' differ enough for only {Prose.Count(clusterCount, "cluster")}. "
                + "Lower -Count or leave it out.");
        }
        else if (JudgedImages.HasFewPixels(matrix))
        {
            var pixels = Prose.Count(matrix.PixelCount, "pixel");
            work.Warn(
                "FewPixels",
                $"'{matrix.Name}' has only {pixels}, so its ions may look alike by chance. Use a larger section.");
        }
    }
}
