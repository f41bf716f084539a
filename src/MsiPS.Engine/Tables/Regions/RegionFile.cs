using MsiPS.Engine.Formats.Bruker.Sequences;

namespace MsiPS.Engine.Tables.Regions;

/// <summary>What a file says about regions, before it is laid over a matrix.</summary>
internal abstract record RegionFile(string Path);

/// <summary>Regions by pixel position.</summary>
internal sealed record PlacedRegions(string Path, List<PlacedRegion> Entries) : RegionFile(Path);

/// <summary>The region of the pixel at a position, which may be in any plane and any sample.</summary>
internal readonly record struct PlacedRegion(int X, int Y, string? Region, int? Z = null, string? Sample = null);

/// <summary>Regions by SCiLS Lab's spot numbers.</summary>
internal sealed record SpotRegions(string Path, List<SpotRegion> Entries) : RegionFile(Path);

/// <summary>A spot with its number as the spectra give it (from 1), and its stage coordinates in µm.</summary>
internal readonly record struct SpotRegion(int Spot, double X, double Y, string? Region);

/// <summary>A region for each spectrum, in the order of the data.</summary>
internal sealed record OrderedRegions(string Path, List<string?> Regions) : RegionFile(Path);

/// <summary>Regions as the areas of a flexImaging sequence.</summary>
internal sealed record SequenceRegions(Sequence Sequence) : RegionFile(Sequence.Path);

/// <summary>A picture, row by row, whose colours index the names; the name of no region is null.</summary>
internal sealed record MaskRegions(string Path, int Width, int Height, ushort[] Colours, List<string?> Names)
    : RegionFile(Path);
