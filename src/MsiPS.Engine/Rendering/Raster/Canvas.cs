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
        if (background != Rgba.Transparent)
        {
            pixels.AsSpan().Fill(background);
        }
    }

    public int Width { get; }

    public int Height { get; }

    private Span<Rgba32> ImageSharpPixels => MemoryMarshal.Cast<Rgba, Rgba32>(pixels.AsSpan());

    public ref Rgba this[int x, int y] => ref pixels[(y * Width) + x];

    /// <summary>Reads a user's PNG, JPEG or TIFF.</summary>
    public static Canvas Read(string path)
    {
        using var image = PictureFile.Load<Rgba32>(path);
        var canvas = new Canvas(image.Width, image.Height);
        image.CopyPixelDataTo(canvas.ImageSharpPixels);
        return canvas;
    }

    public void Fill(int left, int top, int width, int height, Rgba color)
    {
        var firstColumn = Math.Max(left, 0);
        var columnCount = Math.Min(left + width, Width) - firstColumn;
        if (columnCount <= 0)
        {
            return;
        }

        var bottom = Math.Min(top + height, Height);
        for (var y = Math.Max(top, 0); y < bottom; y++)
        {
            pixels.AsSpan((y * Width) + firstColumn, columnCount).Fill(color);
        }
    }

    /// <summary>Replaces pixels, transparent ones too. The other canvas must fit.</summary>
    public void Paste(Canvas other, int left, int top)
    {
        for (var y = 0; y < other.Height; y++)
        {
            var row = other.pixels.AsSpan(y * other.Width, other.Width);
            row.CopyTo(pixels.AsSpan(((top + y) * Width) + left, other.Width));
        }
    }

    /// <summary>Lays a colour over a pixel, with an opacity from 0 to 1.</summary>
    public void Blend(int x, int y, Rgba color, double opacity)
    {
        if ((uint)x < Width && (uint)y < Height)
        {
            this[x, y] = this[x, y].Towards(color, opacity);
        }
    }

    /// <summary>A copy of another size, in which each pixel is the mean of those that it covers.</summary>
    /// <remarks>
    /// ImageSharp's Resize is faster, but gives other pictures. Enlarging by a whole factor must keep all cells equally
    /// wide, and its nearest neighbour did not for 60 of 2,068 sizes and factors. Its box filter divides the pixels
    /// differently: shrinking a noisy image from 1000 × 800 to 300 × 240 changed 69% of them, and opaque ones by up to
    /// 21 of 255 levels.
    /// </remarks>
    public Canvas Resized(int width, int height)
    {
        var resized = new Canvas(width, height);
        for (var y = 0; y < height; y++)
        {
            var rows = CoveredRange(y, height, Height);
            for (var x = 0; x < width; x++)
            {
                resized[x, y] = MeanColor(CoveredRange(x, width, Width), rows);
            }
        }

        return resized;
    }

    public void WritePng(Stream stream) => WritePng(stream, isCompact: false);

    /// <summary>A compact file is smaller, and slower to write.</summary>
    public void WritePng(Stream stream, bool isCompact)
    {
        var encoder = new PngEncoder
        {
            ColorType = PngColorType.RgbWithAlpha,
            CompressionLevel = isCompact ? PngCompressionLevel.Level5 : PngCompressionLevel.Level1,

            // Colour-mapped images repeat whole colours, which filtering would only hide from the compressor.
            FilterMethod = PngFilterMethod.None,
        };
        using var image = Image.LoadPixelData<Rgba32>(PngOnly, ImageSharpPixels, Width, Height);
        image.Save(stream, encoder);
    }

    /// <summary>The source's rows or columns that one of the resized copy covers: at least one.</summary>
    private static (int Start, int End) CoveredRange(long index, int resizedLength, int sourceLength)
    {
        var start = (int)(index * sourceLength / resizedLength);
        var end = (int)((index + 1) * sourceLength / resizedLength);
        return (start, Math.Max(start + 1, end));
    }

    /// <summary>Weighted by alpha, so that transparent pixels do not darken their neighbours.</summary>
    private Rgba MeanColor((int Start, int End) columns, (int Start, int End) rows)
    {
        long red = 0;
        long green = 0;
        long blue = 0;
        long alpha = 0;
        for (var y = rows.Start; y < rows.End; y++)
        {
            for (var x = columns.Start; x < columns.End; x++)
            {
                var color = this[x, y];
                red += color.R * color.A;
                green += color.G * color.A;
                blue += color.B * color.A;
                alpha += color.A;
            }
        }

        if (alpha == 0)
        {
            return Rgba.Transparent;
        }

        var count = (columns.End - columns.Start) * (rows.End - rows.Start);
        return new Rgba((byte)(red / alpha), (byte)(green / alpha), (byte)(blue / alpha), (byte)(alpha / count));
    }
}
