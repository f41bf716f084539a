using MsiPS.Engine.Rendering;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Page;
using static MsiPS.Engine.Reports.Page.Cells;

namespace MsiPS.Engine.Reports.Sections;

/// <summary>The regions, and the ions that tell them apart.</summary>
internal sealed class KeyIonSection(Chapter chapter, Work work) : Section(chapter, work)
{
    private const int MostRegions = 12;
    private const int ImagesPerRegion = 6;
    private const int MostPairs = 300;
    private const int MostComparisons = 6;
    private const int RegionsInSummary = 6;
    private const string Ranking = "Ions are ranked by their AUC: the chance that a pixel inside the region has more than one outside.";

    public override string Title => "Regions and key ions";

    public override string[] Commands => ["Get-KeyIon", "Add-MsiSegmentation", "Add-MsiRegion"];

    public override bool Shows(object row) => row is KeyIon;

    public override void Write()
    {
        var counted = new HashSet<(Label, KeyIonCutoffs)>();
        foreach (var rows in Chapter.RowsOf<KeyIon>().GroupBy(row => row.Analysis))
        {
            var calls = rows.Where(row => row.Direction != KeyIonDirection.None).ToList();
            var markers = RegionMarker.Ranked(rows.First().Source, rows.Key.Label, calls, Work);
            Find(Verdict(rows.Key.Label, calls, markers));
            Body.Hint(rows.All(row => row.Evidence == KeyIonEvidence.Auc) ? Ranking : Rule(rows.Key.Cutoffs));
            if (counted.Add((rows.Key.Label, rows.Key.Cutoffs)))
            {
                WriteRegions(rows.First().Source, rows.Key);
            }

            WriteMarkers(markers, rows.Key.Label);
            WriteComparisons([.. rows]);
            WriteTable([.. rows]);
        }
    }

    private static string Verdict(Label label, List<KeyIon> calls, List<List<RegionMarker>> markers)
    {
        var regions = label.Name == Label.Region
            ? $"the {Prose.Count(label.Values.Count, "region")}"
            : $"the {Prose.Count(label.Values.Count, "value")} of {label.Name}";
        var count = calls.Where(row => row.Evidence != KeyIonEvidence.Auc).Select(row => row.Ion).Distinct().Count();
        var leaders =
            Prose.List(markers.Select(best => $"m/z {Mz(best[0].Row.Mz)} in {label.Spoken(best[0].Row.Region)}"), RegionsInSummary);
        return (count > 0 ? $"{Prose.Count(count, "ion differs", "ions differ")} between {regions}."
            : calls.Count > 0 ? $"Ions were ranked for {regions}, without a cut-off."
            : $"None of the rows given is a key ion for {regions}.") + (markers.Count > 0 ? $" The leading ones are {leaders}." : "");
    }

    private static string Rule(KeyIonCutoffs cutoffs) => cutoffs.QValue is { } q
        ? $"An ion is up where the test between replicates gives a q-value of at most {Short(q)}, "
            + $"with a fold change of at least {Short(cutoffs.FoldChange)}."
        : "An ion is up in one region against another (del Castillo 2019) where it is detected in far more of its pixels, "
            + "or where it is stronger"
            + (double.IsFinite(cutoffs.FoldChange + cutoffs.ZScore)
                ? $": here, by a fold change of at least {Short(cutoffs.FoldChange)} with |z| at least {Short(cutoffs.ZScore)}"
                : "")
            + ". Neighbouring pixels are not independent, so z ranks ions but proves nothing.";

    private void WriteRegions(PeakMatrix matrix, IKeyIonAnalysis analysis)
    {
        var (label, names) = (analysis.Label, analysis.Label.Values);
        var sizes = label.PixelsByValue();
        var pairs = Body.First(
            names.SelectMany((region, i) => names.Skip(i + 1).Select(versus => (Region: region, Versus: versus))),
            MostPairs,
            "pairs of regions");
        var counts = pairs.ConvertAll(pair =>
        {
            Work.Cancellation.ThrowIfCancellationRequested();
            var calls = analysis.Rows(KeyIonScope.Pair, pair.Region, pair.Versus, all: false);
            return (pair.Region, pair.Versus, Calls: calls.Select(row => row.Direction).ToList());
        });
        Body.Box("pair", () => Body
            .Box("stack", () => Body
                .Picture(new LabelPicture(matrix, label.Name, label.Name, label) { Subject = label })
                .Table(
                    "Regions",
                    Enumerable.Range(0, names.Count),
                    ("Region", code => names[code]),
                    ("Pixels", code => Whole(sizes[code].Length))))
            .Box("stack", () => Body.Table(
                "Key ions of each pair",
                counts,
                ("Region", pair => pair.Region),
                ("Against", pair => pair.Versus),
                ("Up", pair => Whole(pair.Calls.Count(call => call == KeyIonDirection.Up))),
                ("Down", pair => Whole(pair.Calls.Count(call => call == KeyIonDirection.Down))))));
    }

    private void WriteMarkers(List<List<RegionMarker>> markers, Label label)
    {
        var shown = Body.First(markers, MostRegions, "regions' images");
        foreach (var best in shown)
        {
            var count = best.Count > ImagesPerRegion ? $": the first {Whole(ImagesPerRegion)} of {Prose.Count(best.Count, "ion")}" : "";
            Body.Heading($"Up in {label.Spoken(best[0].Row.Region)}{count}");
            Body.Gallery(
                best.Take(ImagesPerRegion)
                    .Select(marker => ValuePicture.OfIon(marker.Row.Source, marker.Row.Ion, $"against {marker.Rivals}")));
        }

        if (shown.Count > 0)
        {
            var histograms = shown.Select(best => best[0].Row.Ion).Distinct()
                .Select(ion => HistogramPlot.Create(shown[0][0].Row.Source, ion, label));
            Body.Folded("Histograms", "of each region's leading ion", isOpen: false, () => Body.Plots(histograms));
        }
    }

    /// <summary>Each comparison gets the plots of the evidence that its calls rest on.</summary>
    private void WriteComparisons(List<KeyIon> rows)
    {
        var scope = rows.Exists(row => row.Scope == KeyIonScope.Pair) ? KeyIonScope.Pair : rows[0].Scope;
        var comparisons =
            ComparisonPlots.ByComparison(rows.Where(row => row.Scope == scope)).OrderByDescending(comparison => comparison.Calls.Count());
        Body.Heading("The comparisons with the most key ions");
        Body.Plots(Body.First(comparisons, MostComparisons, "comparisons' plots").SelectMany(comparison =>
            comparison.Calls.Select(row => row.Evidence == KeyIonEvidence.Null).Distinct().DefaultIfEmpty()
                .OrderBy(isByDetection => isByDetection)
                .Select(isByDetection => isByDetection ? comparison.Detection : comparison.Volcano)));
    }

    /// <summary>Where not all rows fit, each comparison keeps its first ones.</summary>
    private void WriteTable(List<KeyIon> rows) => Body.Table(
        "Key ions",
        rows.Count <= HtmlTables.MostRows ? rows : rows.GroupBy(row => (row.Scope, row.Region, row.Versus, row.Direction))
            .SelectMany(list => list.Select((row, rank) => (row, rank))).OrderBy(each => each.row.Direction == KeyIonDirection.None)
            .ThenBy(each => each.rank).Select(each => each.row),
        ("m/z", row => Mz(row.Mz)),
        ("Region", row => row.Region),
        ("Against", row => row.Versus ?? (row.Scope == KeyIonScope.Rest ? "(the rest)" : "(all others)")),
        ("Call", row => row.Direction.ToString()),
        ("Evidence", row => row.Evidence == KeyIonEvidence.Null ? "Detection" : row.Evidence.ToString()),
        ("Detected", row => $"{Percent(1 - row.NullFraction)} : {Percent(1 - row.VersusNullFraction)}"),
        ("Contrast", row => Short(row.Contrast)),
        ("Fold change", row => Short(row.FoldChange)),
        ("z", row => Fixed(row.ZScore, 1)),
        ("AUC", row => row.Scope == KeyIonScope.Rest ? Fixed(row.Auc, 2) : null),
        ("Sample q", row => Short(row.SampleQValue)),
        ("Not measured in", row => row.MissingFrom));
}
