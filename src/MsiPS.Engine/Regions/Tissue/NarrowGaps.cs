using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// The faintest pixels of uneven tissue, such as lung, look like the slide one by one. Unlike the slide, they lie in
/// gaps under three pixels wide, and hold more of the tissue's ions than open slide does right beside the tissue.
/// </summary>
internal static class NarrowGaps
{
    /// <summary>The slide without the gaps that tissue encloses, or that hold its ions.</summary>
    /// <param name="isSlide">For each pixel.</param>
    /// <param name="shape">Gives the neighbours.</param>
    /// <param name="tissueSignals">The tissue's ions in each pixel: 1 on tissue.</param>
    public static bool[] RemainingSlide(bool[] isSlide, SectionShape shape, double[] tissueSignals)
    {
        bool[] isAmidSlide =
            [.. isSlide.Select((slide, pixel) => slide && shape.Neighbours[pixel].All(i => isSlide[i]))];
        bool[] isOpen =
            [.. isAmidSlide.Select((amid, pixel) => amid || shape.Neighbours[pixel].Any(i => isAmidSlide[i]))];

        // The slide goes on beyond the acquisition, so a thin frame is no gap.
        foreach (var pixel in shape.Edge)
        {
            isOpen[pixel] = isSlide[pixel];
        }

        var besideTissue = tissueSignals.Where((_, pixel) => isOpen[pixel] && !isAmidSlide[pixel]);
        var mostSignal = SpreadIons.Exceeding(Quantiles.Median(besideTissue.DefaultIfEmpty(0)));

        bool[] remaining = [.. isSlide];
        foreach (var gap in shape.Patches([.. isSlide.Select((slide, pixel) => slide && !isOpen[pixel])]))
        {
            var isEnclosed = !gap.SelectMany(pixel => shape.Neighbours[pixel]).Any(pixel => isOpen[pixel]);
            if (isEnclosed || tissueSignals.At(gap).Average() > mostSignal)
            {
                Array.ForEach(gap, pixel => remaining[pixel] = false);
            }
        }

        return remaining;
    }
}
