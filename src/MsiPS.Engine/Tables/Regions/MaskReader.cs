using MsiPS.Engine.Formats.Pictures;
using SixLabors.ImageSharp.PixelFormats;

namespace MsiPS.Engine.Tables.Regions;

/// <summary>A PNG in which each colour is a region, and transparent or black is none.</summary>
internal static class MaskReader
{
    /// <summary>Regions are named as #FF0000; in a picture that has only greys, such as a label image from ImageJ, by their number.</summary>
    public static MaskRegions Read(string path, Work work)
    {
        if (PictureFile.KindOf(path) != PictureKind.Png)
        {
            throw new MsiException(
                "MaskNotPng",
                ErrorKind.InvalidData,
                $"'{path}' is a JPEG, whose compression changes colours. Draw the mask again, and save it as PNG.");
        }

        using var picture = PictureFile.Load<Rgba64>(path);
        var colours = new ushort[picture.Width * picture.Height];
        var indexOf = new Dictionary<Rgba64, ushort> { [default] = 0 };
        for (int y = 0, at = 0; y < picture.Height; y++)
        {
            work.Progress("Reading the mask", y, picture.Height);
            for (var x = 0; x < picture.Width; x++, at++)
            {
                var pixel = picture[x, y];
                var colour = pixel.A < 0x8000 || pixel is { R: 0, G: 0, B: 0 } ? default : pixel with { A = ushort.MaxValue };
                if (!indexOf.TryGetValue(colour, out colours[at]))
                {
                    indexOf[colour] = colours[at] = indexOf.Count <= ushort.MaxValue ? (ushort)indexOf.Count : throw new MsiException(
                        "MaskNotFlat",
                        ErrorKind.InvalidData,
                        $"'{path}' has more than 65,535 colours, as a photograph does. Give a mask with one flat colour for each region.");
                }
            }
        }

        return new(path, picture.Width, picture.Height, colours, Names([.. indexOf.OrderBy(each => each.Value).Select(each => each.Key)]));
    }

    /// <summary>The decoder widens 8 bits to 16 by multiplying by 257.</summary>
    private static List<string?> Names(List<Rgba64> colours)
    {
        var isGrey = colours.TrueForAll(colour => colour.R == colour.G && colour.G == colour.B);
        var unit = colours.TrueForAll(colour => colour.R % 257 == 0 && colour.G % 257 == 0 && colour.B % 257 == 0) ? 257 : 1;
        return colours.ConvertAll(colour => colour.A == 0 ? null
            : isGrey ? Invariant($"{colour.R / unit}")
            : unit == 1 ? Invariant($"#{colour.R:X4}{colour.G:X4}{colour.B:X4}")
            : Invariant($"#{colour.R / unit:X2}{colour.G / unit:X2}{colour.B / unit:X2}"));
    }
}
