namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>How an array stores each value, in little-endian order.</summary>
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

/// <summary>The compression of an array.</summary>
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

    /// <summary>The size without compression.</summary>
    public int PlainBytes => Count * SizeOf(Type);

    public static int SizeOf(NumberType type) => type switch
    {
        NumberType.Int8 => 1,
        NumberType.Int16 => 2,
        NumberType.Float32 or NumberType.Int32 => 4,
        _ => 8,
    };
}
