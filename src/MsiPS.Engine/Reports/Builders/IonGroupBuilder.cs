using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Page;
using static MsiPS.Engine.Reports.Page.Cells;

namespace MsiPS.Engine.Reports.Sections;

/// <summary>The spatial patterns among the ion images, and the ions that share each.</summary>
internal sealed class GroupSection(Chapter chapter, Work work) : Section(chapter, work)
{
    private const int MostImages = 48;

    public override string Title => "Ion groups";

    public override string[] Commands => ["Group-IonImage", "Measure-RelativeIsotopeRatio"];

    public override bool Shows(object row) => row is IonImageGroup or IonImageMember or RelativeIsotopeRatio;

    public override void Write()
    {
        var ratios = Chapter.RowsOf<RelativeIsotopeRatio>();
        var analyses = Chapter.RowsOf<IonImageGroup>().Select(group => group.Analysis)
            .Concat(Chapter.RowsOf<IonImageMember>().Select(member => member.Analysis))
            .Concat(ratios.Select(ratio => ratio.Analysis));
        foreach (var analysis in analyses.Distinct())
        {
            Find(Verdict(analysis) + string.Concat(ratios.Where(ratio => ratio.Analysis == analysis).Select(Isotopes)));
            Write(analysis);
        }
    }

    private static string Verdict(IonImageClustering analysis)
    {
        var noise = analysis.Members.Count(member => member.IsNoise);
        return $"The {Prose.Count(analysis.Members.Count, "ion image falls", "ion images fall")} into "
            + $"{Prose.Count(analysis.Groups.Count(group => !group.IsNoise), "spatial pattern")}"
            + (noise == 0 ? "." : $", and {Prose.Count(noise, "fits", "fit")} none.");
    }

    private static string Isotopes(RelativeIsotopeRatio row) => row.Ratio is null
        ? " No isotope pairs were found to check them by."
        : $" Of {Prose.Count(row.PairCount, "isotope pair")}, {Percent(row.Fraction)} stay in one group: "
            + $"{Fixed(row.Ratio, 1)} times as many as by chance.";

    private void Write(IonImageClustering analysis)
    {
        Body.Hint($"{analysis.Representation} images were divided by "
            + $"{(analysis.Radius is { } radius ? $"UMAP and DBSCAN with a radius of {Short(radius)}" : "k-means")} (Zhang 2021)"
            + (analysis.Silhouette is { } silhouette ? $", with a silhouette of {Fixed(silhouette, 2)}" : "")
            + ". Each picture is the mean of a group's images, each scaled from 0 to 1.");
        Body.Gallery(Body.First(analysis.Groups, MostImages, "groups' images").SelectMany(RowPictures.ForRow));
        Body.Plots(GroupPlots.Umap(analysis, analysis.Groups), GroupPlots.Spectrum(analysis, analysis.Groups, Work));
        Body.Box("pair", () => Body
            .Box("stack", () => Body.Table(
                "Groups",
                analysis.Groups,
                ("Group", group => group.Name),
                ("Ions", group => Whole(group.Count)),
                ("Coherence", group => Fixed(group.Coherence, 2)),
                ("Typical m/z", group => Mz(group.TypicalMz))))
            .Box("stack", () => Body.Table(
                "Ions by group",
                TypicalFirst(analysis),
                ("m/z", member => Mz(member.Mz)),
                ("Group", member => member.IsNoise ? "Noise" : Whole(member.Cluster)),
                ("Likeness to its group", member => Fixed(member.Similarity, 3)))));
    }

    /// <summary>Where not all ions fit, each group keeps its most typical ones.</summary>
    private static IEnumerable<IonImageMember> TypicalFirst(IonImageClustering analysis) => analysis.Groups
        .SelectMany(group => group.Group.OrderByDescending(member => member.Similarity).Select((member, rank) => (member, rank)))
        .OrderBy(each => analysis.Members.Count > HtmlTables.MostRows ? each.rank : 0)
        .Select(each => each.member);
}
