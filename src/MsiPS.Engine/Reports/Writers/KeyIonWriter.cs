using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Reports.Writers.Page.Cells;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes the regions, and the ions that tell them apart.</summary>
internal static class KeyIonWriter
{
    /// <summary>The finding names the leading ions of this many regions, which keeps it to a line or two.</summary>
    private const int MostNamedRegions = 6;

    public static void Write(Html html, KeyIonsView view)
    {
        foreach (var analysis in view.Analyses)
        {
            html.Finding(
                CountKeyIons(analysis)
                + NameLeadingIons("The leading ones are", analysis.LeadingIons)
                + NameLeadingIons("Among those with a name, they are", analysis.LeadingNames));
            html.Hint(DescribeRule(analysis.Cutoffs) + DescribeSpatialTest(analysis.SpatialStatus));
            if (analysis.Regions is { } regions)
            {
                WriteRegions(html, regions);
            }

            WriteMarkers(html, analysis);

            html.Heading("The comparisons with the most key ions");
            html.NoteOmissions(analysis.Comparisons, "comparisons' plots");
            html.Plots(analysis.Comparisons.Shown.SelectMany(plots => plots));
            WriteTable(html, analysis.Rows);
        }
    }

    private static string CountKeyIons(KeyIonAnalysisView analysis)
    {
        var regions = analysis.LabelName == Label.Region
            ? $"the {Prose.Count(analysis.RegionCount, "region")}"
            : $"the {Prose.Count(analysis.RegionCount, "value")} of {analysis.LabelName}";
        if (analysis.KeyIonCount > 0)
        {
            return $"{Prose.Count(analysis.KeyIonCount, "ion differs", "ions differ")} between {regions}.";
        }

        if (analysis.HasCalls)
        {
            return $"Ions were ranked for {regions}, without a cut-off.";
        }

        return $"None of the rows given is a key ion for {regions}.";
    }

    private static string NameLeadingIons(string opening, IReadOnlyList<LeadingIon> ions)
    {
        if (ions.Count == 0)
        {
            return "";
        }

        var names = ions.Select(ion => $"{IonPhrase(ion.Mz, ion.Name)} in {ion.Region}");
        return $" {opening} {Prose.List(names, MostNamedRegions)}.";
    }

    private static string DescribeRule(KeyIonCutoffs? cutoffs)
    {
        if (cutoffs is null)
        {
            return "Ions are ranked by their AUC: the chance that a pixel inside the region has more than one outside.";
        }

        var foldChange = $"a fold change of at least {Short(cutoffs.FoldChange)}";
        if (cutoffs.QValue is { } qValue)
        {
            return "An ion is up where the test between replicates gives a q-value of at most "
                + $"{Short(qValue)}, with {foldChange}.";
        }

        var hasCutoffs = double.IsFinite(cutoffs.FoldChange) && double.IsFinite(cutoffs.ZScore);
        var figures = hasCutoffs ? $": here, by {foldChange} with |z| at least {Short(cutoffs.ZScore)}" : "";
        var effects = cutoffs.Rule == KeyIonRule.Evidence
            ? "A large effect counts too, however small its region, and a call must beat shuffled pixels. "
            : "";
        return "An ion is up in one region against another (del Castillo 2019) where it is detected in far more of its "
            + $"pixels, or where it is stronger{figures}. {effects}"
            + "Neighbouring pixels are not independent, so z ranks ions but proves nothing.";
    }

    private static string DescribeSpatialTest(SpatialTestStatus status) => status switch
    {
        SpatialTestStatus.Tested =>
            " The spatial q allows for the likeness of neighbours. It holds for this section only, and only if the "
            + "regions were not made from these ions.",
        SpatialTestStatus.RegionsFromSameIons =>
            " There is no spatial q, because the regions were computed from these ions, and so chosen to differ.",
        SpatialTestStatus.SeveralSections => " There is no spatial q, because it is a test within one section.",
        SpatialTestStatus.PositionsUnknown => " There is no spatial q, because the pixels have no positions.",
        _ => " There is no spatial q, because the regions are too many.",
    };

    private static void WriteRegions(Html html, RegionsView regions)
    {
        html.NoteOmissions(regions.Pairs, "pairs of regions");
        using var columns = html.TwoColumns();
        using (html.Column())
        {
            html.Picture(regions.Map);
            html.Table(
                "Regions",
                regions.Sizes,
                ("Region", region => region.Name),
                ("Pixels", region => Whole(region.PixelCount)));
        }

        using (html.Column())
        {
            html.Table(
                "Key ions of each pair",
                regions.Pairs.Shown,
                ("Region", pair => pair.Region),
                ("Against", pair => pair.Versus),
                ("Up", pair => Whole(pair.UpCount)),
                ("Down", pair => Whole(pair.DownCount)));
        }
    }

    private static void WriteMarkers(Html html, KeyIonAnalysisView analysis)
    {
        html.NoteOmissions(analysis.Markers, "regions' images");
        foreach (var (region, images) in analysis.Markers.Shown)
        {
            var count = images.LeftOut > 0
                ? $": the first {Whole(images.Shown.Count)} of {Prose.Count(images.Total, "ion")}"
                : "";
            html.Heading($"Up in {region}{count}");
            html.Gallery(images.Shown);
        }

        if (analysis.DotPlots.Count > 0)
        {
            html.Heading("The leading ions in each replicate");
            html.Plots(analysis.DotPlots);
        }

        if (analysis.Histograms.Count > 0)
        {
            using var fold = html.Fold("Histograms", "of each region's leading ion", isOpen: false);
            html.Plots(analysis.Histograms);
        }
    }

    private static void WriteTable(Html html, Excerpt<KeyIonRow> rows) => html.Table(
        "Key ions",
        rows,
        ("m/z", row => Mz(row.Mz)),
        ("Name", row => row.Name),
        ("Region", row => row.Region),
        ("Against", row => row.Versus ?? (row.Scope == KeyIonScope.Rest ? "(the rest)" : "(all others)")),
        ("Call", row => row.Direction.ToString()),
        ("Evidence", row => row.Evidence == KeyIonEvidence.Null ? "Detection" : row.Evidence.ToString()),
        ("Detected", row => $"{Percent(row.DetectedFraction)} : {Percent(row.VersusDetectedFraction)}"),
        ("Contrast", row => Short(row.Contrast)),
        ("Fold change", row => Short(row.FoldChange)),
        ("z", row => Fixed(row.ZScore, 1)),
        ("AUC", row => Fixed(row.Auc, 2)),
        ("Spatial q", row => Short(row.SpatialQValue)),
        ("Sample fold change", row => Short(row.SampleFoldChange)),
        ("Sample q", row => Short(row.SampleQValue)),
        ("Not measured in", row => row.MissingFrom));
}
