using MsiPS.Engine.Rendering;

namespace MsiPS.Engine.Reports.Page;

/// <summary>A plot or a picture on the page, yet to be drawn.</summary>
/// <param name="title">Names it if it fails.</param>
/// <param name="draw">Gives its markup. A picture shrinks by the factor that it is given; a plot ignores it.</param>
internal sealed class Drawing(string title, Func<double, string> draw)
{
    /// <summary>For the pictures of one report, so that it can be mailed.</summary>
    private const int PictureBudgetBytes = 9_000_000;

    private const double SmallestScale = 0.15;

    public bool IsPicture { get; init; }

    public string Html { get; private set; } = "";

    /// <summary>Draws everything, and the pictures again at a lower resolution until they fit the budget.</summary>
    /// <returns>Whether the pictures had to shrink.</returns>
    public static bool DrawAll(IReadOnlyList<Drawing> drawings, Work work)
    {
        var pictures = drawings.Where(drawing => drawing.IsPicture).ToList();
        var scale = 1.0;
        work.For("Drawing", drawings.Count, i => drawings[i].Draw(scale, work));
        while (pictures.Sum(picture => (long)picture.Html.Length) is > PictureBudgetBytes and var bytes && scale > SmallestScale)
        {
            scale = Math.Max(SmallestScale, scale * 0.85 * Math.Sqrt((double)PictureBudgetBytes / bytes));
            work.For("Shrinking the pictures", pictures.Count, i => pictures[i].Draw(scale, work));
        }

        return scale < 1;
    }

    /// <summary>One drawing that fails must not cost a night's report.</summary>
    private void Draw(double scale, Work work)
    {
        try
        {
            Html = draw(scale);
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or OutOfMemoryException))
        {
            var text = $"'{title}' could not be drawn: {failure.Message.TrimEnd('.')}.";
            work.Warn("ReportPartFailed", $"{text} The rest of the report was written.");
            Html = $"<p class=\"notice error\">{Markup.Text(text)}</p>\n";
        }
    }
}
