using System.Runtime.InteropServices;
using System.Text;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>Writes named arrays as numpy.savez does. An array that is null is left out.</summary>
internal sealed class NpzWriter(Stream stream)
{
    private readonly ZipWriter zip = new(stream);

    public void Value<T>(string name, T? value)
        where T : struct
    {
        if (value is { } given)
        {
            AddNumbers(name, [given], shape: []);
        }
    }

    public void Array<T>(string name, T[]? values)
        where T : struct
    {
        if (values is not null)
        {
            AddNumbers(name, values, shape: [values.Length]);
        }
    }

    public void Text(string name, string? text)
    {
        if (text is not null)
        {
            AddTexts(name, [text], shape: []);
        }
    }

    public void Texts(string name, IReadOnlyList<string>? texts)
    {
        if (texts is not null)
        {
            AddTexts(name, texts, shape: [texts.Count]);
        }
    }

    /// <summary>A table of texts. Each row has a cell for each column.</summary>
    public void Table(string name, IReadOnlyList<string[]> rows, int columnCount) =>
        AddTexts(name, [.. rows.SelectMany(row => row)], shape: [rows.Count, columnCount]);

    /// <summary>Streams the intensities as pixels by ions. The column-major order is the matrix's own.</summary>
    public void Intensities(string name, Column[] columns, int pixelCount, Work work)
    {
        var header = new NpyHeader(NpyHeader.TypeOf<float>(), [pixelCount, columns.Length], IsColumnMajor: true);
        Add(name, header, () =>
        {
            var reader = new ColumnReader(columns, pixelCount);
            for (var ion = 0; ion < columns.Length; ion++)
            {
                zip.Append(MemoryMarshal.AsBytes(reader.Read(ion)));
                work.Progress("Writing the peak matrix", ion, columns.Length);
            }
        });
    }

    public void Finish() => zip.Finish();

    private void AddNumbers<T>(string name, T[] values, int[] shape)
        where T : struct
    {
        var header = new NpyHeader(NpyHeader.TypeOf<T>(), shape);
        Add(name, header, () => zip.Append(MemoryMarshal.AsBytes<T>(values)));
    }

    /// <summary>Every text is padded with zeros to the longest, and to one code point at least.</summary>
    private void AddTexts(string name, IReadOnlyList<string> texts, int[] shape)
    {
        var cellBytes = texts.Select(Encoding.UTF32.GetByteCount).Append(NpyHeader.BytesPerCodePoint).Max();
        var header = new NpyHeader(Invariant($"<U{cellBytes / NpyHeader.BytesPerCodePoint}"), shape);
        Add(name, header, () =>
        {
            var cell = new byte[cellBytes];
            foreach (var text in texts)
            {
                var textBytes = Encoding.UTF32.GetBytes(text, 0, text.Length, cell, 0);
                cell.AsSpan(textBytes).Clear();
                zip.Append(cell);
            }
        });
    }

    private void Add(string name, NpyHeader header, Action writeValues) => zip.Add(name + ".npy", () =>
    {
        zip.Append(header.ToBytes());
        writeValues();
    });
}
