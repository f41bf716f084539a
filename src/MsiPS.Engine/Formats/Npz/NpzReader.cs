using System.Runtime.InteropServices;
using System.Text;
using ICSharpCode.SharpZipLib.Zip;
using MsiPS.Engine.Formats.Zip;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>
/// Reads named arrays, each checked against its CRC. Damage gives an <see cref="InvalidDataException"/> or an
/// <see cref="EndOfStreamException"/>.
/// </summary>
internal sealed class NpzReader(Stream stream)
{
    /// <summary>Of any array but the intensities, which are streamed. It bounds what a false size allocates.</summary>
    public const int MostArrayBytes = 1_000_000_000;

    private readonly Dictionary<string, ZipEntry> entries = ZipDirectory.Read(stream).ToDictionary(entry => entry.Name);

    public bool Has(string name) => entries.ContainsKey(name + ".npy");

    public T Value<T>(string name)
        where T : struct => Array<T>(name, 1)[0];

    public T? OptionalValue<T>(string name)
        where T : struct => Has(name) ? Value<T>(name) : null;

    public T[] Array<T>(string name, int? length = null)
        where T : struct
    {
        using var entry = Open(name, out var header);
        Require(header.Type == NpyHeader.TypeOf<T>(), name);
        Require(length is null || header.Count == length, name);

        var values = new T[header.Count];
        entry.Read(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public T[]? OptionalArray<T>(string name, int length)
        where T : struct => Has(name) ? Array<T>(name, length) : null;

    public string Text(string name)
    {
        var texts = Texts(name);
        Require(texts.Length == 1, name);
        return texts[0];
    }

    /// <summary>A table comes cell by cell, row after row.</summary>
    public string[] Texts(string name)
    {
        using var entry = Open(name, out var header);
        Require(header.IsText && !header.IsColumnMajor, name);

        // An empty array may state any width.
        var cell = new byte[Math.Min(header.ItemBytes, entry.Remaining)];
        var texts = new string[header.Count];
        for (var i = 0; i < texts.Length; i++)
        {
            entry.Read(cell);
            texts[i] = Encoding.UTF32.GetString(cell).TrimEnd('\0');
        }

        return texts;
    }

    /// <summary>The rows of a table of texts.</summary>
    public string[][] Table(string name, int columnCount)
    {
        var cells = Texts(name);
        Require(cells.Length % columnCount == 0, name);
        return [.. cells.Chunk(columnCount)];
    }

    public Column[] Intensities(string name, int pixelCount, int ionCount, Work work)
    {
        using var entry = Open(name, out var header, isStreamed: true);
        Require(header.Type == NpyHeader.TypeOf<float>(), name);
        Require(header.Shape.SequenceEqual([pixelCount, ionCount]), name);

        // A single row or column is the same in both orders, and NumPy calls it row-major.
        Require(header.IsColumnMajor || pixelCount == 1 || ionCount == 1, name);

        using var store = new ColumnStore(pixelCount, ionCount, work);
        float[]? buffer = null;
        for (var ion = 0; ion < ionCount; ion++)
        {
            if (store.InMemory(ion) is { } column)
            {
                ReadColumn(entry, column);
            }
            else
            {
                buffer ??= new float[pixelCount];
                ReadColumn(entry, buffer);
                store.Write(ion, 0, buffer);
            }

            work.Progress("Reading the peak matrix", ion, ionCount);
        }

        return store.Finish();
    }

    public static void Require(bool isAsExpected, string name)
    {
        if (!isAsExpected)
        {
            throw new InvalidDataException($"the array '{name}' has the wrong type, shape or values");
        }
    }

    private static void ReadColumn(ZipEntryReader entry, float[] column)
    {
        entry.Read(MemoryMarshal.AsBytes(column.AsSpan()));
        if (!double.IsFinite(Sums.Total(column)))
        {
            throw new InvalidDataException("it holds intensities that are infinite or no number");
        }
    }

    private ZipEntryReader Open(string name, out NpyHeader header, bool isStreamed = false)
    {
        if (!entries.TryGetValue(name + ".npy", out var entry))
        {
            throw new InvalidDataException($"the array '{name}' is missing");
        }

        if (entry.Size > MostArrayBytes && !isStreamed)
        {
            throw new InvalidDataException(Invariant($"the array '{name}' has more than {MostArrayBytes:N0} bytes"));
        }

        var reader = new ZipEntryReader(stream, entry);
        header = NpyHeader.Read(reader, name);
        return reader;
    }
}
