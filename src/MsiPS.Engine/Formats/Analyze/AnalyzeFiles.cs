using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats.Analyze;

/// <summary>The three files of one name: the header (.hdr), the m/z (.t2m) and the spectra (.img).</summary>
/// <param name="MainPath">The header.</param>
internal sealed record AnalyzeFiles(string MainPath) : IAcquisitionFiles
{
    public const string HeaderExtension = ".hdr";
    public const string AxisExtension = ".t2m";
    public const string SpectraExtension = ".img";

    public string Name => Path.GetFileNameWithoutExtension(MainPath);

    public bool Exists => File.Exists(MainPath);

    public string AnyFileInWords => $"'{MainPath}', its .t2m or its .img";

    public string AxisPath => Sibling(MainPath, AxisExtension);

    public string SpectraPath => Sibling(MainPath, SpectraExtension);

    /// <summary>Null where all are there.</summary>
    public string? MissingFile => Array.Find([MainPath, AxisPath, SpectraPath], path => !File.Exists(path));

    /// <summary>The file of the same name with another extension, in capitals if it is there so.</summary>
    public static string Sibling(string path, string extension)
    {
        var small = Path.ChangeExtension(path, extension);
        var capitals = Path.ChangeExtension(path, extension.ToUpperInvariant());
        return !File.Exists(small) && File.Exists(capitals) ? capitals : small;
    }

    public IReadOnlyList<AcquisitionFile> List()
    {
        AcquisitionFile[] others = [new("t2m", AxisPath), new("img", SpectraPath)];
        return [new AcquisitionFile("hdr", MainPath), .. others.Where(file => File.Exists(file.Path))];
    }

    public Incompleteness? FindMissingFile() =>
        MissingFile is { } path ? new("AnalyzeIncomplete", $"'{MainPath}' has no '{path}' beside it yet.") : null;

    public Incompleteness? FindShortFile(Work work)
    {
        try
        {
            // Warnings are left to the analysis, which reads the same header.
            new AnalyzeStore(this, salvage: false, new Work(null, work.Cancellation)).Dispose();
            return null;
        }
        catch (MsiException fault)
        {
            // Any other fault is for the analysis to report.
            return fault.ErrorId == "AnalyzeIncomplete" ? new(fault.ErrorId, fault.Message) : null;
        }
    }
}
