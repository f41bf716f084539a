using MsiPS.Engine.Formats.Pictures;
using SixLabors.ImageSharp.PixelFormats;

namespace MsiPS.Engine.Tables.Regions;

/// <summary>A PNG in which each colour is a region, and transparent or black is none.</summary>
internal static class MaskReader
{
    /// <summary>A pixel that is more than half transparent, as at a brush's edge, is in no region.</summary>
    private const int LeastAlpha = 0x8000;

    /// <summary>The decoder widens 8 bits to 16 by multiplying by this, which takes 0xFF to 0xFFFF.</summary>
    private const int EightBitUnit = 257;

    private static readonly Rgba64 NoRegion = new(0, 0, 0, 0);

    public static MaskRegions Read(string path, Work work)
    {
        var kind = PictureFile.KindOf(path);
        if (kind != PictureKind.Png)
        {
            var cause = kind == PictureKind.Jpeg
                ? "is a JPEG, whose compression changes colours. Draw the mask again, and save it as PNG."
                : "is a TIFF, whose compression may change colours. Save the mask as PNG.";
            throw new MsiException("MaskNotPng", ErrorKind.InvalidData, $"'{path}' {cause}");
        }

        using var picture = PictureFile.Load<Rgba64>(path);
        var indices = new ushort[picture.Width * picture.Height];
        var palette = new List<Rgba64> { NoRegion };
        var indexOf = new Dictionary<Rgba64, ushort> { [NoRegion] = 0 };
        for (var y = 0; y < picture.Height; y++)
        {
            work.Progress("Reading the mask", y, picture.Height);
            for (var x = 0; x < picture.Width; x++)
            {
                var colour = RegionColour(picture[x, y]);
                if (!indexOf.TryGetValue(colour, out var index))
                {
                    index = AddToPalette(palette, colour, path);
                    indexOf[colour] = index;
                }

                indices[(y * picture.Width) + x] = index;
            }
        }

        return new MaskRegions(path, picture.Width, picture.Height, indices, RegionNames(palette));
    }

    private static Rgba64 RegionColour(Rgba64 pixel)
    {
        var isBlack = pixel is { R: 0, G: 0, B: 0 };
        return isBlack || pixel.A < LeastAlpha ? NoRegion : pixel with { A = ushort.MaxValue };
    }

    private static ushort AddToPalette(List<Rgba64> palette, Rgba64 colour, string path)
    {
        if (palette.Count > ushort.MaxValue)
        {
            throw new MsiException(
                "MaskNotFlat",
                ErrorKind.InvalidData,
                $"'{path}' has more than 65,535 colours, as a photograph does. "
                + "Give a mask with one flat colour for each region.");
        }

        palette.Add(colour);
        return (ushort)(palette.Count - 1);
    }

    /// <summary>
    /// Regions are named as #FF0000; in a picture that has only greys, such as a label image from ImageJ, by their
    /// number.
    /// </summary>
    private static List<string?> RegionNames(List<Rgba64> palette)
    {
        var isGrey = palette.TrueForAll(colour => colour.R == colour.G && colour.G == colour.B);
        var hasEightBits = palette.TrueForAll(HasEightBits);
        var unit = hasEightBits ? EightBitUnit : 1;

        string Name(Rgba64 colour)
        {
            if (isGrey)
            {
                return Invariant($"{colour.R / unit}");
            }

            return hasEightBits
                ? Invariant($"#{colour.R / unit:X2}{colour.G / unit:X2}{colour.B / unit:X2}")
                : Invariant($"#{colour.R:X4}{colour.G:X4}{colour.B:X4}");
        }

        return palette.ConvertAll(colour => colour == NoRegion ? null : Name(colour));
    }

    private static bool HasEightBits(Rgba64 colour) =>
        colour.R % EightBitUnit == 0 && colour.G % EightBitUnit == 0 && colour.B % EightBitUnit == 0;
}
