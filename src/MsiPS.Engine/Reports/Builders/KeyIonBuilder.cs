using MsiPS.Engine.Rendering;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>The regions, and the ions that tell them apart.</summary>
internal sealed class KeyIonBuilder(Chapter chapter, Work work) : SectionBuilder
{
    /// <summary>With <see cref="ImagesPerRegion"/>, this bounds an analysis's share of the file.</summary>
    private const int MostRegionsWithImages = 12;

    /// <summary>One row of the gallery at its full width.</summary>
    private const int ImagesPerRegion = 6;

    /// <summary>Every pair of 25 regions. Counting a pair's key ions takes a pass over all ions.</summary>
    private const int MostPairs = 300;

    /// <summary>Every pair of four regions. A volcano plot holds a point for each ion, so it is large.</summary>
    private const int MostPlottedComparisons = 6;

    private readonly HashSet<(Label, KeyIonCutoffs)> shownRegions = [];

    public override string Title => "Regions and key ions";

    protected override string[] Commands => ["Get-KeyIon", "Add-MsiSegmentation", "Add-MsiRegion"];

    public override bool Shows(object row) => row is KeyIon;

    public override ResultView? Build()
    {
        var analyses = chapter.RowsOf<KeyIon>().GroupBy(row => row.Analysis).ToList();

        // The summary names one leading ion for a region, from the calls rather than from a mere ranking.
        var leaders = analyses.OrderByDescending(rows => rows.Any(IsKeyIon))
            .DistinctBy(rows => (rows.Key.Label.Name, string.Join("\n", rows.Key.Label.Values)))
            .ToList();
        var views = analyses.ConvertAll(rows => BuildAnalysis(rows.Key, [.. rows], leaders.Contains(rows)));
        return views.Count > 0 ? new KeyIonsView(views) : null;
    }

    private KeyIonAnalysisView BuildAnalysis(IKeyIonAnalysis analysis, List<KeyIon> rows, bool namesLeadingIons)
    {
        var matrix = rows[0].Source;
        var label = analysis.Label;
        var calls = rows.FindAll(IsCall);
        var keyIons = calls.Where(IsKeyIon).Select(row => row.Ion).Distinct();
        var isOnlyRanked = rows.TrueForAll(row => row.Evidence == KeyIonEvidence.Auc);
        var hasNewRegions = shownRegions.Add((label, analysis.Cutoffs));

        var markersByRegion = RegionMarker.RankByRegion(matrix, label, calls, work);
        var leadingCalls = namesLeadingIons ? markersByRegion.ConvertAll(markers => markers[0].FirstCall) : [];
        var plottedCalls = leadingCalls.Take(MostRegionsWithImages).DistinctBy(call => call.Ion).ToList();

        return new KeyIonAnalysisView
        {
            LabelName = label.Name,
            RegionCount = label.Values.Count,
            HasCalls = calls.Count > 0,
            KeyIonCount = keyIons.Count(),
            Cutoffs = isOnlyRanked ? null : analysis.Cutoffs,
            SpatialStatus = analysis.SpatialStatus,
            LeadingIons = leadingCalls.ConvertAll(ToLeadingIon),
            LeadingNames = namesLeadingIons ? [.. markersByRegion.SelectMany(BestNamed).Select(ToLeadingIon)] : [],
            Regions = hasNewRegions ? BuildRegions(matrix, analysis) : null,
            Markers = markersByRegion.AtMost(MostRegionsWithImages).ConvertAll(markers => BuildMarkers(markers, label)),
            Histograms = plottedCalls.ConvertAll(call => HistogramPlot.Create(matrix, call.Ion, label)),
            DotPlots = analysis.Replicates is null ? [] : plottedCalls.ConvertAll(DotPlot.Create),
            Comparisons = ChooseComparisons(rows).ConvertAll(PlotEvidence),
            Rows = InTableOrder(rows).AsTable(ToRow),
        };
    }

    private RegionsView BuildRegions(PeakMatrix matrix, IKeyIonAnalysis analysis)
    {
        var label = analysis.Label;
        var names = label.Values;
        var map = new LabelPicture(matrix, label.Name, label.Name, label) { Subject = label };
        var pixels = label.PixelsByValue();
        var sizes = Enumerable.Range(0, names.Count).AsTable(code => new RegionRow(names[code], pixels[code].Length));

        var pairs = names
            .SelectMany((region, i) => names.Skip(i + 1).Select(versus => (Region: region, Versus: versus)))
            .AtMost(MostPairs)
            .ConvertAll(pair => CountCalls(analysis, pair.Region, pair.Versus));
        return new RegionsView(map.ToView(), sizes, pairs);
    }

    private RegionPairRow CountCalls(IKeyIonAnalysis analysis, string region, string versus)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        var calls = analysis.Rows(KeyIonScope.Pair, region, versus, all: false).ToList();
        return new RegionPairRow(
            region,
            versus,
            UpCount: calls.Count(call => call.Direction == KeyIonDirection.Up),
            DownCount: calls.Count(call => call.Direction == KeyIonDirection.Down));
    }

    private static LeadingIon ToLeadingIon(KeyIon call) =>
        new(call.Analysis.Label.Spoken(call.Region), call.Mz, call.Compound);

    /// <summary>None where the region's leading ion has a name itself.</summary>
    private static IEnumerable<KeyIon> BestNamed(List<RegionMarker> markers) => markers
        .Where(marker => marker.Enrichment > 1 && marker.FirstCall.Compound is not null)
        .Take(1)
        .Where(marker => !ReferenceEquals(marker, markers[0]))
        .Select(marker => marker.FirstCall);

    private static bool IsCall(KeyIon row) => row.Direction != KeyIonDirection.None;

    private static bool IsKeyIon(KeyIon row) => IsCall(row) && row.Evidence != KeyIonEvidence.Auc;

    /// <summary>Such a call does not stand out in a volcano, or has no place there.</summary>
    private static bool RestsOnDetection(KeyIon call) =>
        call is { Evidence: KeyIonEvidence.Null } or { Evidence: KeyIonEvidence.Effect, FoldChange: null };

    private static RegionMarkersView BuildMarkers(List<RegionMarker> markers, Label label)
    {
        static PictureView Image(RegionMarker marker)
        {
            var call = marker.FirstCall;
            return ValuePicture.ForIon(call.Source, call.Ion, $"against {marker.DescribeRivals()}").ToView();
        }

        return new(label.Spoken(markers[0].FirstCall.Region), markers.AtMost(ImagesPerRegion).ConvertAll(Image));
    }

    /// <summary>Those of one scope, by their number of calls. Pairs are preferred.</summary>
    private static Excerpt<ComparisonPlots> ChooseComparisons(List<KeyIon> rows)
    {
        var scope = rows.Exists(row => row.Scope == KeyIonScope.Pair) ? KeyIonScope.Pair : rows[0].Scope;
        return ComparisonPlots.ByComparison(rows.Where(row => row.Scope == scope))
            .OrderByDescending(comparison => comparison.Calls.Count())
            .AtMost(MostPlottedComparisons);
    }

    /// <summary>The plots of the evidence that a comparison's calls rest on; without calls, its volcano.</summary>
    private static IReadOnlyList<Plot> PlotEvidence(ComparisonPlots comparison)
    {
        var hasDetectionCalls = comparison.Calls.Any(RestsOnDetection);
        if (!hasDetectionCalls)
        {
            return [comparison.Volcano];
        }

        var hasOtherCalls = !comparison.Calls.All(RestsOnDetection);
        return hasOtherCalls ? [comparison.Volcano, comparison.Detection] : [comparison.Detection];
    }

    /// <summary>Where not all rows fit, calls come first, and each comparison keeps its first ones.</summary>
    private static IEnumerable<KeyIon> InTableOrder(List<KeyIon> rows)
    {
        if (rows.Count <= Excerpts.MostTableRows)
        {
            return rows;
        }

        var lists = rows.GroupBy(row => (row.Scope, row.Region, row.Versus, row.Direction));
        return Excerpts.Interleave(lists).OrderByDescending(IsCall);
    }

    private static KeyIonRow ToRow(KeyIon row) => new()
    {
        Mz = row.Mz,
        Name = row.Source.NameWithAdduct(row.Ion),
        Region = row.Region,
        Versus = row.Versus,
        Scope = row.Scope,
        Direction = row.Direction,
        Evidence = row.Evidence,
        DetectedFraction = 1 - row.NullFraction,
        VersusDetectedFraction = 1 - row.VersusNullFraction,
        Contrast = row.Contrast,
        FoldChange = row.FoldChange,
        ZScore = row.ZScore,
        Auc = row.Scope == KeyIonScope.Rest ? row.Auc : null,
        SpatialQValue = row.SpatialQValue,
        SampleFoldChange = row.SampleFoldChange,
        SampleQValue = row.SampleQValue,
        MissingFrom = row.MissingFrom,
    };
}
