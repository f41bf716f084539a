using MsiPS.Engine.Rendering;

namespace MsiPS.Engine.Reports.Writers.Page;

/// <summary>A plot or a picture on the page, yet to be drawn.</summary>
/// <param name="title">Names it if it fails.</param>
/// <param name="draw">Gives its markup. A picture shrinks by the factor that it is given; a plot ignores it.</param>
internal sealed class Drawing(string title, Func<double, string> draw)
{
    /// <summary>For the pictures of one report, so that it can be mailed.</summary>
    private const int PictureBudgetBytes = 9_000_000;

    /// <summary>Leaves a small picture at most 45 pixels across. Rather than go lower, the budget yields.</summary>
    private const double SmallestScale = 0.15;

    /// <summary>Aims under the budget, since a near miss costs another drawing of every picture.</summary>
    private const double ShrinkMargin = 0.85;

    public bool IsPicture { get; init; }

    /// <summary>Empty until it is drawn.</summary>
    public string Html { get; private set; } = "";

    /// <summary>Draws everything, and the pictures again at a lower resolution until they fit the budget.</summary>
    /// <returns>Whether the pictures had to shrink.</returns>
    public static bool DrawAll(IReadOnlyList<Drawing> drawings, Work work)
    {
        var scale = 1.0;
        work.For("Drawing", drawings.Count, i => drawings[i].Draw(scale, work));

        var pictures = drawings.Where(drawing => drawing.IsPicture).ToList();
        while (scale > SmallestScale)
        {
            var bytes = pictures.Sum(picture => (long)picture.Html.Length);
            if (bytes <= PictureBudgetBytes)
            {
                break;
            }

            // A picture's bytes go roughly with its area, and so with the square of the scale.
            var factorToFit = Math.Sqrt((double)PictureBudgetBytes / bytes);
            scale = Math.Max(SmallestScale, scale * ShrinkMargin * factorToFit);
            work.For("Shrinking the pictures", pictures.Count, i => pictures[i].Draw(scale, work));
        }

        return scale < 1;
    }

    /// <summary>A drawing that fails is replaced by a notice, so that the rest is still written.</summary>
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
