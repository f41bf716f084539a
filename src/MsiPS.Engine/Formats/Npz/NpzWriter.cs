using System.Runtime.InteropServices;
using System.Text;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>Writes named arrays as numpy.savez does. An array that is null is left out.</summary>
internal sealed class NpzWriter(Stream stream)
{
    private readonly ZipWriter zip = new(stream);

    public void Value<T>(string name, T? value)
        where T : struct => Numbers<T>(name, value is { } given ? [given] : null, []);

    public void Array<T>(string name, T[]? values)
        where T : struct => Numbers(name, values, [values?.Length ?? 0]);

    public void Text(string name, string? text) => Texts(name, text is null ? null : [text], []);

    /// <summary>A list or, with a shape, a table row by row.</summary>
    public void Texts(string name, IReadOnlyList<string>? texts, int[]? shape = null)
    {
        if (texts is null)
        {
            return;
        }

        var cell = new byte[texts.Select(Encoding.UTF32.GetByteCount).Append(4).Max()];
        Add(name, new(Invariant($"<U{cell.Length / 4}"), shape ?? [texts.Count]), () =>
        {
            foreach (var text in texts)
            {
                cell.AsSpan(Encoding.UTF32.GetBytes(text, 0, text.Length, cell, 0)).Clear();
                zip.Append(cell);
            }
        });
    }

    /// <summary>Streams the intensities as an array of pixels by ions. Its column-major order is the matrix's own.</summary>
    public void Intensities(string name, PeakMatrix matrix, Work work) =>
        Add(name, new(NpyHeader.TypeOf<float>(), [matrix.PixelCount, matrix.IonCount], IsColumnMajor: true), () =>
        {
            var reader = new ColumnReader(matrix);
            for (var ion = 0; ion < matrix.IonCount; ion++)
            {
                zip.Append(MemoryMarshal.AsBytes(reader.Read(ion)));
                work.Progress("Writing the peak matrix", ion, matrix.IonCount);
            }
        });

    public void Finish() => zip.Finish();

    private void Numbers<T>(string name, T[]? values, int[] shape)
        where T : struct
    {
        if (values is not null)
        {
            Add(name, new(NpyHeader.TypeOf<T>(), shape), () => zip.Append(MemoryMarshal.AsBytes<T>(values)));
        }
    }

    private void Add(string name, NpyHeader header, Action writeValues) => zip.Add(name + ".npy", () =>
    {
        zip.Append(header.ToBytes());
        writeValues();
    });
}
