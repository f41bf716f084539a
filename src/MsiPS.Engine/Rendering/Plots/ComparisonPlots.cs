using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>All ions of one comparison of regions, with the calls in colour (del Castillo 2019).</summary>
/// <param name="rows">Those that were given, which get names. The first decides which side is the region.</param>
internal sealed class ComparisonPlots(IReadOnlyList<KeyIon> rows)
{
    private const int NamesOnEachSide = 8;

    private readonly KeyIon first = rows[0];

    /// <summary>The given rows that are up or down.</summary>
    public IEnumerable<KeyIon> Calls => rows.Where(row => row.Direction != KeyIonDirection.None);

    /// <summary>The height is |z|, since p underflows.</summary>
    public Plot Volcano => PlotOf("volcano", BuildVolcano);

    /// <summary>The other evidence, which needs no intensity on either side.</summary>
    public Plot Detection => PlotOf("detection", () =>
    {
        ChartAxis Share(string side) => new($"Detected {side} (%)") { Covers = [0, 100], Padding = 0.08 };
        var chart = new Chart(Share("on the other side"), Share("in the region")).Add(Shape.Line, null, Pen.Context, [(0, 0), (100, 100)]);
        return Scatter(
            chart, All(), row => (100 * (1 - row.VersusNullFraction), 100 * (1 - row.NullFraction)), place => place.Y - place.X);
    });

    private KeyIonCutoffs Cutoffs => first.Analysis.Cutoffs;

    /// <summary>Against the rest every ion has a direction, and there is no cut-off.</summary>
    private bool IsRanking => first.Scope == KeyIonScope.Rest && Cutoffs.QValue is null;

    /// <summary>A pair that comes in both orders is one comparison.</summary>
    public static IEnumerable<ComparisonPlots> ByComparison(IEnumerable<KeyIon> rows) => rows
        .GroupBy(row => (row.Analysis, row.Scope, Sides(row)))
        .Select(comparison => new ComparisonPlots([.. comparison]));

    private static (string?, string?) Sides(KeyIon row) =>
        string.CompareOrdinal(row.Region, row.Versus) < 0 ? (row.Region, row.Versus) : (row.Versus, row.Region);

    private Plot PlotOf(string kind, Func<Chart> build) => new(
        first.Dataset,
        $"{kind}-{first.Region}-{first.Versus ?? first.Scope.ToString()}",
        $"{first.Analysis.Label.Spoken(first.Region, startsSentence: true)} against {first.Rival()}",
        build);

    private List<KeyIon> All() => [.. first.Analysis.Rows(first.Scope, first.Region, first.Versus, all: true)];

    private Chart BuildVolcano()
    {
        var (all, cutoffs) = (All(), Cutoffs);
        (double X, double Y) Place(KeyIon row) => cutoffs.QValue is null
            ? (Math.Log(row.FoldChange ?? double.NaN, 2), Math.Abs(row.ZScore ?? double.NaN))
            : (Math.Log(row.SampleFoldChange ?? double.NaN, 2), -Math.Log10(Math.Max(row.SampleQValue ?? double.NaN, 1e-300)));

        var hidden = Coloured(all).Where(row => !double.IsFinite(Place(row).X + Place(row).Y)).Select(row => row.Ion).Distinct().Count();
        var reach = all.Select(row => Math.Abs(Place(row).X)).Where(double.IsFinite).DefaultIfEmpty().Max();
        var height = ChartAxis.Upright(cutoffs.QValue is null ? "|z| of the rank test" : "\u2212log10 q of the replicates");
        var chart = new Chart(new("log2 fold change") { Covers = [-reach, reach], Padding = 0.1 }, height)
        {
            Note = hidden > 0 ? $"not drawn: {Prose.Count(hidden, "key ion")} without a fold change" : "",
        };
        if (!IsRanking)
        {
            var fold = Math.Log(cutoffs.FoldChange, 2);
            chart.Rule(atX: -fold).Rule(atX: fold).Rule(atY: cutoffs.QValue is { } q ? -Math.Log10(q) : cutoffs.ZScore);
        }

        return Scatter(chart, all, Place, place => place.X * place.Y);
    }

    private IEnumerable<KeyIon> Coloured(List<KeyIon> all) => IsRanking ? Calls : all.Where(row => row.Direction != KeyIonDirection.None);

    /// <summary>The most prominent ions get names. The sign of the prominence tells up from down.</summary>
    private Chart Scatter(
        Chart chart, List<KeyIon> all, Func<KeyIon, (double X, double Y)> place, Func<(double X, double Y), double> prominence)
    {
        var placeOf = all.GroupBy(row => row.Ion).ToDictionary(ion => ion.Key, ion => place(ion.First()));
        var coloured = Coloured(all).ToList();
        chart.Add(
            Shape.Points,
            IsRanking ? "Other ions" : "Not called",
            Pen.Context,
            placeOf.Keys.Except(coloured.Select(row => row.Ion)).Select(ion => placeOf[ion]));
        var kinds = coloured.GroupBy(row => (row.Direction, IsNull: row.Evidence == KeyIonEvidence.Null));
        foreach (var calls in kinds.OrderBy(calls => calls.Key))
        {
            var (name, pen) = calls.Key.Direction == KeyIonDirection.Up ? ("Up", Pen.Red) : ("Down", Pen.Blue);
            chart.Add(
                Shape.Points,
                name + (calls.Key.IsNull ? " by detection" : ""),
                pen with { IsHollow = calls.Key.IsNull },
                calls.Select(row => placeOf[row.Ion]));
        }

        var named = Calls.Select(row => row.Ion).Distinct()
            .GroupBy(ion => prominence(placeOf[ion]) > 0)
            .SelectMany(side => side.OrderByDescending(ion => Math.Abs(prominence(placeOf[ion]))).Take(NamesOnEachSide));
        return chart.Label(named.Select(ion => (placeOf[ion].X, placeOf[ion].Y, Invariant($"{first.Source.Mz[ion]:F3}"))));
    }
}
