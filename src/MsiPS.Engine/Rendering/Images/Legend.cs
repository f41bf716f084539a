using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>Says what a picture's colours mean.</summary>
internal abstract record Legend
{
    /// <param name="height">The height of the section beside it. The legend may be taller or shorter.</param>
    /// <param name="textSize">In pixels.</param>
    public abstract Canvas Draw(int height, int textSize);
}
