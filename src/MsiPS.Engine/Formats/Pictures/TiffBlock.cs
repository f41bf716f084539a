namespace MsiPS.Engine.Formats.Pictures;

/// <summary>Writes one strip or tile of a TIFF as a TIFF of its own, with only the fields of its pixels.</summary>
internal sealed class TiffBlock(TiffDirectory directory)
{
    private const int Signature = 42;

    private static readonly TiffField[] CopiedFields =
    [
        TiffField.BitsPerSample, TiffField.Compression, TiffField.Photometric,
        TiffField.SamplesPerPixel, TiffField.PlanarConfiguration, TiffField.Predictor, TiffField.ColorMap,
        TiffField.ExtraSamples, TiffField.SampleFormat, TiffField.JpegTables, TiffField.YCbCrSubsampling,
    ];

    /// <param name="width">In pixels.</param>
    /// <param name="height">In pixels.</param>
    /// <param name="planes">The stored bytes: one array, or one for each colour where those are kept apart.</param>
    public MemoryStream Write(int width, int height, byte[][] planes)
    {
        var file = new MemoryStream { Position = TiffDirectory.HeaderBytes };
        List<Entry> entries =
        [
            new(TiffField.Width, TiffDirectory.LongType, [width]),
            new(TiffField.Height, TiffDirectory.LongType, [height]),
            new(TiffField.RowsPerStrip, TiffDirectory.LongType, [height]),
            new(TiffField.StripOffsets, TiffDirectory.LongType, Array.ConvertAll(planes, data => Append(file, data))),
            new(TiffField.StripByteCounts, TiffDirectory.LongType, Array.ConvertAll(planes, data => data.LongLength)),
            .. CopiedFields.Where(field => directory[field].Length > 0).Select(Copy),
        ];
        byte[] table = [.. entries.OrderBy(entry => entry.Field).SelectMany(entry => Encode(entry, file))];
        byte[] noNextPicture = Bytes(0, 4);
        var start = Append(file, [.. Bytes(entries.Count, 2), .. table, .. noNextPicture]);

        var order = (byte)(directory.IsBigEndian ? 'M' : 'I');
        file.Position = 0;
        Append(file, [order, order, .. Bytes(Signature, 2), .. Bytes(start, 4)]);
        file.Position = 0;
        return file;
    }

    /// <summary>Gives the offset of the bytes.</summary>
    private static long Append(MemoryStream file, byte[] bytes)
    {
        var offset = file.Position;
        file.Write(bytes, 0, bytes.Length);
        return offset;
    }

    private Entry Copy(TiffField field) =>
        new(field, field == TiffField.JpegTables ? TiffDirectory.ByteType : TiffDirectory.ShortType, directory[field]);

    /// <summary>Values of more than four bytes go to the file, and the entry gets their offset.</summary>
    private byte[] Encode(Entry entry, MemoryStream file)
    {
        var size = TiffDirectory.BytesOfType(entry.Type)!.Value;
        byte[] values = [.. entry.Values.SelectMany(value => Bytes(value, size))];
        var last = values.Length > 4 ? Bytes(Append(file, values), 4) : [.. values, .. new byte[4 - values.Length]];
        return [.. Bytes((int)entry.Field, 2), .. Bytes(entry.Type, 2), .. Bytes(entry.Values.Length, 4), .. last];
    }

    private byte[] Bytes(long number, int size) =>
        [.. Enumerable.Range(0, size).Select(i => (byte)(number >> (8 * (directory.IsBigEndian ? size - 1 - i : i))))];

    private sealed record Entry(TiffField Field, int Type, long[] Values);
}
