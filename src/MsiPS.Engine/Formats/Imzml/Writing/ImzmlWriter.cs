using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Pairing;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Writing;

/// <summary>
/// Streams spectra into an imzML and its ibd: float64 m/z and float32 intensities, uncompressed. Nothing appears
/// before <see cref="Commit"/>. The UUID is a hash of the content, so the same data give the same bytes. One thread
/// adds the spectra.
/// </summary>
internal sealed class ImzmlWriter : IDisposable
{
    /// <summary>Small spectra are gathered into writes of this size, since each write has a fixed cost.</summary>
    private const int ChunkBytes = 1 << 18;

    private readonly string path;
    private readonly string ibdPath;
    private readonly bool overwrite;
    private readonly ImzmlDescription description;
    private readonly AtomicFile ibd;
    private readonly XxHash128 contentHash = new();
    private readonly List<WrittenSpectrum> spectra = [];
    private readonly byte[] chunk = new byte[ChunkBytes];
    private int chunkLength;

    public ImzmlWriter(string path, bool overwrite, ImzmlDescription description)
    {
        AtomicFile.CheckTarget(path, overwrite);
        this.path = path;
        this.overwrite = overwrite;
        this.description = description;
        ibdPath = IbdPaths.Expected(path);
        ibd = new AtomicFile(ibdPath, overwrite);

        // The UUID is known only at the end, so zeros keep its place.
        Append(new byte[IbdUuid.Bytes]);
        Append(MemoryMarshal.AsBytes<double>(description.SharedMz));
    }

    /// <summary>Adds a spectrum on the shared axis.</summary>
    public void Add(int x, int y, ReadOnlySpan<float> intensity, int z = 1) => Add(x, y, [], intensity, z);

    /// <summary>Adds a spectrum with an axis of its own.</summary>
    public void Add(int x, int y, ReadOnlySpan<double> mz, ReadOnlySpan<float> intensity, int z = 1)
    {
        var axisLength = description.SharedMz?.Length ?? mz.Length;
        var hasTwoAxes = description.SharedMz is not null && !mz.IsEmpty;
        if (intensity.Length != axisLength || hasTwoAxes)
        {
            throw new ArgumentException(
                "A spectrum needs one intensity for each m/z of the shared axis or, without one, of its own.",
                nameof(intensity));
        }

        Append(MemoryMarshal.AsBytes(mz));
        Append(MemoryMarshal.AsBytes(intensity));
        spectra.Add(new(x, y, z, intensity.Length, Sums.Total(intensity)));
    }

    /// <summary>Puts both files in place. It needs at least one spectrum.</summary>
    public void Commit(Work work)
    {
        WriteChunk();
        var uuid = ContentUuid();
        using var header = new AtomicFile(path, overwrite);
        AtomicFile.Guard(path, () => FinishStreams(header.Stream, uuid, work));
        PendingHeader.Publish(path, header, ibd);
    }

    public void Dispose() => ibd.Dispose();

    private void Append(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var count = Math.Min(bytes.Length, chunk.Length - chunkLength);
            bytes.Slice(0, count).CopyTo(chunk.AsSpan(chunkLength));
            bytes = bytes.Slice(count);
            chunkLength += count;
            if (chunkLength == chunk.Length)
            {
                WriteChunk();
            }
        }
    }

    private void WriteChunk()
    {
        contentHash.Append(chunk.AsSpan(0, chunkLength));
        AtomicFile.Guard(ibdPath, () => ibd.Stream.Write(chunk, 0, chunkLength));
        chunkLength = 0;
    }

    /// <summary>Writes the UUID into the ibd, and then the header, which states the finished ibd's checksum.</summary>
    private void FinishStreams(FileStream header, byte[] uuid, Work work)
    {
        ibd.Stream.Position = 0;
        ibd.Stream.Write(uuid, 0, uuid.Length);

        ibd.Stream.Position = 0;
        var sha1 = IbdChecksum.Compute(ibd.Stream, HashAlgorithmName.SHA1, work);
        new HeaderWriter(header, description, spectra).Write(uuid, sha1, work);

        // A file that replaces another must be on the disk before the old one goes.
        header.Flush(flushToDisk: File.Exists(path));
        ibd.Stream.Flush(flushToDisk: File.Exists(ibdPath));
    }

    /// <summary>Adds what the header will say to the hash of the arrays.</summary>
    private byte[] ContentUuid()
    {
        var facts = Invariant($"{description.SpectrumType} {description.Polarity} ")
            + Invariant($"{description.PixelSize:G17} {description.PixelHeight:G17} ")
            + Invariant($"{description.MatrixSolution} {description.Tolerance}");
        var provenance = string.Join("\n", description.ProvenanceFacts);

        contentHash.Append(MemoryMarshal.AsBytes<WrittenSpectrum>(spectra.ToArray()));
        contentHash.Append(Encoding.UTF8.GetBytes(facts));
        contentHash.Append(Encoding.UTF8.GetBytes(provenance));
        return IbdUuid.FromHash(contentHash.GetCurrentHash());
    }
}
