using System.IO.Compression;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>The file that a table is written to: plain, or gzip where its name ends in .gz.</summary>
internal static class CsvFile
{
    private const int GzipBufferBytes = 1 << 16;

    /// <summary>Gives a writer the file itself, or a stream that compresses into it.</summary>
    public static void Write(Stream file, string path, Action<Stream> write)
    {
        if (!GzipReader.HasExtension(path))
        {
            write(file);
            return;
        }

        var gzip = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true);
        using var buffered = new BufferedStream(gzip, GzipBufferBytes);
        write(buffered);
    }
}
