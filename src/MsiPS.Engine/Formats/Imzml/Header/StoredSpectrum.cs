namespace MsiPS.Engine.Formats.Imzml.Header;

internal enum NumberType : byte
{
    Unknown,
    Float32,
    Float64,
    Int8,
    Int16,
    Int32,
    Int64,
}

internal enum Codec : byte
{
    None,
    Zlib,
    Lz4,
    Zstd,
    Xz,
}

/// <summary>Where one array lies in the ibd, and how it is stored.</summary>
internal readonly record struct ArrayExtent(long Offset, int Count, int StoredBytes, NumberType Type, Codec Codec)
{
    public long End => Offset + StoredBytes;

    public int PlainBytes => Count * SizeOf(Type);

    public static int SizeOf(NumberType type) => type switch
    {
        NumberType.Int8 => 1,
        NumberType.Int16 => 2,
        NumberType.Float32 or NumberType.Int32 => 4,
        _ => 8,
    };
}

/// <summary>What the header says of one spectrum: 80 bytes, where its XML takes about 2,000.</summary>
internal record struct StoredSpectrum
{
    public ArrayExtent Mz { get; set; }

    public ArrayExtent Intensity { get; set; }

    public int X { get; set; }

    public int Y { get; set; }

    public int? Z { get; set; }

    /// <summary>The 3DPositionZ of SCiLS Lab.</summary>
    public float SectionDepth { get; set; }

    public Polarity Polarity { get; set; }

    public SpectrumType Type { get; set; }

    public int MsLevel { get; set; }

    /// <summary>The position as messages give it.</summary>
    public readonly string Place => Invariant($"pixel ({X}, {Y}{(Z is null or 1 ? "" : Invariant($", {Z}"))})");
}
