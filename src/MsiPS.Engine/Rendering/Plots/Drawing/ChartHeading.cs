using MsiPS.Engine.Rendering.Raster;
using OxyPlot;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>
/// A chart's title, note and legend. They hold a user's text, which OxyPlot would clip, and in which it would read _{ as markup.
/// </summary>
internal sealed class ChartHeading
{
    public const int Margin = 8;

    private const int TitleSize = 14;
    private const int Line = 17;
    private const int SymbolWidth = 22;
    private const int MostEntries = 30;

    private readonly string title;
    private readonly List<(int Left, int Top, string Text, Marks? Symbol)> entries = [];
    private readonly int width;
    private int left = Margin;
    private int top = Margin + Lettering.LineHeight(TitleSize);

    public ChartHeading(string title, string note, IEnumerable<Marks> marks, int width)
    {
        this.width = width;

        // Bold letters are up to an eighth wider.
        this.title = PlotText.Fitted(title, TitleSize, (width - (2 * Margin)) * 8 / 9);
        foreach (var line in Wrapped(note))
        {
            Place(line, null);
            NewLine();
        }

        var named = marks.Where(each => each.Name is not null).ToList();
        named.Take(MostEntries).ToList().ForEach(each => Place(each.Name!, each));
        if (named.Count > MostEntries)
        {
            Place(Invariant($"and {named.Count - MostEntries} more"), null);
        }

        Height = top + (left > Margin ? Line : 0) + Margin;
    }

    public int Height { get; }

    public void Draw(SvgSheet sheet)
    {
        sheet.DrawText(new(Margin, Margin), title, Rgba.Ink.ToOxy(), null, TitleSize, FontWeights.Bold);
        foreach (var (x, y, text, symbol) in entries)
        {
            symbol?.ToSeries().RenderLegend(sheet, new OxyRect(x, y + 2, SymbolWidth - 4, 10));
            sheet.DrawText(
                new(x + (symbol is null ? 0 : SymbolWidth), y),
                text,
                (symbol is null ? Rgba.FaintInk : Rgba.Ink).ToOxy(),
                null,
                Chart.TextSize);
        }
    }

    private List<string> Wrapped(string text)
    {
        var lines = new List<string>();
        foreach (var word in text.Split([' '], StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && PlotText.Width($"{lines[^1]} {word}", Chart.TextSize) <= width - (2 * Margin))
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    private void Place(string text, Marks? symbol)
    {
        var indent = symbol is null ? 0 : SymbolWidth;
        text = PlotText.Fitted(text, Chart.TextSize, width - (2 * Margin) - indent);
        var needed = indent + PlotText.Width(text, Chart.TextSize);
        if (left > Margin && left + needed > width - Margin)
        {
            NewLine();
        }

        entries.Add((left, top, text, symbol));
        left += needed + Margin;
    }

    private void NewLine() => (left, top) = (Margin, top + Line);
}
