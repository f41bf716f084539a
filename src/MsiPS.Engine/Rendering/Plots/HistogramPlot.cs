using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>
/// One ion's detected intensities in each region, as shares of the region, so that regions of any size compare.
/// </summary>
internal static class HistogramPlot
{
    // Fewer bins would hide the distribution's shape, and with more the regions' outlines would tangle.
    private const int FewestBins = 10;
    private const int MostBins = 40;

    public static Plot Create(PeakMatrix matrix, int ion, Label? label)
    {
        var mz = Invariant($"{matrix.Mz[ion]:F4}");
        var title = $"Intensities of {matrix.IonTitle(ion)}";
        return new Plot(matrix.Name, $"histogram-{mz}", title, () => Build(matrix, ion, label));
    }

    private static Chart Build(PeakMatrix matrix, int ion, Label? label)
    {
        var intensities = matrix.GetIonIntensities(ion);
        var regions = label is null
            ? [intensities]
            : label.PixelsByValue().Select(pixels => intensities.At(pixels)).ToArray();
        var top = TopIntensity(regions);
        var binCount = BinCount(regions);

        var xAxis = new ChartAxis("Intensity") { Covers = [0, top], RestsOnZero = true };
        var chart = new Chart(xAxis, ChartAxis.FromZero("Pixels of the region (%)"))
        {
            Note = intensities.Any(intensity => intensity > top) ? "the last bin holds all higher values" : "",
        };
        for (var region = 0; region < regions.Length; region++)
        {
            var percents = PercentsInBins(regions[region], top, binCount);
            var undetectedPercent = Math.Max(0, 100 - percents.Sum());
            var name = Invariant($"{label?.Values[region] ?? "All pixels"} ({undetectedPercent:F0}% undetected)");
            chart.Add(Shape.Line, name, Pen.Category(region), Outline(percents, top));
        }

        return chart;
    }

    /// <summary>The highest of each region's own top, as a small region may lie wholly above that of all.</summary>
    private static double TopIntensity(float[][] regions) => regions
        .Where(intensities => intensities.Any(intensity => intensity > 0))
        .Select(intensities => ValueScale.Fit(intensities, isSigned: false, new PictureOptions()).High)
        .DefaultIfEmpty(1)
        .Max();

    /// <summary>The square-root rule, for twice the pixels of the median region.</summary>
    private static int BinCount(float[][] regions)
    {
        var medianSize = Quantiles.Median(regions.Select(intensities => (double)intensities.Length).DefaultIfEmpty());
        return Math.Clamp((int)Math.Sqrt(medianSize * 2), FewestBins, MostBins);
    }

    private static double[] PercentsInBins(float[] intensities, double top, int binCount)
    {
        var percents = new double[binCount];
        foreach (var intensity in intensities.Where(intensity => intensity > 0))
        {
            var bin = (int)Math.Min(intensity / top * binCount, binCount - 1);
            percents[bin] += 100.0 / intensities.Length;
        }

        return percents;
    }

    /// <summary>The tops of the bins as one line, which starts and ends on the axis.</summary>
    private static IEnumerable<(double X, double Y)> Outline(double[] percents, double top)
    {
        yield return (0, 0);
        for (var bin = 0; bin < percents.Length; bin++)
        {
            yield return (top * bin / percents.Length, percents[bin]);
            yield return (top * (bin + 1) / percents.Length, percents[bin]);
        }

        yield return (top, 0);
    }
}
