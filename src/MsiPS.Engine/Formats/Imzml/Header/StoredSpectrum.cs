using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>What the header says of one spectrum: 88 bytes, where its XML takes about 2,000.</summary>
internal record struct StoredSpectrum
{
    public ArrayExtent Mz { get; set; }

    public ArrayExtent Intensity { get; set; }

    public int X { get; set; }

    public int Y { get; set; }

    public int? Z { get; set; }

    /// <summary>Z, or 1 where the file gives none.</summary>
    public readonly int Plane => Z ?? 1;

    /// <summary>The 3DPositionZ of SCiLS Lab.</summary>
    public float SectionDepth { get; set; }

    public Polarity Polarity { get; set; }

    public SpectrumType Type { get; set; }

    public int MsLevel { get; set; }

    /// <summary>The ion that a tandem spectrum was made from; 0 where none is named.</summary>
    public double PrecursorMz { get; set; }

    /// <summary>The position as messages give it.</summary>
    public readonly string Place => SpectrumFacts.PlaceOf(X, Y, Plane);

    public readonly SpectrumFacts ToFacts() => new()
    {
        X = X,
        Y = Y,
        Z = Z,
        SectionDepth = SectionDepth,
        Polarity = Polarity,
        Type = Type,
        MsLevel = MsLevel,
        PrecursorMz = PrecursorMz,
        PointCount = Mz.Count,
    };
}
