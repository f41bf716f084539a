namespace MsiPS.Engine.Spectra.Stored;

/// <summary>What an acquisition says of one spectrum, short of its points.</summary>
internal readonly record struct SpectrumFacts
{
    public required int X { get; init; }

    public required int Y { get; init; }

    public int? Z { get; init; }

    /// <summary>Z, or 1 where the file gives none.</summary>
    public int Plane => Z ?? 1;

    /// <summary>Tells sections apart that share their x and y, as the 3DPositionZ of SCiLS Lab does.</summary>
    public float SectionDepth { get; init; }

    /// <summary>Whether it has no position, though others have. X then numbers it, and Y is 1.</summary>
    public bool IsOffImage { get; init; }

    public Polarity Polarity { get; init; }

    public SpectrumType Type { get; init; }

    public required int MsLevel { get; init; }

    /// <summary>The ion that a tandem spectrum was made from; 0 where none is named.</summary>
    public double PrecursorMz { get; init; }

    /// <summary>As stored. A reader never gives more, and gives fewer where it sums over mobility.</summary>
    public required int PointCount { get; init; }

    /// <summary>The position as messages give it.</summary>
    public string Place => PlaceOf(X, Y, Plane);

    public static string PlaceOf(int x, int y, int plane) =>
        plane == 1 ? Invariant($"pixel ({x}, {y})") : Invariant($"pixel ({x}, {y}, {plane})");
}
