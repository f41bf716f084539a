using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>What was taken for the slide, from the record on the most processed matrix that has one.</summary>
internal sealed class TissueBuilder(Chapter chapter) : SectionBuilder
{
    public override string Title => "Tissue";

    protected override string[] Commands => ["Select-MsiPixel"];

    public override ResultView? Build()
    {
        var matrix = chapter.Matrices.FindLast(each => each.Data.TissueOutline is not null);
        if (matrix?.Data.TissueOutline is not { } outline)
        {
            return null;
        }

        var pixelsBySample = outline.Samples.Values.Count > 1 ? outline.Samples.PixelsByValue() : [];
        var samples = pixelsBySample.Select((pixels, i) =>
            Count(outline.Samples.Values[i], outline.IsTissue.At(pixels)));
        var whole = Count(matrix.Name, outline.IsTissue);
        return new TissueView(whole, samples.AsTable(row => row), whole.SlideCount > 0 ? Map(matrix, outline) : null);
    }

    private static SlideShare Count(string name, bool[] isTissue)
    {
        var slideCount = isTissue.Count(isOnTissue => !isOnTissue);
        return new SlideShare(name, isTissue.Length, slideCount, (double)slideCount / isTissue.Length);
    }

    /// <summary>A picture lies over a matrix's pixels, so one of a single empty ion stands for those judged.</summary>
    private static PictureView Map(PeakMatrix matrix, TissueOutline outline)
    {
        var sides = new Label("Tissue and slide", Array.ConvertAll(outline.IsTissue, on => on ? "Tissue" : "Slide"));
        var judged = new PeakMatrix(new MatrixData
        {
            Name = matrix.Name,
            Mz = [matrix.Mz[0]],
            Columns = [new MemoryColumn(new float[sides.Count])],
            Positions = outline.Positions,
            Labels = outline.Samples.Values.Count > 0 ? [outline.Samples, sides] : [sides],
            PixelSize = matrix.PixelSize,
            PixelHeight = matrix.Data.PixelHeight,
        });
        return LabelPicture.Create(judged, sides.Name).ToView();
    }
}
