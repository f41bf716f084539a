using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Views;
using static MsiPS.Engine.Rendering.Markup;

namespace MsiPS.Engine.Reports.Writers.Page;

/// <summary>
/// A stretch of the page. Every method but <see cref="Raw"/> and <see cref="Open"/> takes plain text, and escapes it.
/// Plots and pictures are drawn later, all at once.
/// </summary>
internal sealed class Html
{
    // In CSS pixels: two plots fit side by side on the page, with their text at its natural size.
    private const int PlotWidth = 540;
    private const int PlotHeight = 330;

    /// <summary>Markup as strings, and the <see cref="Drawing"/>s between them.</summary>
    private readonly List<object> parts = [];

    private readonly HashSet<string> explainedObstacles = [];

    public IReadOnlyList<Drawing> Drawings => [.. parts.OfType<Drawing>()];

    /// <summary>Sentences for the chapter's summary.</summary>
    public List<string> Findings { get; } = [];

    /// <summary>What was too much to show, for the chapter's summary.</summary>
    public List<string> Omissions { get; } = [];

    public void Raw(string markup) => parts.Add(markup);

    public void Append(Html other) => parts.AddRange(other.parts);

    /// <summary>Writes the start now, and the end when the result is disposed of.</summary>
    public OpenElement Open(string startMarkup, string endMarkup)
    {
        Raw(startMarkup);
        return new OpenElement(this, endMarkup);
    }

    /// <summary>Its content stands two to a row where there is room.</summary>
    public OpenElement TwoColumns() => Box("pair");

    /// <summary>Keeps several things together in one of <see cref="TwoColumns"/>.</summary>
    public OpenElement Column() => Box("stack");

    /// <summary>Its content unfolds on a click, and in print.</summary>
    public OpenElement Fold(string title, string note, bool isOpen)
    {
        var tag = isOpen ? "<details open>" : "<details>";
        return Open($"{tag}<summary><b>{Text(title)}</b> {Text(note)}</summary>\n", "</details>\n");
    }

    public void Heading(string text) => TextElement("<h3>", text, "</h3>");

    public void Paragraph(string text) => TextElement("<p>", text, "</p>");

    /// <summary>A paragraph that the summary repeats.</summary>
    public void Finding(string text)
    {
        Findings.Add(text);
        Paragraph(text);
    }

    /// <summary>Says how to read what follows.</summary>
    public void Hint(string text) => TextElement("<p class=\"hint\">", text, "</p>");

    public void Notice(Notice notice)
    {
        var source = notice.Command is null ? "" : $" from {Text(notice.Command)}";
        var start = $"<p class=\"notice {Cells.LowerCase(notice.Kind)}\"><b>{notice.Kind}{source}:</b> ";
        TextElement(start, notice.Text, "</p>");
    }

    /// <summary>Where an excerpt is not the whole list, says so here and in the summary.</summary>
    public void NoteOmissions<T>(Excerpt<T> excerpt, string pluralNoun)
    {
        if (excerpt.LeftOut == 0)
        {
            return;
        }

        var omission = $"{Cells.Whole(excerpt.LeftOut)} of {Cells.Whole(excerpt.Total)} {pluralNoun}";
        Omissions.Add(omission);
        Hint($"Left out: {omission}.");
    }

    /// <summary>Names with their values. A name without a value is left out.</summary>
    public void Facts(IEnumerable<(string Name, string? Value)> facts)
    {
        var entries = facts
            .Where(fact => !string.IsNullOrEmpty(fact.Value))
            .Select(fact => $"<dt>{Text(fact.Name)}</dt><dd>{Text(fact.Value!)}</dd>");
        Raw($"<dl>{string.Concat(entries)}</dl>\n");
    }

    public void Plots(params IEnumerable<Plot> plots)
    {
        using var columns = TwoColumns();
        foreach (var plot in plots)
        {
            Plot(plot);
        }
    }

    public void Plot(Plot plot, int height = PlotHeight, int width = PlotWidth)
    {
        // The chapter's heading already names the data set.
        var unnamed = plot with { Dataset = "" };
        string Draw(double scale) => $"<figure class=\"plot\">{unnamed.ToSvg(width, height)}</figure>\n";
        parts.Add(new Drawing(plot.Title, Draw));
    }

    /// <summary>Small pictures side by side.</summary>
    public void Gallery(IReadOnlyList<PictureView> pictures)
    {
        foreach (var obstacle in pictures.Select(picture => picture.Obstacle).OfType<string>())
        {
            ExplainOnce(obstacle);
        }

        using var gallery = Box("gallery");
        parts.AddRange(pictures.Where(picture => picture.Obstacle is null).Select(PictureFigure.InGallery));
    }

    /// <summary>One large picture.</summary>
    public void Picture(PictureView picture)
    {
        if (picture.Obstacle is not null)
        {
            ExplainOnce(picture.Obstacle);
            return;
        }

        parts.Add(PictureFigure.Large(picture));
    }

    /// <summary>The <see cref="Drawings"/> must have been drawn.</summary>
    public void WriteTo(TextWriter writer)
    {
        foreach (var part in parts)
        {
            writer.Write(part is Drawing drawing ? drawing.Html : (string)part);
        }
    }

    private OpenElement Box(string cssClass) => Open($"<div class=\"{cssClass}\">\n", "</div>\n");

    /// <summary>A no-break space keeps "m/z" on one line with its number.</summary>
    private void TextElement(string start, string text, string end) =>
        Raw($"{start}{Text(text).Replace("m/z ", "m/z\u00A0")}{end}\n");

    private void ExplainOnce(string obstacle)
    {
        if (explainedObstacles.Add(obstacle))
        {
            Notice(new(NoticeKind.Note, null, $"There are no images here. {obstacle}"));
        }
    }

    /// <summary>Ends an element at the end of a using block.</summary>
    internal readonly struct OpenElement(Html html, string endMarkup) : IDisposable
    {
        public void Dispose() => html.Raw(endMarkup);
    }
}
