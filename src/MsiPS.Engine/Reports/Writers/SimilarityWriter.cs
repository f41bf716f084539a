using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Reports.Writers.Page.Cells;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes the extended similarities, the E-index and the medoids.</summary>
internal static class SimilarityWriter
{
    /// <summary>In one cell of the medoids' table, which has two such columns.</summary>
    private const int MostListedMz = 4;

    public static void Write(Html html, SimilarityView view)
    {
        foreach (var analysis in view.Analyses)
        {
            WriteAnalysis(html, analysis);
        }

        if (view.EIndex is { } eIndex)
        {
            WriteEIndex(html, eIndex);
        }

        if (view.Medoids is { } medoids)
        {
            WriteMedoids(html, medoids);
        }
    }

    private static void WriteAnalysis(Html html, SimilarityAnalysisView analysis)
    {
        html.Finding(Summarize(analysis.Finding));
        html.Hint(
            "Extended similarity (Ellin 2024) compares which peaks are on in all of a group's spectra at once. "
            + $"Here a peak is on above {Short(analysis.IntensityThreshold)} "
            + $"after {analysis.Normalization} normalisation.");

        html.NoteOmissions(analysis.GroupMaps, "maps of pixel groups");
        html.Gallery(analysis.GroupMaps.Shown);
        html.NoteOmissions(analysis.Plots, "similarity plots");
        html.Plots(analysis.Plots.Shown);
        html.Table(
            "Similarity",
            analysis.Rows,
            ("Component", row => Whole(row.Component)),
            ("Group", row => row.Group),
            ("Pixels", row => Whole(row.PixelCount)),
            ("Index", row => row.Index.ToString()),
            ("Similarity", row => Short(row.Similarity)),
            ("V shape", row => YesNo(row.HasVShape)));
    }

    private static string Summarize(SimilarityFinding finding)
    {
        static string Name(SimilarityRow region) => $"{region.Group} ({Short(region.Similarity)})";

        if (finding is VShapedComponents components)
        {
            return DescribeVShapes(components);
        }

        return ((RankedRegions)finding).Regions switch
        {
            [] => "The similarity is undefined in every region.",
            [var only] => $"Spectra are most alike within {Name(only)}.",
            [var most, .., var least] => $"Spectra are most alike within {Name(most)}, and least within {Name(least)}.",
        };
    }

    private static string DescribeVShapes(VShapedComponents components)
    {
        if (components.BeyondChanceCount == 0)
        {
            return "No component shows more structure than shuffled data do, so none has a V.";
        }

        var names = components.Names.Count > 0 ? $" ({Prose.List(components.Names)})" : "";
        var shape = $"In {Whole(components.Names.Count)} of {Prose.Count(components.ComponentCount, "component")}"
            + $"{names}, spectra are more alike at both ends than in the middle";
        return components.BeyondChanceCount is null
            ? $"{shape}. Noise often has this shape too, and was not ruled out."
            : $"{shape}, and the component beats shuffled data.";
    }

    private static void WriteEIndex(Html html, EIndexView eIndex)
    {
        html.Heading("E-index");
        if (eIndex.BestSettings.Shown is [var best, ..])
        {
            html.Finding(
                $"The E-index is largest ({Short(best.EIndex)}) for an intensity threshold of "
                + $"{Short(best.IntensityThreshold)} and groups of {Short(best.GroupPercent)}% of the pixels.");
        }
        else
        {
            html.Finding("The E-index is undefined at every setting.");
        }

        html.NoteOmissions(eIndex.Maps, "E-index maps");
        html.Plots(eIndex.Maps.Shown);
        html.Table(
            "Best settings",
            eIndex.BestSettings,
            ("Base", row => row.Base.ToString()),
            ("Weight", row => row.Weight.ToString()),
            ("Intensity threshold", row => Short(row.IntensityThreshold)),
            ("Group size (%)", row => Short(row.GroupPercent)),
            ("E-index", row => Short(row.EIndex)),
            ("V shapes", row => Whole(row.VShapeCount)));
    }

    private static void WriteMedoids(Html html, MedoidsView medoids)
    {
        static string ListMz(IReadOnlyList<double> values) => Prose.List(values.Select(mz => Mz(mz)), MostListedMz);

        var groups = Prose.Count(medoids.Rows.Total, "group");
        html.Heading("Medoids");
        html.Finding($"Medoids, the measured spectra that best stand for their groups, are given for {groups}.");
        using (html.Fold("Medoid spectra", "one for each group", medoids.IsOpen))
        {
            html.NoteOmissions(medoids.Spectra, "medoid spectra");
            html.Plots(medoids.Spectra.Shown);
        }

        html.Table(
            "The first medoid of each group",
            medoids.Rows,
            ("Component", row => Whole(row.Component)),
            ("Group", row => row.Group),
            ("Sample", row => row.Sample),
            ("x", row => Whole(row.X)),
            ("y", row => Whole(row.Y)),
            ("z", row => Whole(row.Z)),
            ("Ties", row => Whole(row.TieCount)),
            ("m/z that support the loadings", row => ListMz(row.SupportedMz)),
            ("m/z that contradict them", row => ListMz(row.ContradictedMz)));
    }
}
