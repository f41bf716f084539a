using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pairing;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>An imzML file and the ibd beside it.</summary>
/// <param name="MainPath">The imzML file.</param>
internal sealed record ImzmlPair(string MainPath) : IAcquisitionFiles
{
    private const string ImzmlRole = "imzml";
    private const string IbdRole = "ibd";

    public string Name => Path.GetFileNameWithoutExtension(MainPath);

    public bool Exists => File.Exists(MainPath);

    public string AnyFileInWords => $"'{MainPath}' or its ibd";

    public static bool IsMainPath(string path) => path.EndsWith(".imzML", StringComparison.OrdinalIgnoreCase);

    public IReadOnlyList<AcquisitionFile> List()
    {
        List<AcquisitionFile> files = [new(ImzmlRole, MainPath)];
        if (IbdPaths.Find(MainPath) is { } ibd)
        {
            files.Add(new AcquisitionFile(IbdRole, ibd));
        }

        return files;
    }

    public Incompleteness? FindMissingFile()
    {
        var hasIbd = IbdPaths.Find(MainPath) is not null;
        return hasIbd ? null : new Incompleteness("IbdPending", $"'{MainPath}' has no ibd beside it yet.");
    }

    public Incompleteness? FindShortFile(Work work)
    {
        // Warnings are left to the analysis, which reads the same header.
        var silent = new Work(null, work.Cancellation);
        try
        {
            using var ibd = IbdFile.Open(ImzmlHeader.Read(MainPath, silent, salvage: false), silent);
            ibd.WholeSpectra(salvage: false, silent);
            return null;
        }
        catch (MsiException fault) when (fault.ErrorId == "IbdTooShort")
        {
            return new Incompleteness(
                "IbdIncomplete",
                $"The ibd of '{MainPath}' is shorter than its header needs. If it stays so, copy it again.");
        }
        catch (MsiException)
        {
            // Any other fault is for the analysis to report, or to get round with options of its own.
            return null;
        }
    }
}
