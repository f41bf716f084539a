using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports.Page;

/// <summary>
/// A stretch of the page. Every method but <see cref="Raw"/> takes plain text. Plots and pictures are drawn later, all at once.
/// </summary>
internal sealed class Html
{
    private const int PlotWidth = 540;
    private const int PlotHeight = 330;

    private readonly List<object> parts = [];
    private readonly HashSet<string> obstacles = [];

    /// <summary>Markup as text, and the <see cref="Drawing"/>s between it.</summary>
    public IReadOnlyList<object> Parts => parts;

    /// <summary>What was too much to show, for the summary.</summary>
    public List<string> Omissions { get; } = [];

    public Html Raw(string markup)
    {
        parts.Add(markup);
        return this;
    }

    public Html Add(Html other)
    {
        parts.AddRange(other.parts);
        return this;
    }

    public Html Heading(string? text) => Element("<h3>", text, "</h3>");

    public Html Paragraph(string? text) => Element("<p>", text, "</p>");

    /// <summary>Says how to read what follows.</summary>
    public Html Hint(string? text) => Element("<p class=\"hint\">", text, "</p>");

    public Html Notice(Notice notice)
    {
        var source = notice.Command is null ? "" : $" from {Text(notice.Command)}";
        return Element(
            $"<p class=\"notice {notice.Kind.ToString().ToLowerInvariant()}\"><b>{notice.Kind}{source}:</b> ", notice.Text, "</p>");
    }

    /// <summary>The first items. Where there are more, the page says so, here and in the summary.</summary>
    /// <param name="items">The most important first.</param>
    /// <param name="most">How many to show.</param>
    /// <param name="what">In the plural.</param>
    public List<T> First<T>(IEnumerable<T> items, int most, string what)
    {
        var all = items.ToList();
        if (all.Count > most)
        {
            Omissions.Add($"{Cells.Whole(all.Count - most)} of {Cells.Whole(all.Count)} {what}");
            Hint($"Left out: {Omissions[^1]}.");
        }

        return all.GetRange(0, Math.Min(most, all.Count));
    }

    /// <summary>Names with their values. A name without a value is left out.</summary>
    public Html Facts(IEnumerable<(string Name, string? Value)> facts)
    {
        var known = facts.Where(fact => !string.IsNullOrEmpty(fact.Value));
        return Raw($"<dl>{string.Concat(known.Select(fact => $"<dt>{Text(fact.Name)}</dt><dd>{Text(fact.Value!)}</dd>"))}</dl>\n");
    }

    /// <param name="style">A class of the style sheet.</param>
    /// <param name="content">Writes what is inside.</param>
    public Html Box(string style, Action content)
    {
        Raw($"<div class=\"{style}\">\n");
        content();
        return Raw("</div>\n");
    }

    /// <summary>Content that opens on a click, and in print.</summary>
    public Html Folded(string title, string note, bool isOpen, Action content)
    {
        Raw($"<details{(isOpen ? " open" : "")}><summary><b>{Text(title)}</b> {Text(note)}</summary>\n");
        content();
        return Raw("</details>\n");
    }

    /// <summary>Two to a row where there is room.</summary>
    public Html Plots(params IEnumerable<Plot> plots) => Box("pair", () => plots.ToList().ForEach(plot => Plot(plot)));

    public Html Plot(Plot plot, int height = PlotHeight)
    {
        parts.Add(
            new Drawing(plot.Title, _ => $"<figure class=\"plot\">{(plot with { Dataset = "" }).ToSvg(PlotWidth, height)}</figure>\n"));
        return this;
    }

    /// <summary>Small pictures side by side.</summary>
    public Html Gallery(IEnumerable<Picture> pictures)
    {
        var drawable = pictures.Where(CanDraw).ToList();
        return Box("gallery", () => parts.AddRange(drawable.Select(picture => PictureFigure.Create(picture, isLarge: false))));
    }

    public Html Picture(Picture picture)
    {
        parts.AddRange(CanDraw(picture) ? [PictureFigure.Create(picture, isLarge: true)] : []);
        return this;
    }

    /// <summary>Without text there is no element. An m/z stays on one line with its number.</summary>
    private Html Element(string start, string? text, string end) =>
        text is null ? this : Raw($"{start}{Text(text).Replace("m/z ", "m/z\u00A0")}{end}\n");

    /// <summary>Says once why a matrix has no pictures.</summary>
    private bool CanDraw(Picture picture)
    {
        try
        {
            _ = SectionLayout.For(picture.Matrix);
            return true;
        }
        catch (MsiException obstacle)
        {
            if (obstacles.Add(obstacle.Message))
            {
                Notice(new(NoticeKind.Note, null, $"There are no images here. {obstacle.Message}"));
            }

            return false;
        }
    }
}
