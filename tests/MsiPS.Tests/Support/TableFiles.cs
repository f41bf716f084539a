using System.IO.Compression;
using System.Text;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Regions;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Tests.Support;

/// <summary>A base for tests that write small tables and read them.</summary>
public abstract class TableFiles : IDisposable
{
    private protected TemporaryFolder Folder { get; } = new();

    private protected Work Work { get; set; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private protected static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Optimal))
        {
            stream.Write(bytes);
        }

        return packed.ToArray();
    }

    private protected string Write(string text, string name = "table.csv") => Write(Utf8(text), name);

    private protected string Write(byte[] bytes, string name = "table.csv")
    {
        File.WriteAllBytes(Folder[name], bytes);
        return Folder[name];
    }

    private protected PeakMatrix Import(string text, TableOptions options = null) => Import(Utf8(text), options);

    private protected PeakMatrix Import(byte[] bytes, TableOptions options = null) =>
        PeakTableReader.Read(Write(bytes), options ?? new(), Work);

    private protected PeakMatrix Attach(PeakMatrix matrix, params string[] paths) =>
        Attach(matrix, paths, new RegionColumn());

    private protected PeakMatrix Attach(PeakMatrix matrix, string[] paths, RegionColumn column, string sample = null)
    {
        var files = Array.ConvertAll(paths, path => RegionFileReader.Read(path, column, new(), Work));
        return RegionLabels.Attach(matrix, files, column.Label, sample, Work);
    }
}
