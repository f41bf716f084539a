namespace MsiPS.Engine.Rendering.Raster;

/// <summary>Resamples a picture through an affine map, by the mean as <see cref="Canvas.Resized"/> does.</summary>
internal static class Warping
{
    /// <summary>Along each side of a pixel. The mean of 64 samples shows no more grain than that of all.</summary>
    private const int MostSamples = 8;

    /// <summary>
    /// An opaque copy in which each pixel is the mean of those that it covers, and white beyond the picture's edge.
    /// </summary>
    public static Canvas Warped(this Canvas source, AffineMap toCopy, int width, int height)
    {
        var toSource = toCopy.Inverse();
        var step = Math.Max(
            Math.Abs(toSource.XPerX) + Math.Abs(toSource.YPerX), Math.Abs(toSource.XPerY) + Math.Abs(toSource.YPerY));
        var samples = step < MostSamples ? Math.Max(1, (int)Math.Ceiling(step)) : MostSamples;
        double[] offsets = [.. Enumerable.Range(0, samples).Select(i => ((i + 0.5) / samples) - 0.5)];
        var copy = new Canvas(width, height);
        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
            {
                copy[x, y] = MeanAround(source, toSource, new PlanePoint(x, y), offsets);
            }
        }

        return copy;
    }

    private static Rgba MeanAround(Canvas source, AffineMap toSource, PlanePoint centre, double[] offsets)
    {
        var red = 0;
        var green = 0;
        var blue = 0;
        foreach (var down in offsets)
        {
            foreach (var across in offsets)
            {
                var color = OnWhite(source, toSource.Apply(new PlanePoint(centre.X + across, centre.Y + down)));
                red += color.R;
                green += color.G;
                blue += color.B;
            }
        }

        var count = offsets.Length * offsets.Length;
        byte Mean(int sum) => (byte)((sum + (count / 2)) / count);
        return new Rgba(Mean(red), Mean(green), Mean(blue));
    }

    private static Rgba OnWhite(Canvas source, PlanePoint point)
    {
        var x = point.X + 0.5;
        var y = point.Y + 0.5;
        if (!(x >= 0 && x < source.Width && y >= 0 && y < source.Height))
        {
            return Rgba.White;
        }

        var color = source[(int)x, (int)y];
        return color.A == byte.MaxValue ? color : Rgba.White.Towards(color, (double)color.A / byte.MaxValue);
    }
}
