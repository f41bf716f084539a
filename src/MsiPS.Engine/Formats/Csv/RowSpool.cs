using System.Text;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>Rows of text that wait to be written: in memory at first, and then in a temporary file.</summary>
internal sealed class RowSpool : IDisposable
{
    /// <summary>Most tables are smaller, and never touch the disk. A larger one holds no more than this.</summary>
    private const int ChunkBytes = 1 << 22;

    private readonly MemoryStream chunk = new();
    private readonly BinaryWriter chunkWriter;
    private readonly List<int> spilledLengths = [];
    private ScratchFile? scratch;
    private long scratchLength;

    public RowSpool() => chunkWriter = new BinaryWriter(chunk, Encoding.UTF8);

    /// <summary>A null cell comes back as an empty one.</summary>
    public void Add(string?[] cells)
    {
        chunkWriter.Write(cells.Length);
        foreach (var cell in cells)
        {
            chunkWriter.Write(cell ?? "");
        }

        if (chunk.Length >= ChunkBytes)
        {
            Spill();
        }
    }

    /// <summary>The rows, in the order in which they were added.</summary>
    public IEnumerable<string[]> Replay(Work work) => Chunks(work).SelectMany(RowsIn);

    public void Dispose()
    {
        chunkWriter.Dispose();
        chunk.Dispose();
        scratch?.Dispose();
    }

    private static IEnumerable<string[]> RowsIn(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes), Encoding.UTF8);
        while (reader.BaseStream.Position < bytes.Length)
        {
            var cells = new string[reader.ReadInt32()];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = reader.ReadString();
            }

            yield return cells;
        }
    }

    private void Spill()
    {
        var length = (int)chunk.Length;
        scratch ??= new ScratchFile();
        scratch.Write<byte>(scratchLength, chunk.GetBuffer().AsSpan(0, length));

        spilledLengths.Add(length);
        scratchLength += length;
        chunk.SetLength(0);
    }

    private IEnumerable<byte[]> Chunks(Work work)
    {
        var offset = 0L;
        foreach (var length in spilledLengths)
        {
            work.Progress("Writing rows", offset, scratchLength);
            var bytes = new byte[length];
            scratch!.Read<byte>(offset, bytes);
            offset += length;
            yield return bytes;
        }

        yield return chunk.ToArray();
    }
}
