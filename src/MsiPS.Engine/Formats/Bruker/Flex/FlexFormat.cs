using MsiPS.Engine.Spectra;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Bruker.Flex;

/// <summary>The folders of Bruker's autoflex, ultraflex and their like: an acqu and a fid for each spectrum.</summary>
internal sealed class FlexFormat : AcquisitionFormat
{
    /// <summary>Acquisitions of other formats, which a folder of spots would hide from a search.</summary>
    private static readonly string[] OtherExtensions = [".imzML", ".d", ".t2m"];

    public override string Name => "Flex";

    public override IAcquisitionFiles? Recognize(string path)
    {
        var isFile = FlexFolder.IsSpectrumFile(path) && File.Exists(path);
        var folder = isFile ? Path.GetDirectoryName(path) : path;
        try
        {
            var hasSpectra = Directory.Exists(folder) && FlexFolder.Under(new(folder)).Any(each => each.HasAnyFile);
            return hasSpectra ? new FlexRun(folder!) : null;
        }
        catch (Exception failure) when (failure.IsFileFailure())
        {
            return null;
        }
    }

    /// <summary>Only a whole run, and not where its export or another acquisition lies among its spots.</summary>
    public override bool IsFoundBySearch(string mainPath)
    {
        static bool IsOther(string entry) =>
            OtherExtensions.Contains(Path.GetExtension(entry), StringComparer.OrdinalIgnoreCase);
        return new FlexRun(mainPath).IsWholeRun && !Directory.EnumerateFileSystemEntries(mainPath).Any(IsOther);
    }

    public override SpectrumList List(string mainPath, Work work) =>
        new FlexStore(new FlexRun(mainPath), salvage: true, work).List;

    public override SpectrumStore Open(string mainPath, ReadOptions options, Work work) =>
        new FlexStore(new FlexRun(mainPath), options.Salvage, work);
}
