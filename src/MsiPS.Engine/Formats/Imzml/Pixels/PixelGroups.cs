using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Formats.Imzml.Pixels;

/// <summary>The pixels of a file, and the spectra that each is the sum of.</summary>
internal sealed class PixelGroups
{
    private readonly int[] spectra;

    /// <summary>Where each pixel's spectra start, and then their end; null where every pixel has one.</summary>
    private readonly int[]? starts;

    private PixelGroups(PixelPositions positions, int[] spectra, int[]? starts) =>
        (Positions, this.spectra, this.starts) = (positions, spectra, starts);

    public PixelPositions Positions { get; }

    public static PixelGroups ByPosition(ImzmlHeader header, int[] spectra, Work work)
    {
        var places = new PixelPositions(
            Array.ConvertAll(spectra, index => header.Spectra[index].X),
            Array.ConvertAll(spectra, index => header.Spectra[index].Y),
            UnlessFlat(Array.ConvertAll(spectra, index => header.Spectra[index].Z ?? 1)));
        var (pixelOf, count) = Number(places);
        if (count < spectra.Length && places.Z is null && Sections(header, spectra) is { } planes)
        {
            places = places with { Z = planes };
            (pixelOf, count) = Number(places);
            work.Warn(
                "SectionsAsPlanes",
                $"'{header.Path}' holds {Prose.Count(planes.Max(), "section")} at the same x and y. Each becomes a plane, by Z from 1.");
        }

        if (count == spectra.Length)
        {
            return new(places, spectra, null);
        }

        work.Warn(
            "SpectraSummed",
            $"'{header.Path}' has {Prose.Count(spectra.Length, "spectrum", "spectra")} at {Prose.Count(count, "position")}. "
            + "Those at one position are summed.");
        var (order, starts) = ByPixel(pixelOf, count);
        return new(places.Select([.. starts.Take(count).Select(start => order[start])]), spectra.At(order), starts);
    }

    public ReadOnlySpan<int> SpectraOf(int pixel) =>
        starts is null ? spectra.AsSpan(pixel, 1) : spectra.AsSpan(starts[pixel], starts[pixel + 1] - starts[pixel]);

    private static int[]? UnlessFlat(int[] z) => Array.TrueForAll(z, value => value == z[0]) ? null : z;

    /// <summary>SCiLS Lab tells the sections of a 3D data set apart only by their depth.</summary>
    private static int[]? Sections(ImzmlHeader header, int[] spectra)
    {
        var depths = spectra.Select(index => header.Spectra[index].SectionDepth).Distinct().OrderBy(depth => depth).ToArray();
        return UnlessFlat(Array.ConvertAll(spectra, index => 1 + Array.BinarySearch(depths, header.Spectra[index].SectionDepth)));
    }

    /// <summary>Numbers the distinct places in order of appearance.</summary>
    private static (int[] PixelOf, int Count) Number(PixelPositions places)
    {
        var numbers = new Dictionary<(int, int, int), int>(places.Count);
        var pixelOf = new int[places.Count];
        for (var i = 0; i < pixelOf.Length; i++)
        {
            var place = (places.X[i], places.Y[i], places.Z?[i] ?? 0);
            pixelOf[i] = numbers.TryAdd(place, numbers.Count) ? numbers.Count - 1 : numbers[place];
        }

        return (pixelOf, numbers.Count);
    }

    private static (int[] Order, int[] Starts) ByPixel(int[] pixelOf, int count)
    {
        int[] order = [.. Enumerable.Range(0, pixelOf.Length).OrderBy(i => pixelOf[i])];
        var starts = new int[count + 1];
        for (var i = 0; i < order.Length; i++)
        {
            starts[pixelOf[order[i]] + 1] = i + 1;
        }

        return (order, starts);
    }
}
