using System.Text;
using MsiPS.Engine.Rendering.Plots.Drawing;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>A plot that is yet to be drawn.</summary>
/// <param name="Dataset">Stands under the title, and starts the file's name.</param>
/// <param name="Key">Follows the data set's name in the file's name.</param>
/// <param name="Title">Stands above the plot.</param>
/// <param name="Build">Gathers what it shows.</param>
internal sealed record Plot(string Dataset, string Key, string Title, Func<Chart> Build)
{
    // In CSS pixels, at 96 to the inch: about the width of a page's text.
    public const int DefaultWidth = 640;
    public const int DefaultHeight = 400;

    public string FileName(FileNames names) =>
        Dataset.Length == 0 ? names.Unique(Key, ".svg") : names.Unique(Dataset, FileNames.Safe("_" + Key) + ".svg");

    public string ToSvg(int width, int height) => Panels([this], width, height);

    /// <summary>
    /// One SVG document, with the plots in rows from left to right. The size is that of one plot, in CSS pixels.
    /// </summary>
    public static string Panels(IReadOnlyList<Plot> plots, int width, int height)
    {
        var panels = plots.Select(plot => plot.Build().Draw(plot.Title, plot.Dataset, width, height)).ToList();
        var columns = Math.Max(1, (int)Math.Sqrt(plots.Count));
        var rows = (plots.Count + columns - 1) / columns;
        var rowHeight = panels.Max(panel => panel.Height);

        var content = new StringBuilder();
        for (var i = 0; i < panels.Count; i++)
        {
            var left = i % columns * width;
            var top = i / columns * rowHeight;
            content.Append(Invariant($"<g transform=\"translate({left} {top})\">\n{panels[i].Elements}</g>\n"));
        }

        var title = Prose.List(plots.Select(plot => plot.Title).Distinct());
        return SvgSheet.Document(columns * width, rows * rowHeight, title, content.ToString());
    }
}
