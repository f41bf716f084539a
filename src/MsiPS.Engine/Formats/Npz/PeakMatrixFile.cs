using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>
/// A whole peak matrix as a NumPy .npz. The same matrix gives the same bytes. docs/formats.md lists the arrays.
/// </summary>
internal static class PeakMatrixFile
{
    /// <summary>Rises only when an older reader would misread a file. It skips arrays that it does not know.</summary>
    public const int Version = 1;

    private const string Format = "MsiPS peak matrix";

    /// <summary>Gathers the reads of headers and short arrays into few system calls.</summary>
    private const int BufferBytes = 1 << 16;

    /// <summary>Writes to a seekable stream, and leaves it open.</summary>
    public static void Write(PeakMatrix matrix, Stream stream, Work work)
    {
        var npz = new NpzWriter(stream);
        npz.Text("format", Format);
        npz.Value<int>("version", Version);
        MatrixArrays.Write(matrix, npz, work);
        npz.Finish();
    }

    public static PeakMatrix Read(string path, Work work)
    {
        using var stream = InputFile.Open(path, BufferBytes);
        return Read(stream, path, work);
    }

    /// <param name="stream">Seekable, with nothing else in it. It stays open.</param>
    /// <param name="source">Names the stream in errors.</param>
    /// <param name="work">Its memory limit decides where the intensities go.</param>
    public static PeakMatrix Read(Stream stream, string source, Work work)
    {
        try
        {
            return ReadMatrix(stream, source, work);
        }
        catch (Exception cause) when (DescribeDamage(cause) is { } damage)
        {
            throw new MsiException(
                "PeakMatrixFileDamaged",
                ErrorKind.InvalidData,
                $"'{source}' is damaged: {damage}. Copy or export it again.",
                cause);
        }
    }

    private static PeakMatrix ReadMatrix(Stream stream, string source, Work work)
    {
        if (!StartsAsZip(stream))
        {
            throw NotPeakMatrix(source);
        }

        var npz = new NpzReader(stream);
        if (!npz.Has("format") || npz.Text("format") != Format)
        {
            throw NotPeakMatrix(source);
        }

        var version = npz.Value<int>("version");
        if (version > Version)
        {
            throw new MsiException(
                "PeakMatrixFileTooNew",
                ErrorKind.NotImplemented,
                Invariant($"'{source}' has format version {version}, and this MsiPS reads up to version {Version}. ")
                + "Update MsiPS.");
        }

        return new PeakMatrix(MatrixArrays.Read(npz, work));
    }

    private static bool StartsAsZip(Stream stream)
    {
        stream.Position = 0;
        return stream.ReadByte() == 'P' && stream.ReadByte() == 'K';
    }

    /// <summary>Null for a failure that says nothing about the file's content.</summary>
    private static string? DescribeDamage(Exception cause) => cause switch
    {
        InvalidDataException => cause.Message.TrimEnd('.'),
        EndOfStreamException => "it ends early",

        // This is how the model's constructors refuse their parts.
        ArgumentException => "its arrays do not fit together",
        _ => null,
    };

    private static MsiException NotPeakMatrix(string source) => new(
        "NotPeakMatrixFile",
        ErrorKind.InvalidData,
        $"'{source}' was not written by Export-MsiPeakMatrix. "
        + "Use Import-MsiImzml for an imzML file, and Import-MsiCsv for a table.");
}
