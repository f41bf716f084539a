namespace MsiPS.Engine.Reports.Views;

/// <summary>What the search for the tissue took for the slide.</summary>
/// <param name="Whole">Over all samples.</param>
/// <param name="Samples">Empty for a single one.</param>
/// <param name="Map">Tissue and slide; null where no pixel is slide.</param>
internal sealed record TissueView(SlideShare Whole, Excerpt<SlideShare> Samples, PictureView? Map) : ResultView;

/// <param name="Name">The sample's or the data set's.</param>
/// <param name="PixelCount">The pixels that were judged.</param>
/// <param name="SlideCount">Those taken for the slide.</param>
/// <param name="Share">The second over the first.</param>
internal sealed record SlideShare(string Name, int PixelCount, int SlideCount, double Share);
