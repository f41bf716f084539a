using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Reports.Writers.Page.Cells;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes the spatial patterns among the ion images, and the ions that share each.</summary>
internal static class IonGroupWriter
{
    public static void Write(Html html, IonGroupsView view)
    {
        foreach (var grouping in view.Groupings)
        {
            html.Finding(CountPatterns(grouping) + string.Concat(grouping.IsotopeAgreements.Select(DescribeIsotopes)));
            html.Hint(DescribeMethod(grouping));
            html.NoteOmissions(grouping.MeanImages, "groups' images");
            html.Gallery(grouping.MeanImages.Shown);
            html.Plots(grouping.Umap, grouping.Spectrum);
            WriteTables(html, grouping);
        }
    }

    private static string CountPatterns(IonGroupingView grouping)
    {
        if (grouping.LacksStructure)
        {
            var caveat = grouping.PatternCount > 0 ? ", so these groups are arbitrary" : "";
            return $"No ion image shows more of a pattern than shuffled pixels do{caveat}.";
        }

        var imagesFall = Prose.Count(grouping.Members.Total, "ion image falls", "ion images fall");
        var patterns = Prose.Count(grouping.PatternCount, "spatial pattern");
        if (grouping.NoiseIonCount == 0)
        {
            return $"The {imagesFall} into {patterns}.";
        }

        return $"The {imagesFall} into {patterns}, and {Prose.Count(grouping.NoiseIonCount, "fits", "fit")} none.";
    }

    private static string DescribeIsotopes(IsotopeAgreement agreement)
    {
        if (agreement.RatioToChance is null)
        {
            return " No isotope pairs were found to check them by.";
        }

        return $" Of {Prose.Count(agreement.PairCount, "isotope pair")}, {Percent(agreement.Fraction)} stay in one "
            + $"group: {Fixed(agreement.RatioToChance, 1)} times as many as by chance.";
    }

    private static string DescribeMethod(IonGroupingView grouping)
    {
        var algorithm = grouping.Radius is { } radius ? $"UMAP and DBSCAN with a radius of {Short(radius)}" : "k-means";
        var silhouette = grouping.Silhouette is { } width ? $", with a silhouette of {Fixed(width, 2)}" : "";
        var method = $"{grouping.Representation} images were divided by {algorithm} (Zhang 2021){silhouette}. ";
        return (grouping.PatternCount > 0 ? method : "")
            + "Each picture is the mean of a group's images, each scaled from 0 to 1.";
    }

    private static void WriteTables(Html html, IonGroupingView grouping)
    {
        using var columns = html.TwoColumns();
        using (html.Column())
        {
            html.Table(
                "Groups",
                grouping.Groups,
                ("Group", group => group.Name),
                ("Ions", group => Whole(group.IonCount)),
                ("Coherence", group => Fixed(group.Coherence, 2)),
                ("Typical m/z", group => Mz(group.TypicalMz)),
                ("Names", group => group.Names));
        }

        using (html.Column())
        {
            html.Table(
                "Ions by group",
                grouping.Members,
                ("m/z", member => Mz(member.Mz)),
                ("Name", member => member.Name),
                ("Group", member => member.Group is null ? "Noise" : Whole(member.Group)),
                ("Likeness to its group", member => Fixed(member.Similarity, 3)));
        }
    }
}
