using MsiPS.Engine.Rendering.Plots.Drawing;
using OxyPlot;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>All ions of one comparison of regions, with the calls in colour (del Castillo 2019).</summary>
/// <param name="rows">Those that were given, which get names. The first decides which side is the region.</param>
internal sealed class ComparisonPlots(IReadOnlyList<KeyIon> rows)
{
    /// <summary>Counted apart for up and down, so that the stronger side does not use up all names.</summary>
    private const int NamesOnEachSide = 8;

    /// <summary>A q-value that has underflowed to zero is drawn as this, and not at infinity.</summary>
    private const double SmallestQValue = 1e-300;

    /// <summary>Many ions lie at 0% or 100%, and their names need room beyond.</summary>
    private const double DetectionPadding = 0.08;

    private readonly KeyIon first = rows[0];

    /// <summary>The given rows that are up or down.</summary>
    public IEnumerable<KeyIon> Calls => rows.Where(IsCall);

    /// <summary>The height is |z|, since p underflows.</summary>
    public Plot Volcano => CreatePlot("volcano", BuildVolcano);

    /// <summary>The other evidence, which needs no intensity on either side.</summary>
    public Plot Detection => CreatePlot("detection", BuildDetection);

    /// <summary>Of the given ions only.</summary>
    public Plot Roc => CreatePlot("roc", () => RocChart.Build(rows));

    private KeyIonCutoffs Cutoffs => first.Analysis.Cutoffs;

    private bool RestsOnReplicates => Cutoffs.QValue is not null;

    /// <summary>Against the rest every ion has a direction, and there is no cut-off.</summary>
    private bool IsRanking => first.Scope == KeyIonScope.Rest && !RestsOnReplicates;

    /// <summary>A pair that comes in both orders is one comparison.</summary>
    public static IEnumerable<ComparisonPlots> ByComparison(IEnumerable<KeyIon> rows) => rows
        .GroupBy(row => (row.Analysis, row.Scope, SortedSides(row)))
        .Select(comparison => new ComparisonPlots([.. comparison]));

    private static (string?, string?) SortedSides(KeyIon row) =>
        string.CompareOrdinal(row.Region, row.Versus) < 0 ? (row.Region, row.Versus) : (row.Versus, row.Region);

    private static bool IsCall(KeyIon row) => row.Direction != KeyIonDirection.None;

    /// <summary>For the legend: why a call may lie outside the volcano's cut-offs.</summary>
    private static string ReasonBesideVolcano(KeyIon row) => row.Evidence switch
    {
        KeyIonEvidence.Null => " by detection",
        KeyIonEvidence.Effect => " by a large effect",
        _ => "",
    };

    private static ChartAxis DetectionAxis(string side) =>
        new($"Detected {side} (%)") { Covers = [0, 100], Padding = DetectionPadding };

    private static (double X, double Y) DetectionPoint(KeyIon row) =>
        (100 * (1 - row.VersusNullFraction), 100 * (1 - row.NullFraction));

    private Plot CreatePlot(string kind, Func<Chart> build)
    {
        var key = $"{kind}-{first.Region}-{first.Versus ?? first.Scope.ToString()}";
        var region = first.Analysis.Label.Spoken(first.Region, startsSentence: true);
        return new Plot(first.Dataset, key, $"{region} against {first.Rival()}", build);
    }

    /// <summary>The rows of every ion of this comparison, given or not.</summary>
    private List<KeyIon> AllRows() => [.. first.Analysis.Rows(first.Scope, first.Region, first.Versus, all: true)];

    /// <summary>A ranking would colour every ion, so there only the given rows are coloured.</summary>
    private List<KeyIon> ColouredRows(List<KeyIon> allRows) => IsRanking ? [.. Calls] : allRows.FindAll(IsCall);

    private Chart BuildDetection()
    {
        var chart = new Chart(DetectionAxis("on the other side"), DetectionAxis("in the region"));
        chart.Add(Shape.Line, name: null, Pen.Context, [(0, 0), (100, 100)]);

        var points = AddIons(chart, AllRows(), DetectionPoint);
        return chart.Label(NameCalls(points, prominence: point => point.Y - point.X));
    }

    private Chart BuildVolcano()
    {
        var allRows = AllRows();
        var log2Folds = allRows.Select(row => Math.Abs(VolcanoPoint(row).X));
        var reach = log2Folds.Where(double.IsFinite).DefaultIfEmpty().Max();
        var xAxis = new ChartAxis("log2 fold change")
        {
            Covers = [-reach, reach],
            Padding = ChartAxis.PaddingForLabels,
        };
        var yAxis = ChartAxis.FromZero(RestsOnReplicates ? "\u2212log10 q of the replicates" : "|z| of the rank test");

        var hiddenCount = ColouredRows(allRows).Where(IsOffVolcano).Select(row => row.Ion).Distinct().Count();
        var chart = new Chart(xAxis, yAxis)
        {
            Note = hiddenCount > 0 ? $"not drawn: {Prose.Count(hiddenCount, "key ion")} without a fold change" : "",
        };
        if (!IsRanking)
        {
            var foldCutoff = Math.Log(Cutoffs.FoldChange, 2);
            var heightCutoff = Cutoffs.QValue is { } qValue ? -Math.Log10(qValue) : Cutoffs.ZScore;
            chart.Rule(atX: -foldCutoff).Rule(atX: foldCutoff).Rule(atY: heightCutoff);
        }

        var points = AddIons(chart, allRows, VolcanoPoint);
        return chart.Label(NameCalls(points, prominence: point => point.X * point.Y));
    }

    private (double X, double Y) VolcanoPoint(KeyIon row)
    {
        if (RestsOnReplicates)
        {
            var qValue = Math.Max(row.SampleQValue ?? double.NaN, SmallestQValue);
            return (Math.Log(row.SampleFoldChange ?? double.NaN, 2), -Math.Log10(qValue));
        }

        return (Math.Log(row.FoldChange ?? double.NaN, 2), Math.Abs(row.ZScore ?? double.NaN));
    }

    private bool IsOffVolcano(KeyIon row)
    {
        var (x, y) = VolcanoPoint(row);
        return !double.IsFinite(x) || !double.IsFinite(y);
    }

    /// <summary>Adds the other ions in grey, and then a series for each direction and kind of evidence.</summary>
    /// <returns>The point of each ion.</returns>
    private Dictionary<int, (double X, double Y)> AddIons(
        Chart chart, List<KeyIon> allRows, Func<KeyIon, (double X, double Y)> pointOf)
    {
        var points = allRows.GroupBy(row => row.Ion).ToDictionary(ofIon => ofIon.Key, ofIon => pointOf(ofIon.First()));
        var coloured = ColouredRows(allRows);

        var otherIons = points.Keys.Except(coloured.Select(row => row.Ion));
        var otherName = IsRanking ? "Other ions" : "Not called";
        chart.Add(Shape.Points, otherName, Pen.Context, otherIons.Select(ion => points[ion]));

        var kinds = coloured.GroupBy(row => (row.Direction, Reason: ReasonBesideVolcano(row)));
        foreach (var calls in kinds.OrderBy(calls => (calls.Key.Direction, calls.Key.Reason.Length)))
        {
            var isUp = calls.Key.Direction == KeyIonDirection.Up;
            var name = (isUp ? "Up" : "Down") + calls.Key.Reason;
            var pen = (isUp ? Pen.Red : Pen.Blue) with { IsHollow = calls.Key.Reason.Length > 0 };
            if (calls.First().Evidence == KeyIonEvidence.Effect)
            {
                pen = pen with { Marker = MarkerType.Diamond };
            }

            chart.Add(Shape.Points, name, pen, calls.Select(row => points[row.Ion]));
        }

        return points;
    }

    /// <summary>The most prominent of the given calls get names. The prominence's sign tells up from down.</summary>
    private IEnumerable<PointLabel> NameCalls(
        Dictionary<int, (double X, double Y)> points, Func<(double X, double Y), double> prominence)
    {
        var calledIons = Calls.Select(row => row.Ion).Distinct();
        foreach (var side in calledIons.GroupBy(ion => prominence(points[ion]) > 0))
        {
            var mostProminentFirst = side.OrderByDescending(ion => Math.Abs(prominence(points[ion])));
            foreach (var ion in mostProminentFirst.Take(NamesOnEachSide))
            {
                var mz = Invariant($"{first.Source.Mz[ion]:F3}");
                yield return new PointLabel(points[ion].X, points[ion].Y, mz, first.Source.CompoundOf(ion));
            }
        }
    }
}
