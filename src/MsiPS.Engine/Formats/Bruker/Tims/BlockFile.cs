using System.Buffers.Binary;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>The _bin file: a block for each frame, with gaps between them. Threads may read it at once.</summary>
internal sealed class BlockFile : IDisposable
{
    private const int HeaderBytes = 8;

    private readonly PositionalFile file;
    private readonly string path;
    private readonly long length;

    private BlockFile(string path)
    {
        this.path = path;
        file = new PositionalFile(InputFile.OpenUnlocked(path));
        length = file.Length;
    }

    public static BlockFile Open(TimsFolder folder) =>
        new(folder.BinaryPath ?? throw folder.Lacks(folder.Kind.BinaryName));

    /// <summary>
    /// Whether the block that lies last is there. A copy that is under way is short, or ends in zeros.
    /// </summary>
    public bool ReachesLastOf(Frame[] frames) =>
        frames.Where(frame => frame.PeakCount > 0).Max(frame => frame.Offset) is not { } last
        || Find(last, NewReadAhead()) is not null;

    /// <summary>Of a frame that has an offset.</summary>
    public Block BlockOf(Frame frame, ReadAhead source) =>
        Find(frame.Offset!.Value, source)
        ?? throw Damaged(frame, "has a block that is empty or reaches beyond the file");

    public ReadAhead NewReadAhead() => new(file, length);

    public MsiException Damaged(Frame frame, string fault) => new(
        "FrameDamaged",
        ErrorKind.InvalidData,
        Invariant($"In '{path}', frame {frame.Id} {fault}. ")
        + "Copy the folder again, or add -Salvage to read the frames that are whole.");

    public MsiException TooShort() => new(
        "TimsFileTooShort",
        ErrorKind.InvalidData,
        $"'{path}' ends before its last frame. If it is still being written or copied, wait; otherwise copy the "
        + "folder again, or add -Salvage to read the frames that are whole.");

    public void Dispose() => file.Dispose();

    private Block? Find(long offset, ReadAhead source)
    {
        if (offset > length - HeaderBytes)
        {
            return null;
        }

        Span<byte> header = stackalloc byte[HeaderBytes];
        source.Read(offset, header);
        var blockBytes = BinaryPrimitives.ReadUInt32LittleEndian(header);
        if (blockBytes < HeaderBytes || blockBytes > length - offset)
        {
            return null;
        }

        var word = BinaryPrimitives.ReadUInt32LittleEndian(header.Slice(sizeof(uint)));
        return new Block(offset + HeaderBytes, blockBytes - HeaderBytes, word);
    }
}

/// <summary>One frame's bytes, after their header.</summary>
/// <param name="Start">In the file.</param>
/// <param name="Length">They lie within the file.</param>
/// <param name="Word">
/// The header's second number: in TSF the bytes of the centroids, in TDF the number of scans.
/// </param>
internal readonly record struct Block(long Start, long Length, long Word);
