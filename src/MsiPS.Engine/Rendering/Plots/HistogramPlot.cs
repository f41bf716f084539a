using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>One ion's detected intensities in each region, as shares of the region, so that regions of any size compare.</summary>
internal static class HistogramPlot
{
    public static Plot Create(PeakMatrix matrix, int ion, Label? label) =>
        new(
            matrix.Name,
            Invariant($"histogram-{matrix.Mz[ion]:F4}"),
            Invariant($"Intensities of m/z {matrix.Mz[ion]:F4}"),
            () => Build(matrix, ion, label));

    private static Chart Build(PeakMatrix matrix, int ion, Label? label)
    {
        var values = matrix.GetIonIntensities(ion);
        var regions = label?.PixelsByValue() ?? [[.. Enumerable.Range(0, values.Length)]];

        // A small region may lie wholly above the percentile of all pixels.
        var scales = regions.Select(pixels => values.At(pixels)).Where(each => each.Any(value => value > 0))
            .Select(each => ValueScale.Fit(each, false, new())).ToList();
        var top = scales.Count == 0 ? 1 : scales.Max(scale => scale.High);
        var bins =
            Math.Clamp((int)Math.Sqrt(Quantiles.Median(regions.Select(pixels => (double)pixels.Length).DefaultIfEmpty()) * 2), 10, 40);
        var chart = new Chart(new("Intensity") { Covers = [0, top], RestsOnZero = true }, ChartAxis.Upright("Pixels of the region (%)"))
        {
            Note = values.Any(value => value > top) ? "the last bin holds all higher values" : "",
        };
        for (var region = 0; region < regions.Length; region++)
        {
            var shares = new double[bins];
            foreach (var pixel in regions[region].Where(pixel => values[pixel] > 0))
            {
                shares[(int)Math.Min(values[pixel] / top * bins, bins - 1)] += 100.0 / regions[region].Length;
            }

            var steps = shares.SelectMany((share, bin) => new[] { (top * bin / bins, share), (top * (bin + 1) / bins, share) });
            var name = Invariant($"{label?.Values[region] ?? "All pixels"} ({Math.Max(0, 100 - shares.Sum()):F0}% undetected)");
            chart.Add(Shape.Line, name, Pen.Category(region), [(0, 0), .. steps, (top, 0)]);
        }

        return chart;
    }
}
