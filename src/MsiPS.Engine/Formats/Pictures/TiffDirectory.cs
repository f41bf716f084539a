namespace MsiPS.Engine.Formats.Pictures;

/// <summary>The fields of a TIFF that say how its pixels are stored, by their numbers in TIFF 6.0.</summary>
internal enum TiffField
{
    Width = 256,
    Height = 257,
    BitsPerSample = 258,
    Compression = 259,
    Photometric = 262,
    FillOrder = 266,
    StripOffsets = 273,
    SamplesPerPixel = 277,
    RowsPerStrip = 278,
    StripByteCounts = 279,
    PlanarConfiguration = 284,
    Predictor = 317,
    ColorMap = 320,
    TileWidth = 322,
    TileHeight = 323,
    TileOffsets = 324,
    TileByteCounts = 325,
    ExtraSamples = 338,
    SampleFormat = 339,
    JpegTables = 347,
    YCbCrSubsampling = 530,
}

/// <summary>
/// The fields of a TIFF's first picture. Later ones, such as the smaller copies of a pyramid, are never visited. What
/// makes no sense gives an <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class TiffDirectory
{
    public const int HeaderBytes = 8;
    public const int EntryBytes = 12;

    // The types of value that those fields have.
    public const int ByteType = 7;
    public const int ShortType = 3;
    public const int LongType = 4;

    /// <summary>Above the tiles of the largest picture, in the smallest size that TIFF allows.</summary>
    private const int MostValues = 1 << 21;

    private readonly Stream file;
    private readonly Dictionary<TiffField, long[]> fields = [];

    public TiffDirectory(Stream file)
    {
        this.file = file;
        var header = BytesAt(0, HeaderBytes);
        IsBigEndian = header[0] == 'M';
        var start = Number(header, 4, 4);
        var entries = BytesAt(start + 2, EntryBytes * Number(BytesAt(start, 2), 0, 2));
        foreach (var entry in entries.Chunk(EntryBytes))
        {
            var field = (TiffField)Number(entry, 0, 2);
            if (Enum.IsDefined(typeof(TiffField), field) && !fields.ContainsKey(field))
            {
                fields[field] = ValuesOf(entry);
            }
        }

        // TIFF's default, which the decoder does not know.
        fields.TryAdd(TiffField.BitsPerSample, [1]);
    }

    public bool IsBigEndian { get; }

    /// <summary>Empty where the field is absent.</summary>
    public long[] this[TiffField field] => fields.GetValueOrDefault(field) ?? [];

    /// <summary>Null for a type that is no whole number.</summary>
    public static int? BytesOfType(long type) => type switch
    {
        1 or ByteType => 1,
        ShortType => 2,
        LongType => 4,
        _ => null,
    };

    public long First(TiffField field, long otherwise) => this[field] is [var first, ..] ? first : otherwise;

    public byte[] BytesAt(long offset, long count)
    {
        if (offset + count > file.Length || count > int.MaxValue / 2)
        {
            throw new InvalidDataException("A part of the TIFF lies beyond its end.");
        }

        var bytes = new byte[count];
        file.Position = offset;
        file.ReadExactly(bytes, 0, bytes.Length);
        return bytes;
    }

    /// <summary>An entry is a field, a type, a count, and the values or else their offset.</summary>
    private long[] ValuesOf(byte[] entry)
    {
        var count = Number(entry, 4, 4);
        if (BytesOfType(Number(entry, 2, 2)) is not { } size || count > MostValues)
        {
            throw new InvalidDataException("A field of the TIFF has a wrong type or too many values.");
        }

        byte[] bytes = count * size <= 4 ? [.. entry.Skip(8)] : BytesAt(Number(entry, 8, 4), count * size);
        return [.. Enumerable.Range(0, (int)count).Select(i => Number(bytes, i * size, size))];
    }

    private long Number(byte[] bytes, int start, int size)
    {
        var number = 0L;
        for (var i = 0; i < size; i++)
        {
            number = (number << 8) | bytes[IsBigEndian ? start + i : start + size - 1 - i];
        }

        return number;
    }
}
