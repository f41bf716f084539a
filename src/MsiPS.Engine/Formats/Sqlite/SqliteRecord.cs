namespace MsiPS.Engine.Formats.Sqlite;

/// <summary>A row's bytes: a header with the type of each value, and then the values.</summary>
internal static class SqliteRecord
{
    private const int FirstBlobType = 12;
    private const int LongestVarint = 9;

    /// <summary>The bytes of each type below 10: null, six sizes of integer, float64, the constants 0 and 1.</summary>
    private static readonly int[] FixedBytes = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0];

    /// <summary>Fills in null, a long, a double, a string or a byte array for each column that is wanted.</summary>
    /// <param name="record">The row. It lacks the columns that were added to the table after it.</param>
    /// <param name="slots">For each column, its place in the values, or -1 to skip it.</param>
    /// <param name="values">Keeps what it holds for a column that the row lacks.</param>
    /// <param name="file">Gives the text encoding and the errors.</param>
    public static void Read(byte[] record, int[] slots, object?[] values, SqliteFile file)
    {
        ReadOnlySpan<byte> types = record;
        var headerBytes = TakeVarint(ref types, file);
        var lengthBytes = record.Length - types.Length;
        if (headerBytes < lengthBytes || headerBytes > record.Length)
        {
            throw file.Damaged("a row's header has an impossible length");
        }

        types = types.Slice(0, (int)headerBytes - lengthBytes);
        ReadOnlySpan<byte> body = record.AsSpan((int)headerBytes);
        for (var column = 0; column < slots.Length && !types.IsEmpty; column++)
        {
            var type = TakeVarint(ref types, file);
            var length = LengthOf(type);
            if (length < 0 || length > body.Length)
            {
                throw file.Damaged("a value does not fit into its row");
            }

            if (slots[column] >= 0)
            {
                values[slots[column]] = Decode(type, body.Slice(0, (int)length), file);
            }

            body = body.Slice((int)length);
        }
    }

    /// <summary>Big-endian, seven bits a byte while the top bit is set; a ninth byte gives all eight.</summary>
    public static long TakeVarint(ref ReadOnlySpan<byte> bytes, SqliteFile file)
    {
        var value = 0L;
        for (var i = 0; i < bytes.Length; i++)
        {
            var next = bytes[i];
            var isNinth = i == LongestVarint - 1;
            value = isNinth ? (value << 8) | next : (value << 7) | (next & 0x7FL);
            if (isNinth || next < 0x80)
            {
                bytes = bytes.Slice(i + 1);
                return value;
            }
        }

        throw file.Damaged("a number is cut off");
    }

    /// <summary>-1 for a type that the format does not have.</summary>
    private static long LengthOf(long type) => type switch
    {
        >= FirstBlobType => (type - FirstBlobType) / 2,
        >= 0 when type < FixedBytes.Length => FixedBytes[type],
        _ => -1,
    };

    private static object? Decode(long type, ReadOnlySpan<byte> bytes, SqliteFile file) => type switch
    {
        0 => null,
        <= 6 => Integer(bytes),
        7 => BitConverter.Int64BitsToDouble(Integer(bytes)),
        8 => 0L,
        9 => 1L,
        _ when type % 2 == 0 => bytes.ToArray(),
        _ => file.TextEncoding.GetString(bytes),
    };

    private static long Integer(ReadOnlySpan<byte> bytes)
    {
        long value = unchecked((sbyte)bytes[0]);
        foreach (var next in bytes.Slice(1))
        {
            value = (value << 8) | next;
        }

        return value;
    }
}
