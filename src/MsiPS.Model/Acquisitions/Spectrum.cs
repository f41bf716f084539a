namespace MsiPS;

/// <summary>One spectrum of an acquisition, as it is stored.</summary>
public sealed class Spectrum
{
    internal Spectrum()
    {
    }

    /// <summary>The file's name without its extension.</summary>
    [TableColumn(26)]
    public string Dataset { get; internal init; } = "";

    /// <summary>The column.</summary>
    [TableColumn(6)]
    public int X { get; internal init; }

    /// <summary>The row, counted downwards.</summary>
    [TableColumn(6)]
    public int Y { get; internal init; }

    /// <summary>The plane, or null where the file gives none.</summary>
    [TableColumn(4)]
    public int? Z { get; internal init; }

    /// <summary>The sign of the ions.</summary>
    [TableColumn(8)]
    public Polarity Polarity { get; internal init; }

    /// <summary>1 for a survey spectrum, 2 for fragments.</summary>
    [TableColumn(7)]
    public int MsLevel { get; internal init; }

    /// <summary>As declared; unknown where the file does not say.</summary>
    [TableColumn(12)]
    public SpectrumType SpectrumType { get; internal init; }

    /// <summary>The number of points.</summary>
    [TableColumn(10)]
    public int PointCount => Mz.Length;

    /// <summary>Each point's m/z, in the stored order.</summary>
    public double[] Mz { get; internal init; } = [];

    /// <summary>Each point's intensity.</summary>
    public double[] Intensity { get; internal init; } = [];

    /// <summary>The ion that was fragmented, or null where the file names none.</summary>
    public double? PrecursorMz { get; internal init; }
}
