using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>The spatial patterns among the ion images, and the ions that share each.</summary>
internal sealed class IonGroupBuilder(Chapter chapter, Work work) : SectionBuilder
{
    /// <summary>Eight rows of the gallery, which bounds a clustering's share of the file.</summary>
    private const int MostMeanImages = 48;

    /// <summary>For one group, in a cell of a table that shares the page's width.</summary>
    private const int MostNames = 3;

    public override string Title => "Ion groups";

    protected override string[] Commands => ["Group-IonImage", "Measure-RelativeIsotopeRatio"];

    public override bool Shows(object row) => row is IonImageGroup or IonImageMember or RelativeIsotopeRatio;

    public override ResultView? Build()
    {
        var ratios = chapter.RowsOf<RelativeIsotopeRatio>();
        var groupings = chapter.RowsOf<IonImageGroup>().Select(group => group.Analysis)
            .Union(chapter.RowsOf<IonImageMember>().Select(member => member.Analysis))
            .Union(ratios.Select(ratio => ratio.Analysis))
            .Select(analysis => BuildGrouping(analysis, ratios.Where(ratio => ratio.Analysis == analysis)))
            .ToList();
        return groupings.Count > 0 ? new IonGroupsView(groupings) : null;
    }

    /// <summary>Each group's most typical ions come first. Where not all ions fit, every group keeps those.</summary>
    private static IEnumerable<IonImageMember> InTableOrder(IonImageClustering analysis)
    {
        var lists = analysis.Groups.Select(group => group.Group.OrderByDescending(member => member.Similarity));
        var allFit = analysis.Members.Count <= Excerpts.MostTableRows;
        return allFit ? lists.SelectMany(members => members) : Excerpts.Interleave(lists);
    }

    private static IonGroupRow ToRow(IonImageGroup group) =>
        new(group.Name, group.Count, group.Coherence, group.TypicalMz, FirstNames(group));

    private static string FirstNames(IonImageGroup group) => Prose.List(group.Names(), MostNames);

    private static IonGroupMemberRow ToRow(IonImageMember member) => new(
        member.Mz, member.Source.NameWithAdduct(member.Ion), member.IsNoise ? null : member.Cluster, member.Similarity);

    private IonGroupingView BuildGrouping(IonImageClustering analysis, IEnumerable<RelativeIsotopeRatio> ratios)
    {
        var groups = analysis.Groups;
        return new IonGroupingView
        {
            PatternCount = groups.Count(group => !group.IsNoise),
            NoiseIonCount = analysis.Members.Count(member => member.IsNoise),
            LacksStructure = analysis.LacksStructure,
            IsotopeAgreements = [.. ratios.Select(row => new IsotopeAgreement(row.PairCount, row.Fraction, row.Ratio))],
            Representation = analysis.Representation,
            Radius = analysis.Radius,
            Silhouette = analysis.Silhouette,
            MeanImages = groups.AtMost(MostMeanImages).ConvertAll(group => RowPictures.ForRow(group).Single().ToView()),
            Umap = GroupPlots.Umap(analysis, groups),
            Spectrum = GroupPlots.Spectrum(analysis, groups, work),
            Groups = groups.AsTable(ToRow),
            Members = InTableOrder(analysis).AsTable(ToRow),
        };
    }
}
