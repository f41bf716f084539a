using System.Runtime.CompilerServices;
using MsiPS.Engine.Rendering.Plots.Drawing;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>Intensity along m/z, with the tallest peaks named.</summary>
internal static class SpectrumPlots
{
    private const int MostLabels = 12;

    /// <summary>A report draws several spectra of one matrix, and each would read all of it.</summary>
    private static readonly ConditionalWeakTable<PeakMatrix, double[]> KnownMeans = new();

    public static Plot Mean(PeakMatrix matrix, Work work) =>
        new(matrix.Name, "spectrum", "Mean spectrum", () => Stems(matrix.Mz, Means(matrix, work), "Mean intensity"));

    /// <summary>The mean spectrum in grey, with sets of ions in colour.</summary>
    public static Plot Coloured(
        PeakMatrix matrix, string key, string title, IEnumerable<(string Name, Pen Pen, IEnumerable<int> Ions)> sets, Work work) =>
        new(matrix.Name, key, title, () =>
        {
            var means = Means(matrix, work);
            var all = sets.Select(set => (set.Name, set.Pen, Ions: set.Ions.Distinct().ToList())).ToList();
            var coloured = all.SelectMany(set => set.Ions).Distinct().ToList();
            var chart = new Chart(new("m/z"), ChartAxis.Upright("Mean intensity"));
            chart.Add(Shape.Stems, "Other ions", Pen.Context, Enumerable.Range(0, matrix.IonCount).Except(coloured).Select(Peak));
            all.ForEach(set => chart.Add(Shape.Stems, null, set.Pen, set.Ions.Select(Peak)));
            var visible = 0.02 * means.Max();
            all.ForEach(set => chart.Add(
                Shape.Points, set.Name, set.Pen with { Weight = 0.85 },
                set.Ions.OrderByDescending(ion => means[ion]).Where((ion, rank) => rank == 0 || means[ion] > visible).Select(Peak)));
            return chart.Label(Tallest(coloured.Select(Peak)));

            (double, double) Peak(int ion) => (matrix.Mz[ion], means[ion]);
        });

    public static Plot Chosen(PeakMatrix matrix, IEnumerable<int> ions, Work work) =>
        Coloured(matrix, "spectrum", "Mean spectrum", [("Chosen ions", Pen.Blue, ions)], work);

    public static Plot OfRegion(PeakMatrix matrix, string region, IReadOnlyList<RegionIon> rows) => new(
        matrix.Name, $"spectrum-{region}", $"Mean spectrum of {region}", () =>
            Stems([.. rows.Select(row => row.Mz)], [.. rows.Select(row => row.Mean)], "Mean intensity"));

    public static Plot Stored(Spectrum spectrum)
    {
        var position = Invariant($"x = {spectrum.X}, y = {spectrum.Y}") + (spectrum.Z is { } z ? Invariant($", z = {z}") : "");
        return new(spectrum.Dataset, Invariant($"spectrum-{spectrum.X}-{spectrum.Y}"), $"Spectrum at {position}", () =>
            Stems(spectrum.Mz, spectrum.Intensity, "Intensity", spectrum.SpectrumType == SpectrumType.Profile ? Shape.Line : Shape.Stems));
    }

    public static Chart Stems(IReadOnlyList<double> mz, IReadOnlyList<double> heights, string unit, Shape shape = Shape.Stems)
    {
        var peaks = mz.Zip(heights, (at, height) => (X: at, Y: height)).ToList();
        return new Chart(new("m/z"), ChartAxis.Upright(unit))
            .Add(shape, null, Pen.Blue with { Weight = shape == Shape.Line ? 0.6 : 1 }, peaks)
            .Label(Tallest(peaks));
    }

    /// <summary>The tallest peak of each stretch of the axis, so that one crowded cluster does not use up all names.</summary>
    private static IEnumerable<(double, double, string)> Tallest(IEnumerable<(double X, double Y)> all)
    {
        var peaks = all.Where(peak => peak.Y != 0 && double.IsFinite(peak.X) && double.IsFinite(peak.Y))
            .OrderByDescending(peak => Math.Abs(peak.Y)).ToList();
        var stretch = peaks.Count == 0 ? 0 : (peaks.Max(peak => peak.X) - peaks.Min(peak => peak.X)) / 40;
        var named = new List<(double X, double Y)>();
        foreach (var peak in peaks.TakeWhile(peak => named.Count < MostLabels && Math.Abs(peak.Y) >= 0.03 * Math.Abs(peaks[0].Y)))
        {
            named.AddRange(named.Exists(other => Math.Abs(other.X - peak.X) < stretch && other.Y * peak.Y > 0) ? [] : [peak]);
        }

        return named.Select(peak => (peak.X, peak.Y, Invariant($"{peak.X:F3}")));
    }

    private static double[] Means(PeakMatrix matrix, Work work) =>
        KnownMeans.GetValue(
            matrix, _ => Array.ConvertAll(IonSummaries.Compute(matrix, matrix.AllIons(), work), ion => ion.Mean));
}
