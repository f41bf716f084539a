using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Pairing;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Writing;

/// <summary>What an imzML file says beside its spectra.</summary>
internal sealed record ImzmlDescription
{
    public required SpectrumType SpectrumType { get; init; }

    /// <summary>The axis of a continuous file; null for a processed one.</summary>
    public double[]? SharedMz { get; init; }

    public Polarity Polarity { get; init; }

    /// <summary>A pixel's width in µm.</summary>
    public double? PixelSize { get; init; }

    /// <summary>A pixel's height in µm, where it differs from the width.</summary>
    public double? PixelHeight { get; init; }

    public string? MatrixSolution { get; init; }

    /// <summary>Marks the shared axis as the ions of a finished peak matrix.</summary>
    public bool IsPeakMatrix { get; init; }

    /// <summary>The tolerance of that peak matrix.</summary>
    public MassTolerance? Tolerance { get; init; }

    /// <summary>What that peak matrix says of its past, each as name=value.</summary>
    public string[] ProvenanceFacts { get; init; } = [];
}

/// <summary>
/// Streams spectra into an imzML and its ibd: float64 m/z and float32 intensities, uncompressed. Nothing appears before <see cref="Commit"/>.
/// The UUID is a hash of the content, so the same data give the same bytes. One thread adds the spectra.
/// </summary>
internal sealed class ImzmlWriter : IDisposable
{
    private readonly string path;
    private readonly string ibdPath;
    private readonly bool overwrite;
    private readonly ImzmlDescription description;
    private readonly AtomicFile ibd;
    private readonly XxHash128 content = new();
    private readonly List<WrittenSpectrum> spectra = [];
    private readonly byte[] chunk = new byte[1 << 18];
    private int chunkLength;

    public ImzmlWriter(string path, bool overwrite, ImzmlDescription description)
    {
        AtomicFile.CheckTarget(path, overwrite);
        (this.path, this.overwrite, this.description, ibdPath) = (path, overwrite, description, IbdPaths.Expected(path));
        ibd = new AtomicFile(ibdPath, overwrite);
        Append(new byte[IbdUuid.Bytes]);
        Append(MemoryMarshal.AsBytes<double>(description.SharedMz));
    }

    /// <summary>Adds a spectrum on the shared axis.</summary>
    public void Add(int x, int y, ReadOnlySpan<float> intensity, int z = 1) => Add(x, y, [], intensity, z);

    /// <summary>Adds a spectrum with an axis of its own.</summary>
    public void Add(int x, int y, ReadOnlySpan<double> mz, ReadOnlySpan<float> intensity, int z = 1)
    {
        if (intensity.Length != (description.SharedMz?.Length ?? mz.Length) || (description.SharedMz is not null && !mz.IsEmpty))
        {
            throw new ArgumentException(
                "A spectrum needs one intensity for each m/z of the shared axis or, without one, of its own.", nameof(intensity));
        }

        Append(MemoryMarshal.AsBytes(mz));
        Append(MemoryMarshal.AsBytes(intensity));
        spectra.Add(new(x, y, z, intensity.Length, Sums.Total(intensity)));
    }

    /// <summary>Puts both files in place. It needs at least one spectrum.</summary>
    public void Commit(Work work)
    {
        WriteChunk();
        var uuid = Uuid();
        var pending = PendingHeader.PathFor(path, uuid);
        using (var header = new AtomicFile(pending, overwrite: true))
        {
            AtomicFile.Guard(path, () =>
            {
                ibd.Stream.Position = 0;
                ibd.Stream.Write(uuid, 0, uuid.Length);
                ibd.Stream.Position = 0;
                var sha1 = IbdChecksum.Compute(ibd.Stream, HashAlgorithmName.SHA1, work);
                new HeaderWriter(header.Stream, description, spectra).Write(uuid, sha1, work);
                header.Stream.Flush(flushToDisk: File.Exists(path));
                ibd.Stream.Flush(flushToDisk: File.Exists(ibdPath));
            });
            header.Commit();
        }

        PendingHeader.Publish(pending, path, ibd, overwrite);
    }

    public void Dispose() => ibd.Dispose();

    private void Append(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var count = Math.Min(bytes.Length, chunk.Length - chunkLength);
            bytes.Slice(0, count).CopyTo(chunk.AsSpan(chunkLength));
            bytes = bytes.Slice(count);
            if ((chunkLength += count) == chunk.Length)
            {
                WriteChunk();
            }
        }
    }

    private void WriteChunk()
    {
        content.Append(chunk.AsSpan(0, chunkLength));
        AtomicFile.Guard(ibdPath, () => ibd.Stream.Write(chunk, 0, chunkLength));
        chunkLength = 0;
    }

    /// <summary>Has the version and variant bits of a random UUID (RFC 4122), which some readers check.</summary>
    private byte[] Uuid()
    {
        content.Append(MemoryMarshal.AsBytes<WrittenSpectrum>(spectra.ToArray()));
        var facts = description;
        content.Append(Encoding.UTF8.GetBytes(
            Invariant($"{facts.SpectrumType} {facts.Polarity} {facts.PixelSize:G17} {facts.PixelHeight:G17} ")
            + Invariant($"{facts.MatrixSolution} {facts.Tolerance}")));
        content.Append(Encoding.UTF8.GetBytes(string.Join("\n", facts.ProvenanceFacts)));
        var uuid = content.GetCurrentHash();
        (uuid[6], uuid[8]) = ((byte)((uuid[6] & 0x0F) | 0x40), (byte)((uuid[8] & 0x3F) | 0x80));
        return uuid;
    }
}

internal readonly record struct WrittenSpectrum(int X, int Y, int Z, int Count, double Tic);
