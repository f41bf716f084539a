namespace MsiPS.Engine.Spectra.Stored;

/// <summary>The pixels of a file, and the spectra that each is the sum of.</summary>
internal sealed class PixelGroups
{
    /// <summary>Indices into the list's spectra, pixel by pixel.</summary>
    private readonly int[] spectra;

    /// <summary>Where each pixel's spectra start, and then their end; null where every pixel has one.</summary>
    private readonly int[]? starts;

    private PixelGroups(PixelPositions positions, int[] spectra, int[]? starts)
    {
        Positions = positions;
        this.spectra = spectra;
        this.starts = starts;
    }

    /// <summary>In the order of each pixel's first spectrum.</summary>
    public PixelPositions Positions { get; }

    public static PixelGroups ByPosition(SpectrumList list, int[] spectra, Work work)
    {
        var positions = PositionsOf(list, spectra);
        var (pixelOfSpectrum, pixelCount) = NumberPixels(positions);

        var sharesPositions = pixelCount < spectra.Length;
        if (sharesPositions && positions.Z is null && SectionPlanes(list, spectra) is { } planes)
        {
            positions = positions with { Z = planes };
            (pixelOfSpectrum, pixelCount) = NumberPixels(positions);
            work.Warn(
                "SectionsAsPlanes",
                $"'{list.Path}' holds {Prose.Count(planes.Max(), "section")} at the same x and y. "
                + "Each becomes a plane, by Z from 1.");
        }

        if (sharesPositions && AreaPlanes(list, spectra, positions) is { } areaPlanes)
        {
            positions = positions with { Z = areaPlanes };
            (pixelOfSpectrum, pixelCount) = NumberPixels(positions);
            work.Warn(
                "RegionsAsPlanes",
                $"In '{list.Path}', measured regions share x and y: they overlap, or have rasters of their own. "
                + $"They are kept apart in {Prose.Count(areaPlanes.Max(), "plane")}, by Z from 1.");
        }

        if (pixelCount == spectra.Length)
        {
            return new(positions, spectra, null);
        }

        work.Warn(
            "SpectraSummed",
            $"'{list.Path}' has {Prose.Count(spectra.Length, "spectrum", "spectra")} "
            + $"at {Prose.Count(pixelCount, "position")}. Those at one position are summed.");
        var (order, starts) = SortByPixel(pixelOfSpectrum, pixelCount);
        int[] firstOfEachPixel = [.. starts.Take(pixelCount).Select(start => order[start])];
        return new(positions.Select(firstOfEachPixel), spectra.At(order), starts);
    }

    public ReadOnlySpan<int> SpectraOf(int pixel) =>
        starts is null ? spectra.AsSpan(pixel, 1) : spectra.AsSpan(starts[pixel], starts[pixel + 1] - starts[pixel]);

    private static PixelPositions PositionsOf(SpectrumList list, int[] spectra)
    {
        var x = Array.ConvertAll(spectra, index => list.Spectra[index].X);
        var y = Array.ConvertAll(spectra, index => list.Spectra[index].Y);
        var z = Array.ConvertAll(spectra, index => list.Spectra[index].Plane);
        return new(x, y, NullIfOnePlane(z));
    }

    private static int[]? NullIfOnePlane(int[] z) => Array.TrueForAll(z, plane => plane == z[0]) ? null : z;

    /// <summary>
    /// SCiLS Lab tells the sections of a 3D data set apart only by their depth. This gives each spectrum the rank of
    /// its depth, from 1; null where all have the same.
    /// </summary>
    private static int[]? SectionPlanes(SpectrumList list, int[] spectra)
    {
        var depths = Array.ConvertAll(spectra, index => list.Spectra[index].SectionDepth);
        var ascending = depths.Distinct().OrderBy(depth => depth).ToArray();
        var planes = Array.ConvertAll(depths, depth => 1 + Array.BinarySearch(ascending, depth));
        return NullIfOnePlane(planes);
    }

    private static int[]? AreaPlanes(SpectrumList list, int[] spectra, PixelPositions positions) =>
        list.RegionNumbers is { } regions ? RegionPlanes.Assign(positions, regions.At(spectra)) : null;

    /// <summary>Numbers the distinct positions in order of appearance.</summary>
    private static (int[] PixelOfSpectrum, int PixelCount) NumberPixels(PixelPositions positions)
    {
        var pixelAt = new Dictionary<(int X, int Y, int Z), int>(positions.Count);
        var pixelOfSpectrum = new int[positions.Count];
        for (var i = 0; i < pixelOfSpectrum.Length; i++)
        {
            var position = (positions.X[i], positions.Y[i], positions.Z?[i] ?? 0);
            var nextPixel = pixelAt.Count;
            var isNew = pixelAt.TryAdd(position, nextPixel);
            pixelOfSpectrum[i] = isNew ? nextPixel : pixelAt[position];
        }

        return (pixelOfSpectrum, pixelAt.Count);
    }

    /// <summary>The sort is stable, so a pixel's spectra are summed in the file's order.</summary>
    private static (int[] Order, int[] Starts) SortByPixel(int[] pixelOfSpectrum, int pixelCount)
    {
        int[] order = [.. Enumerable.Range(0, pixelOfSpectrum.Length).OrderBy(i => pixelOfSpectrum[i])];
        var starts = new int[pixelCount + 1];
        for (var i = 0; i < order.Length; i++)
        {
            // The next pixel starts after the last spectrum of this one.
            var pixel = pixelOfSpectrum[order[i]];
            starts[pixel + 1] = i + 1;
        }

        return (order, starts);
    }
}
