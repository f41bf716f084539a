using MsiPS.Engine.Formats.Analyze;
using MsiPS.Engine.Formats.Bruker.Flex;
using MsiPS.Engine.Formats.Bruker.Sequences;
using MsiPS.Engine.Formats.Bruker.Tims;
using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Spectra;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats;

/// <summary>The one place that knows which formats of raw spectra there are.</summary>
internal static class AcquisitionFormats
{
    private static readonly ImzmlFormat Imzml = new();

    /// <summary>The first that recognises a path has it.</summary>
    private static readonly AcquisitionFormat[] All =
    [
        Imzml,
        new TimsFormat(TimsKind.Tsf),
        new TimsFormat(TimsKind.Tdf),
        new AnalyzeFormat(),
        new FlexFormat(),
    ];

    /// <summary>The acquisition that a path names; null for any other path. An imzML file need not be there.</summary>
    public static IAcquisitionFiles? Recognize(string path) => Find(path)?.Files;

    /// <summary>The acquisition whose main path is this entry of a folder; null for any other entry.</summary>
    public static IAcquisitionFiles? Recognize(FileSystemInfo entry) =>
        AtMainPath(entry.FullName) is { } found && found.Format.IsFoundBySearch(entry.FullName) ? found.Files : null;

    /// <summary>Whether a wildcard for acquisitions takes this folder.</summary>
    public static bool IsRawFolder(string path) =>
        AtMainPath(Path.GetFullPath(path)) is not null || ForeignFormats.Describe(path) is not null;

    /// <summary>Names the right cmdlets, where one that reads single files is given another format.</summary>
    public static void RefuseOtherThanImzml(string path)
    {
        var advice = Find(path)?.Format switch
        {
            null => ForeignFormats.Describe(path),
            ImzmlFormat => null,
            var other => $"'{path}' is a raw acquisition in the format {other.Name}. Read it with "
                + "Import-MsiAcquisition, Get-MsiAcquisition or Test-MsiAcquisition.",
        };
        if (advice is not null)
        {
            var id = Directory.Exists(path) ? "PathIsFolder" : "NotImzml";
            throw new MsiException(id, ErrorKind.InvalidArgument, advice);
        }
    }

    /// <summary>Refuses what cannot be read rightly. Repairs become warnings, now and while reading.</summary>
    public static StoredAcquisition Open(string path, ReadOptions options, Work work) =>
        StoredAcquisition.AsImage(OpenStore(path, options, work), options, work);

    public static SpectrumStore OpenStore(string path, ReadOptions options, Work work)
    {
        var (format, files) = Require(path);
        if (options.ScanRange is not null && !format.HasScans)
        {
            throw new MsiException(
                "ScanRangeNotSupported",
                ErrorKind.InvalidArgument,
                $"'{files.MainPath}' is {format.Name}, and only TDF has mobility scans. Leave out -ScanRange.");
        }

        return format.Open(files.MainPath, options, work);
    }

    public static IEnumerable<Spectrum> ReadSpectra(
        string path, PositionFilter positions, ReadOptions options, Work work)
    {
        using var store = OpenStore(path, options, work);
        foreach (var spectrum in StoredSpectra.Read(store, positions, work))
        {
            yield return spectrum;
        }
    }

    public static AcquisitionInfo Describe(string path, Work work)
    {
        var (format, files) = Require(path);
        return AcquisitionSummary.Describe(format.List(files.MainPath, work), format.Name, work);
    }

    /// <summary>The first problem of each kind. Errors come first.</summary>
    public static List<AcquisitionProblem> Problems(string path, bool verifyChecksums, Work work)
    {
        var (format, files) = Require(path);
        var problems = new ProblemList(files.MainPath, files.Name, work);
        problems.Try(() => format.Check(files.MainPath, verifyChecksums, problems));
        return problems.Finish();
    }

    private static Recognized? AtMainPath(string path) =>
        Find(path) is { Files.Exists: true } found && found.Files.MainPath == path ? found : null;

    private static Recognized? Find(string path)
    {
        var named = SequenceFile.AcquisitionOf(path) ?? Path.TrimEndingDirectorySeparator(path);
        foreach (var format in All)
        {
            if (format.Recognize(named) is { } files)
            {
                return new Recognized(format, files);
            }
        }

        return null;
    }

    /// <summary>A file that no format claims is tried as imzML, whatever its extension.</summary>
    private static Recognized Require(string path)
    {
        if (Find(path) is { } recognized)
        {
            return recognized;
        }

        if (ForeignFormats.Describe(path) is { } foreign)
        {
            throw new MsiException("FormatNotSupported", ErrorKind.NotImplemented, foreign);
        }

        if (Directory.Exists(path))
        {
            throw new MsiException(
                "PathIsFolder",
                ErrorKind.InvalidArgument,
                $"'{path}' is a folder, but no acquisition. Give one that is in it, or a wildcard such as *.d.");
        }

        return new Recognized(Imzml, new ImzmlPair(path));
    }

    private sealed record Recognized(AcquisitionFormat Format, IAcquisitionFiles Files);
}
