using MsiPS.Engine.Rendering.Raster;
using OxyPlot;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>
/// A chart's title, note and legend. They hold a user's text, which OxyPlot would clip, and in which it would read _{
/// as markup. Lengths are in CSS pixels.
/// </summary>
internal sealed class ChartHeading
{
    public const int Margin = 8;

    private const int TitleSize = 14;
    private const int LineHeight = 17;

    // A legend's entry starts with a sample of its series, which is centred on the text's line.
    private const int SymbolWidth = 18;
    private const int SymbolHeight = 10;
    private const int SymbolTop = 2;
    private const int SymbolIndent = SymbolWidth + 4;

    /// <summary>A longer legend would dwarf the plot.</summary>
    private const int MostEntries = 30;

    private readonly string title;
    private readonly int textWidth;
    private readonly List<Entry> entries = [];

    // Where the next entry goes.
    private int left = Margin;
    private int top = Margin + Lettering.LineHeight(TitleSize);

    public ChartHeading(string title, string note, IEnumerable<Marks> marks, int width)
    {
        textWidth = width - (2 * Margin);

        // Bold letters are up to an eighth wider.
        this.title = PlotText.Fitted(title, TitleSize, textWidth * 8 / 9);
        foreach (var line in WrapLines(note))
        {
            Place(line, symbol: null);
            StartLine();
        }

        var named = marks.Where(series => series.Name is not null).ToList();
        foreach (var series in named.Take(MostEntries))
        {
            Place(series.Name!, series);
        }

        if (named.Count > MostEntries)
        {
            Place(Invariant($"and {named.Count - MostEntries} more"), symbol: null);
        }

        Height = top + (IsLineEmpty ? 0 : LineHeight) + Margin;
    }

    public int Height { get; }

    private bool IsLineEmpty => left == Margin;

    public void Draw(SvgSheet sheet)
    {
        var ink = Rgba.Ink.ToOxy();
        sheet.DrawText(new ScreenPoint(Margin, Margin), title, ink, fontFamily: null, TitleSize, FontWeights.Bold);
        foreach (var (x, y, text, symbol) in entries)
        {
            if (symbol is null)
            {
                sheet.DrawText(new ScreenPoint(x, y), text, Rgba.FaintInk.ToOxy(), fontFamily: null, Chart.TextSize);
            }
            else
            {
                symbol.ToSeries().RenderLegend(sheet, new OxyRect(x, y + SymbolTop, SymbolWidth, SymbolHeight));
                sheet.DrawText(new ScreenPoint(x + SymbolIndent, y), text, ink, fontFamily: null, Chart.TextSize);
            }
        }
    }

    private List<string> WrapLines(string text)
    {
        var lines = new List<string>();
        foreach (var word in text.Split([' '], StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && PlotText.Width($"{lines[^1]} {word}", Chart.TextSize) <= textWidth)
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
        var indent = symbol is null ? 0 : SymbolIndent;
        var fitted = PlotText.Fitted(text, Chart.TextSize, textWidth - indent);
        var entryWidth = indent + PlotText.Width(fitted, Chart.TextSize);
        if (!IsLineEmpty && left + entryWidth > Margin + textWidth)
        {
            StartLine();
        }

        entries.Add(new Entry(left, top, fitted, symbol));
        left += entryWidth + Margin;
    }

    private void StartLine()
    {
        left = Margin;
        top += LineHeight;
    }

    /// <summary>A line of the note, which has no symbol, or the name of a series.</summary>
    private sealed record Entry(int Left, int Top, string Text, Marks? Symbol);
}
