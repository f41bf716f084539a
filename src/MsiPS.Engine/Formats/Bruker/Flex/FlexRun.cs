using MsiPS.Engine.Formats.Bruker.Sequences;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats.Bruker.Flex;

/// <summary>A folder of flex spectra: a run, one of its spots, or one spectrum.</summary>
/// <param name="MainPath">The folder.</param>
internal sealed record FlexRun(string MainPath) : IAcquisitionFiles
{
    /// <summary>A part of a run has its spot's name, since every spectrum's folder is 1SRef or 1SLin.</summary>
    public string Name => FlexFolder.SpotAround(Folder) is { } spot && !IsWholeRun ? spot.Name : Folder.Name;

    public bool Exists => Directory.Exists(MainPath);

    public string AnyFileInWords => $"a file in '{MainPath}'";

    /// <summary>Whether its subfolders are spots.</summary>
    public bool IsWholeRun => Exists && FlexFolder.SpotsIn(Folder).Any();

    private DirectoryInfo Folder => new(MainPath);

    /// <summary>
    /// In the natural order of their paths, whole or not. Of an image only its pixels, and not a calibrant's spot.
    /// </summary>
    /// <param name="work">Is told of spectra that are left out.</param>
    public List<FlexFolder> Spectra(Work work)
    {
        var all = new List<FlexFolder>();
        foreach (var folder in FlexFolder.Under(Folder))
        {
            work.Progress("Listing spectra", 0, 1);
            all.Add(folder);
        }

        var isImage = all.Exists(folder => folder.Position is not null);
        bool IsLeftOut(FlexFolder folder) => (isImage && folder.Position is null) || HoldsFurtherFolders(folder);
        var parts = all.OrderBy(folder => folder.Path, NaturalOrder.Instance).ToLookup(IsLeftOut);
        if (parts[true].Any())
        {
            work.Warn(
                "FlexSpectraLeftOut",
                $"{Prose.Quoted(parts[true].Select(folder => folder.Path), most: 3)} was left out, as a folder of "
                + "tandem spectra, or as a spot that is no pixel of the image. Get-MsiSpectrum reads such a spot.");
        }

        return [.. parts[false]];
    }

    /// <summary>
    /// A run may have 200,000 files. The newest acqu and fid stand for them all, and their roles count the spectra, so
    /// that a new spot, a lost one and a recalibration each show.
    /// </summary>
    public IReadOnlyList<AcquisitionFile> List()
    {
        var spectra = Spectra(new Work()).FindAll(folder => folder.MissingFile is null);
        IEnumerable<AcquisitionFile> Newest(string kind, Func<FlexFolder, string> pathOf) => spectra.Select(pathOf)
            .OrderByDescending(File.GetLastWriteTimeUtc)
            .Take(1)
            .Select(path => new AcquisitionFile(Invariant($"newest {kind} of {spectra.Count}"), path));

        return
        [
            .. Newest("acqu", folder => folder.Acqu),
            .. Newest("fid", folder => folder.Fid),
            .. SequenceFile.Beside(MainPath),
        ];
    }

    public Incompleteness? FindMissingFile()
    {
        var missing = Spectra(new Work()).Select(folder => folder.MissingFile).OfType<string>().FirstOrDefault();
        return missing is null ? null : new("FlexRunIncomplete", $"'{MainPath}' has no '{missing}' yet.");
    }

    public Incompleteness? FindShortFile(Work work)
    {
        // Warnings are left to the analysis, which reads the same files.
        var silent = new Work(null, work.Cancellation) { ThreadLimit = work.ThreadLimit };
        try
        {
            _ = new FlexStore(this, salvage: false, silent);
            return null;
        }
        catch (MsiException fault)
        {
            // Any other fault is for the analysis to report.
            return fault.ErrorId == "FlexRunIncomplete" ? new(fault.ErrorId, fault.Message) : null;
        }
    }

    /// <summary>As LIFT spectra do, which lie a level deeper.</summary>
    private static bool HoldsFurtherFolders(FlexFolder folder) =>
        !folder.HasAnyFile && Directory.EnumerateDirectories(folder.Path).Any(
            inner => new FlexFolder(inner, SpotName: null).HasAnyFile);
}
