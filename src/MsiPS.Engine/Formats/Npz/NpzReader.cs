using System.Runtime.InteropServices;
using System.Text;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>Reads named arrays, each checked against its CRC. Damage gives an InvalidDataException or an EndOfStreamException.</summary>
internal sealed class NpzReader
{
    /// <summary>Of any array but the intensities, which are streamed.</summary>
    public const int MostArrayBytes = 1_000_000_000;

    private readonly Stream stream;
    private readonly ZipDirectory directory;
    private readonly Dictionary<string, ZipEntry> entries;

    public NpzReader(Stream stream)
    {
        (this.stream, directory) = (stream, new ZipDirectory(stream));
        entries = directory.Entries().ToDictionary(entry => entry.Name);
    }

    public bool Has(string name) => entries.ContainsKey(name + ".npy");

    public T Value<T>(string name)
        where T : struct => Array<T>(name, 1)[0];

    public T[] Array<T>(string name, int? length = null)
        where T : struct
    {
        using var entry = Open(name, out var header);
        Require(header.Type == NpyHeader.TypeOf<T>() && header.Count == (length ?? header.Count), name);
        var values = new T[header.Count];
        entry.Read(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public string Text(string name) => Texts(name) is [var only] ? only : throw Unexpected(name);

    /// <summary>A table comes row by row.</summary>
    public string[] Texts(string name)
    {
        using var entry = Open(name, out var header);
        Require(header.IsText && !header.IsColumnMajor, name);
        var (texts, cell) = (new string[header.Count], new byte[Math.Min(header.ItemBytes, entry.Remaining)]);
        for (var i = 0; i < texts.Length; i++)
        {
            entry.Read(cell);
            texts[i] = Encoding.UTF32.GetString(cell).TrimEnd('\0');
        }

        return texts;
    }

    public Column[] Intensities(string name, int pixelCount, int ionCount, Work work)
    {
        using var entry = Open(name, out var header, isStreamed: true);
        var isColumnMajor = header.IsColumnMajor || pixelCount == 1 || ionCount == 1;
        Require(header.Type == NpyHeader.TypeOf<float>() && header.Shape.SequenceEqual([pixelCount, ionCount]) && isColumnMajor, name);
        using var store = new ColumnStore(pixelCount, ionCount, work);
        float[]? buffer = null;
        for (var ion = 0; ion < ionCount; ion++)
        {
            var column = store.InMemory(ion) ?? (buffer ??= new float[pixelCount]);
            entry.Read(MemoryMarshal.AsBytes(column.AsSpan()));
            if (!double.IsFinite(Sums.Total(column)))
            {
                throw new InvalidDataException("it holds intensities that are infinite or no number");
            }

            if (column == buffer)
            {
                store.Write(ion, 0, column);
            }

            work.Progress("Reading the peak matrix", ion, ionCount);
        }

        return store.Finish();
    }

    public static void Require(bool isAsExpected, string name)
    {
        if (!isAsExpected)
        {
            throw Unexpected(name);
        }
    }

    private static InvalidDataException Unexpected(string name) => new($"the array '{name}' has the wrong type, shape or values");

    private ZipEntryReader Open(string name, out NpyHeader header, bool isStreamed = false)
    {
        var entry = entries.GetValueOrDefault(name + ".npy") ?? throw new InvalidDataException($"the array '{name}' is missing");
        if (entry.Length > MostArrayBytes && !isStreamed)
        {
            throw new InvalidDataException(Invariant($"the array '{name}' has more than {MostArrayBytes:N0} bytes"));
        }

        directory.SeekContent(entry);
        var reader = new ZipEntryReader(stream, entry);
        header = NpyHeader.Read(reader, name);
        return reader;
    }
}
