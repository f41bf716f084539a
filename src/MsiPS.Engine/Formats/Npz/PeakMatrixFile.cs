namespace MsiPS.Engine.Formats.Npz;

/// <summary>A whole peak matrix as a NumPy .npz. The same matrix gives the same bytes. docs/formats.md lists the arrays.</summary>
internal static class PeakMatrixFile
{
    /// <summary>Rises only when an older reader would misread a file. It skips arrays that it does not know.</summary>
    public const int Version = 1;

    private const string Format = "MsiPS peak matrix";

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
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16);
        return Read(stream, path, work);
    }

    /// <param name="stream">Seekable, with nothing else in it. It stays open.</param>
    /// <param name="source">Names the stream in errors.</param>
    /// <param name="work">Its memory limit decides where the intensities go.</param>
    public static PeakMatrix Read(Stream stream, string source, Work work)
    {
        try
        {
            var npz = StartsAsZip(stream) ? new NpzReader(stream) : null;
            if (npz is null || !npz.Has("format") || npz.Text("format") != Format)
            {
                throw new MsiException(
                    "NotPeakMatrixFile",
                    ErrorKind.InvalidData,
                    $"'{source}' was not written by Export-MsiPeakMatrix. Use Import-MsiImzml for an imzML file, and Import-MsiCsv for a table.");
            }

            var version = npz.Value<int>("version");
            return version <= Version ? new PeakMatrix(MatrixArrays.Read(npz, work)) : throw new MsiException(
                "PeakMatrixFileTooNew",
                ErrorKind.NotImplemented,
                Invariant($"'{source}' has format version {version}, and this MsiPS reads up to version {Version}. Update MsiPS."));
        }
        catch (Exception cause) when (cause is InvalidDataException or EndOfStreamException or ArgumentException)
        {
            // The model's constructors refuse parts that do not fit together with an ArgumentException.
            var reason = cause is InvalidDataException ? cause.Message.TrimEnd('.')
                : cause is EndOfStreamException ? "it ends early"
                : "its arrays do not fit together";
            throw new MsiException(
                "PeakMatrixFileDamaged", ErrorKind.InvalidData, $"'{source}' is damaged: {reason}. Copy or export it again.", cause);
        }
    }

    private static bool StartsAsZip(Stream stream)
    {
        stream.Position = 0;
        return (stream.ReadByte(), stream.ReadByte()) == ('P', 'K');
    }
}
