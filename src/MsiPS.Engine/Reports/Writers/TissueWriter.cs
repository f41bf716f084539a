using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Reports.Writers.Page.Cells;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes how much was taken for the slide, and where it lies.</summary>
internal static class TissueWriter
{
    public static void Write(Html html, TissueView view)
    {
        var judged = Prose.Count(view.Whole.PixelCount, "pixel");
        if (view.Map is null)
        {
            html.Finding($"None of {judged} was taken for the slide.");
            return;
        }

        var found = Whole(view.Whole.SlideCount);
        html.Finding($"The slide was found in {found} of {judged} ({Percent(view.Whole.Share)}).");
        html.Hint("Compare the map with the total ion count or an optical image: no tissue should be marked as slide.");
        using (html.TwoColumns())
        {
            html.Picture(view.Map);
        }

        html.Table(
            "Slide in each sample",
            view.Samples,
            ("Sample", sample => sample.Name),
            ("Pixels", sample => Whole(sample.PixelCount)),
            ("Slide", sample => Whole(sample.SlideCount)),
            ("Share", sample => Percent(sample.Share)));
    }
}
