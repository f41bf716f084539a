using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Tests.Rendering;

public class PlotTests
{
    private const string Blue = "#0072b2";
    private const string Red = "#d55e00";

    public static TheoryData<PlotKind> Kinds => [.. Enum.GetValues<PlotKind>()];

    [Theory, MemberData(nameof(Kinds))]
    public void Every_kind_is_well_formed_and_the_same_in_any_culture(PlotKind kind)
    {
        var curve = new AnnotationCurve(Matrices.OfSpectra([1]))
        {
            Area = 0.75,
            Precision = [1, 0.5],
            Recall = [0.5, 1],
        };
        object[] items = [.. Analyses.OfPhantom, curve, .. KeyIonPlotTests.Study()];
        string Draw() => Plot.Panels(Analyses.Plots(kind, items)[..1], 640, 400);
        var usual = Draw();
        Assert.True(XDocument.Parse(usual).Descendants().Count(element => element.Name.LocalName == "text") > 5);
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = "#", NegativeSign = "~" },
        };
        Assert.Equal(usual, Draw());
    }

    [Fact]
    public void A_spectrums_peaks_stand_at_their_mz_and_mean()
    {
        var svg = new Drawn(Analyses.Plots(PlotKind.Spectrum, [Matrices.OfSpectra([10, 0, 80], [30, 100, 80])])[0]);
        var tops = svg.Points("stroke", Blue).Where(point => point.Y > 1)
            .Select(point => (Math.Round(point.X), Math.Round(point.Y)));
        Assert.Equal([(100, 20), (200, 50), (300, 80)], tops);
        Assert.Contains("300.000", svg.Texts);
    }

    [Fact]
    public void A_volcano_puts_a_ninefold_ion_at_log2_of_9_on_the_side_of_its_region()
    {
        var rows = Analyses.KeyIons(Analyses.Striped("test", "A", "B")).Where(row => row.Scope == KeyIonScope.Pair)
            .OrderBy(row => row.Region);
        var svg = new Drawn(Assert.Single(Analyses.Plots(PlotKind.Volcano, rows)));
        Assert.Contains("A against B", svg.Texts);

        // Ten values above ten others give z = 50 / sqrt(175). The last triangle is the legend's.
        var corners = svg.Points("fill", Red).SkipLast(3).ToList();
        Assert.Equal(Math.Log2(9), corners.Average(corner => corner.X), 0.02);
        Assert.Equal(50 / Math.Sqrt(175), corners.Average(corner => corner.Y), 0.02);
    }

    [Fact]
    public void A_histogram_gives_shares_of_each_region_and_names_the_undetected_share()
    {
        var matrix = Matrices.Of([100], 50, (pixel, _) => pixel switch { < 4 => 0, < 10 => 31, _ => 100 })
            .Labelled(pixel => pixel < 10 ? "small" : "large");
        var svg = new Drawn(HistogramPlot.Create(matrix, 0, matrix.LabelNamed("Region")));
        Assert.Equal(
            ["large (0% undetected)", "small (40% undetected)"],
            svg.Texts.Where(text => text.EndsWith("undetected)", StringComparison.Ordinal)));
        var top = svg.Points("stroke", "#e69f00").Where(point => Math.Round(point.Y) == 60).ToList();
        Assert.True(top.Count == 2 && top[0].X <= 31 && top[1].X > 31);
    }

    [Fact]
    public void Thinning_keeps_a_huge_scatter_small_and_keeps_its_outlier()
    {
        var random = new SeededRandom(1);
        var cloud = Enumerable.Range(0, 200_000).Select(_ => (random.Next(1000) / 100.0, random.Next(1000) / 100.0));
        var chart = new Chart(new("x"), new("y")).Add(Shape.Points, null, Pen.Red, cloud.Append((90, 70)));
        var svg = new Drawn(new Plot("", "", "Cloud", () => chart));
        var corners = svg.Points("fill", Red);
        Assert.InRange(corners.Count / 3, 100, 1000);
        Assert.Equal(90, corners.TakeLast(3).Average(corner => corner.X), 0.2);
    }

    [Fact]
    public void Thinning_keeps_the_tallest_peak_of_a_huge_spectrum()
    {
        var mz = Enumerable.Range(0, 200_000).Select(i => 100 + (i / 250.0)).ToArray();
        var heights = mz.Select((_, i) => i == 77_777 ? 500.0 : i % 7).ToArray();
        var chart = SpectrumPlots.Stems(null, mz, heights, "Intensity", Shape.Line);
        var svg = new Drawn(new Plot("", "", "Profile", () => chart));
        Assert.InRange(svg.Points("stroke", Blue).Count, 500, 3000);
        Assert.Equal(500, svg.Points("stroke", Blue).Max(point => point.Y), 1.0);
    }

    [Theory, InlineData(0), InlineData(1e-30), InlineData(1), InlineData(3e38)]
    public void One_ion_of_any_intensity_is_drawn(double intensity)
    {
        var matrix = Matrices.OfSpectra([intensity]);
        Assert.All([SpectrumPlots.Mean(matrix, new Work()), HistogramPlot.Create(matrix, 0, null)], plot =>
        {
            var svg = plot.ToSvg(300, 280);
            Assert.DoesNotMatch("NaN|Infinity|\u221E", svg);
            Assert.Contains($"stroke=\"{Blue}\"", svg, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void Names_stay_text()
    {
        var matrix = Analyses.Striped("<b>&", Analyses.HostileNames);
        var texts = new Drawn(HistogramPlot.Create(matrix, 0, matrix.LabelNamed("Region"))).Texts;
        Assert.All(Analyses.HostileNames[..^1], name =>
            Assert.Contains($"{name.Replace('\u0001', '\uFFFD')} (0% undetected)", texts));
        Assert.Contains(texts, text => text.StartsWith("<b>&", StringComparison.Ordinal));
    }

    /// <summary>Reads a plot as a person would: marks against the numbers on the axes.</summary>
    internal sealed class Drawn(Plot plot)
    {
        private readonly List<XElement> elements = [.. XDocument.Parse(plot.ToSvg(640, 400)).Descendants()];

        public List<string> Texts =>
            [.. elements.Where(element => element.Name.LocalName == "text").Select(text => text.Value)];

        /// <summary>The corners of all paths of a colour, in the axes' units.</summary>
        public List<(double X, double Y)> Points(string attribute, string color)
        {
            // A number's baseline lies 0.35 of its size under its tick.
            var ticks = elements.Where(element => (string)element.Attribute("font-size") == "12")
                .Where(element => Regex.IsMatch(element.Value, @"^\u2212?[\d.]+$"))
                .ToList();
            var x = Scale(ticks, "middle", "x", 0);
            var y = Scale(ticks, "end", "y", 0.35 * 12);
            return
            [
                .. elements.Where(element => (string)element.Attribute(attribute) == color)
                    .SelectMany(path => Regex.Matches((string)path.Attribute("d"), @"([\d.]+) ([\d.]+)"))
                    .Select(pair => (x(Shared.Number(pair.Groups[1].Value)), y(Shared.Number(pair.Groups[2].Value)))),
            ];
        }

        private static Func<double, double> Scale(List<XElement> ticks, string anchor, string coordinate, double offset)
        {
            var onAxis = ticks.FindAll(tick => (string)tick.Attribute("text-anchor") == anchor);
            var places = onAxis.ConvertAll(tick => (double)tick.Attribute(coordinate) - offset);
            var values = onAxis.ConvertAll(tick => Shared.Number(tick.Value.Replace('\u2212', '-')));
            return place => values[0] + ((place - places[0]) * (values[^1] - values[0]) / (places[^1] - places[0]));
        }
    }
}
