using System.Runtime.CompilerServices;
using MsiPS.Engine.Rendering.Plots.Drawing;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>Ions that share a colour and an entry of the legend.</summary>
internal sealed record ColouredIons(string Name, Pen Pen, IEnumerable<int> Ions);

/// <summary>Intensity along m/z, with the tallest peaks named.</summary>
internal static class SpectrumPlots
{
    /// <summary>More names would crowd the plot.</summary>
    private const int MostLabels = 12;

    /// <summary>Named peaks lie the m/z range over this apart, or one crowded cluster would use up all names.</summary>
    private const int LabelSpacingsPerRange = 40;

    /// <summary>A peak under this share of the tallest gets no name, which would seem to point at nothing.</summary>
    private const double LeastLabelledShare = 0.03;

    /// <summary>A peak under this share of the tallest gets no marker, or markers would bury the axis.</summary>
    private const double LeastMarkedShare = 0.02;

    // Lighter than usual, since a spectrum's peaks stand close together.
    private const double MarkerWeight = 0.85;
    private const double ProfileWeight = 0.6;

    private const string MeanUnit = "Mean intensity";

    /// <summary>A report draws several spectra of one matrix, and each would read all of it.</summary>
    private static readonly ConditionalWeakTable<PeakMatrix, double[]> KnownMeans = new();

    public static Plot Mean(PeakMatrix matrix, Work work) =>
        new(matrix.Name, "spectrum", "Mean spectrum", () => Stems(matrix, matrix.Mz, Means(matrix, work), MeanUnit));

    /// <summary>The mean spectrum in grey, with sets of ions in colour.</summary>
    public static Plot Coloured(
        PeakMatrix matrix, string key, string title, IEnumerable<ColouredIons> sets, Work work) =>
        new(matrix.Name, key, title, () => BuildColoured(matrix, [.. sets], work));

    public static Plot Chosen(PeakMatrix matrix, IEnumerable<int> ions, Work work) =>
        Coloured(matrix, "spectrum", "Mean spectrum", [new ColouredIons("Chosen ions", Pen.Blue, ions)], work);

    public static Plot OfRegion(PeakMatrix matrix, string region, IReadOnlyList<RegionIon> rows)
    {
        Chart Build() => Stems(matrix, [.. rows.Select(row => row.Mz)], [.. rows.Select(row => row.Mean)], MeanUnit);
        return new Plot(matrix.Name, $"spectrum-{region}", $"Mean spectrum of {region}", Build);
    }

    public static Plot Stored(Spectrum spectrum)
    {
        var key = Invariant($"spectrum-{spectrum.X}-{spectrum.Y}");
        var plane = spectrum.Z is { } z ? Invariant($", z = {z}") : "";
        var title = Invariant($"Spectrum at x = {spectrum.X}, y = {spectrum.Y}{plane}");
        var shape = spectrum.SpectrumType == SpectrumType.Profile ? Shape.Line : Shape.Stems;
        Chart Build() => Stems(matrix: null, spectrum.Mz, spectrum.Intensity, "Intensity", shape);
        return new Plot(spectrum.Dataset, key, title, Build);
    }

    /// <summary>The matrix, if the m/z are those of one, gives the peaks their names.</summary>
    public static Chart Stems(
        PeakMatrix? matrix,
        IReadOnlyList<double> mz,
        IReadOnlyList<double> heights,
        string unit,
        Shape shape = Shape.Stems)
    {
        var peaks = mz.Zip(heights, (position, height) => (X: position, Y: height)).ToList();
        var pen = shape == Shape.Line ? Pen.Blue with { Weight = ProfileWeight } : Pen.Blue;
        return new Chart(new ChartAxis("m/z"), ChartAxis.FromZero(unit))
            .Add(shape, name: null, pen, peaks)
            .Label(NameTallest(matrix, peaks));
    }

    private static Chart BuildColoured(PeakMatrix matrix, List<ColouredIons> sets, Work work)
    {
        var means = Means(matrix, work);
        (double X, double Y) Peak(int ion) => (matrix.Mz[ion], means[ion]);

        var colouredIons = sets.SelectMany(set => set.Ions).Distinct().ToList();
        var otherIons = Enumerable.Range(0, matrix.IonCount).Except(colouredIons);
        var chart = new Chart(new ChartAxis("m/z"), ChartAxis.FromZero(MeanUnit));
        chart.Add(Shape.Stems, "Other ions", Pen.Context, otherIons.Select(Peak));
        foreach (var set in sets)
        {
            chart.Add(Shape.Stems, name: null, set.Pen, set.Ions.Distinct().Select(Peak));
        }

        // Markers lie over all stems. A set's tallest peak always has one, which gives the set its entry in the legend.
        var leastMarked = LeastMarkedShare * means.Max();
        foreach (var set in sets)
        {
            var tallestFirst = set.Ions.Distinct().OrderByDescending(ion => means[ion]);
            var marked = tallestFirst.Where((ion, rank) => rank == 0 || means[ion] > leastMarked);
            chart.Add(Shape.Points, set.Name, set.Pen with { Weight = MarkerWeight }, marked.Select(Peak));
        }

        return chart.Label(NameTallest(matrix, colouredIons.Select(Peak)));
    }

    /// <summary>
    /// The tallest peak of each stretch of the axis. Peaks that point down, as loadings do, count apart.
    /// </summary>
    private static List<PointLabel> NameTallest(PeakMatrix? matrix, IEnumerable<(double X, double Y)> peaks)
    {
        var tallestFirst = peaks.Where(peak => peak.Y != 0 && double.IsFinite(peak.X) && double.IsFinite(peak.Y))
            .OrderByDescending(peak => Math.Abs(peak.Y))
            .ToList();
        if (tallestFirst.Count == 0)
        {
            return [];
        }

        var mzRange = tallestFirst.Max(peak => peak.X) - tallestFirst.Min(peak => peak.X);
        var leastSpacing = mzRange / LabelSpacingsPerRange;
        var leastHeight = LeastLabelledShare * Math.Abs(tallestFirst[0].Y);

        var labels = new List<PointLabel>();
        foreach (var (mz, height) in tallestFirst)
        {
            if (labels.Count == MostLabels || Math.Abs(height) < leastHeight)
            {
                break;
            }

            var isCrowded = labels.Exists(other => Math.Abs(other.X - mz) < leastSpacing && other.Y * height > 0);
            if (!isCrowded)
            {
                labels.Add(new PointLabel(mz, height, Invariant($"{mz:F3}"), matrix?.CompoundAt(mz)));
            }
        }

        return labels;
    }

    private static double[] Means(PeakMatrix matrix, Work work) => KnownMeans.GetValue(
        matrix, _ => Array.ConvertAll(IonSummaries.Compute(matrix, matrix.AllIons(), work), ion => ion.Mean));
}
