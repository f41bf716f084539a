using System.IO.Compression;
using System.Text;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>What every CSV that the module writes shares: UTF-8, commas, LF, and gzip where its name ends in .gz.</summary>
internal static class CsvFile
{
    /// <summary>
    /// Excel needs a byte-order mark to read UTF-8, while older R takes it for part of a name. So only a file that needs it has one.
    /// </summary>
    public static void WriteHeader(Stream stream, IEnumerable<string> cells, bool isRestAscii)
    {
        var text = string.Join(",", cells) + "\n";
        var bytes = Encoding.UTF8.GetBytes(isRestAscii && IsAscii(text) ? text : "\uFEFF" + text);
        stream.Write(bytes, 0, bytes.Length);
    }

    public static bool IsAscii(string text) => text.All(each => each < 0x80);

    public static void Write(Stream file, string path, Action<Stream> write)
    {
        if (!path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
        {
            write(file);
            return;
        }

        using var packed = new BufferedStream(new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true), 1 << 16);
        write(packed);
    }
}
