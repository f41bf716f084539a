using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Reports.Views;

/// <summary>A picture of the section that is yet to be painted.</summary>
/// <param name="Title">Says what it shows.</param>
/// <param name="Note">Follows the title; may be empty.</param>
/// <param name="Obstacle">Why it cannot be painted, such as a lack of pixel positions; usually null.</param>
/// <param name="Paint">May be called on any thread, and more than once.</param>
internal sealed record PictureView(string Title, string Note, string? Obstacle, Func<PaintedSection> Paint);

/// <summary>A section's image without any lettering, and what is needed to letter it.</summary>
/// <param name="Canvas">One image pixel for each measured pixel.</param>
/// <param name="AspectRatio">Width over height on the slide, where pixels need not be square.</param>
/// <param name="WidthMicrometres">Null where the pixel size is unknown.</param>
/// <param name="PanelCaptions">One for each sample or slice, in reading order.</param>
/// <param name="Legend">What the colours mean.</param>
internal sealed record PaintedSection(
    Canvas Canvas,
    double AspectRatio,
    double? WidthMicrometres,
    IReadOnlyList<string> PanelCaptions,
    Legend Legend);
