using System.Runtime.InteropServices;
using MsiPS.Engine.Formats.Pictures;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace MsiPS.Engine.Rendering.Raster;

/// <summary>A picture in memory. Drawing outside it is ignored.</summary>
internal sealed class Canvas
{
    private static readonly Configuration PngOnly = new(new PngConfigurationModule());

    private readonly Rgba[] pixels;

    public Canvas(int width, int height, Rgba background = default)
    {
        Width = width;
        Height = height;
        pixels = new Rgba[checked(width * height)];
        if (background != default)
        {
            pixels.AsSpan().Fill(background);
        }
    }

    public int Width { get; }

    public int Height { get; }

    public ref Rgba this[int x, int y] => ref pixels[(y * Width) + x];

    /// <summary>A user's PNG or JPEG.</summary>
    public static Canvas Read(string path)
    {
        using var image = PictureFile.Load<Rgba32>(path);
        var canvas = new Canvas(image.Width, image.Height);
        image.CopyPixelDataTo(MemoryMarshal.Cast<Rgba, Rgba32>(canvas.pixels.AsSpan()));
        return canvas;
    }

    public void Fill(int left, int top, int width, int height, Rgba color)
    {
        int from = Math.Max(left, 0), to = Math.Min(left + width, Width);
        for (var y = Math.Max(top, 0); from < to && y < Math.Min(top + height, Height); y++)
        {
            pixels.AsSpan((y * Width) + from, to - from).Fill(color);
        }
    }

    /// <summary>Replaces pixels, transparent ones too. The other canvas must fit.</summary>
    public void Paste(Canvas other, int left, int top)
    {
        for (var y = 0; y < other.Height; y++)
        {
            other.pixels.AsSpan(y * other.Width, other.Width).CopyTo(pixels.AsSpan(((top + y) * Width) + left, other.Width));
        }
    }

    /// <summary>Lays a colour over a pixel, covering a share of it.</summary>
    public void Cover(int x, int y, Rgba color, double share)
    {
        if ((uint)x < Width && (uint)y < Height)
        {
            this[x, y] = this[x, y].Towards(color, share);
        }
    }

    /// <summary>A copy of another size, in which each pixel is the mean of those that it covers.</summary>
    public Canvas Resized(int width, int height)
    {
        var resized = new Canvas(width, height);
        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
            {
                resized[x, y] = Mean(Covered(x, width, Width), Covered(y, height, Height));
            }
        }

        return resized;
    }

    public void WritePng(Stream stream) => WritePng(stream, isCompact: false);

    /// <summary>A compact file is smaller, and slower to write.</summary>
    public void WritePng(Stream stream, bool isCompact)
    {
        using var image = Image.LoadPixelData<Rgba32>(PngOnly, MemoryMarshal.Cast<Rgba, Rgba32>(pixels), Width, Height);

        // Colour-mapped images repeat whole colours, which filtering would only hide from the compressor.
        var level = isCompact ? PngCompressionLevel.Level5 : PngCompressionLevel.Level1;
        image.Save(stream, new PngEncoder { ColorType = PngColorType.RgbWithAlpha, FilterMethod = PngFilterMethod.None, CompressionLevel = level });
    }

    private static (int From, int To) Covered(long index, int count, int sourceCount)
    {
        var from = (int)(index * sourceCount / count);
        return (from, Math.Max(from + 1, (int)((index + 1) * sourceCount / count)));
    }

    private Rgba Mean((int From, int To) xs, (int From, int To) ys)
    {
        long r = 0, g = 0, b = 0, weight = 0;
        for (var y = ys.From; y < ys.To; y++)
        {
            for (var x = xs.From; x < xs.To; x++)
            {
                var color = this[x, y];
                (r, g, b, weight) = (r + (color.R * color.A), g + (color.G * color.A), b + (color.B * color.A), weight + color.A);
            }
        }

        var count = (xs.To - xs.From) * (ys.To - ys.From);
        return weight == 0 ? default : new((byte)(r / weight), (byte)(g / weight), (byte)(b / weight), (byte)(weight / count));
    }
}
