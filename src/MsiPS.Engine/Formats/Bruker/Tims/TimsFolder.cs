using MsiPS.Engine.Formats.Bruker.Sequences;
using MsiPS.Engine.Formats.Sqlite;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>The .d folder of a timsTOF run. Its files are found in any letter case.</summary>
/// <param name="MainPath">The folder.</param>
/// <param name="Kind">Its format.</param>
internal sealed record TimsFolder(string MainPath, TimsKind Kind) : IAcquisitionFiles
{
    private const string RecalibrationName = "calibration.sqlite";

    private static readonly TimsKind[] Kinds = [TimsKind.Tsf, TimsKind.Tdf];

    public string Name => Path.GetExtension(MainPath) is ".d" or ".D"
        ? Path.GetFileNameWithoutExtension(MainPath)
        : Path.GetFileName(MainPath);

    public bool Exists => Directory.Exists(MainPath);

    public string AnyFileInWords => $"a file in '{MainPath}'";

    /// <summary>
    /// Null where it is absent or empty: a program that merely looked for it may have left an empty one.
    /// </summary>
    public string? DatabasePath => Filled(FilesOf(MainPath), Kind.DatabaseName);

    public string? BinaryPath => Named(FilesOf(MainPath), Kind.BinaryName)?.FullName;

    /// <summary>Lock-mass and later calibrations.</summary>
    public string? RecalibrationPath => Named(FilesOf(MainPath), RecalibrationName)?.FullName;

    /// <summary>A -wal or -journal file that holds part of the database.</summary>
    public string? PendingLogPath =>
        Array.Find(FilesOf(MainPath), file => PendingLog.Is(file, Kind.DatabaseName))?.FullName;

    /// <summary>Whether the folder also holds a whole run of the other format, which is then not read.</summary>
    public bool HasBothKinds => Array.TrueForAll(Kinds, kind => Completeness(FilesOf(MainPath), kind) == 2);

    /// <summary>The run in a folder, or that of a database or _bin file; null for any other path.</summary>
    public static TimsFolder? Recognize(string path)
    {
        var name = Path.GetFileName(path);
        var isOwnFile = Array.Exists(Kinds, kind => IsSame(name, kind.DatabaseName) || IsSame(name, kind.BinaryName));
        var folder = isOwnFile && File.Exists(path) ? Path.GetDirectoryName(path)! : path;
        var files = FilesOf(folder);
        var best = Kinds.MaxBy(kind => Completeness(files, kind))!;
        return Completeness(files, best) > 0 ? new TimsFolder(folder, best) : null;
    }

    public IReadOnlyList<AcquisitionFile> List()
    {
        var database = DatabasePath ?? Path.Combine(MainPath, Kind.DatabaseName);
        List<AcquisitionFile> files = [new(Kind.DatabaseName, database)];
        if (BinaryPath is { } binary)
        {
            files.Add(new AcquisitionFile(Kind.BinaryName, binary));
        }

        if (RecalibrationPath is { } recalibration)
        {
            files.Add(new AcquisitionFile(RecalibrationName, recalibration));
        }

        return [.. files, .. SequenceFile.Beside(MainPath)];
    }

    public Incompleteness? FindMissingFile()
    {
        if (DatabasePath is not null && BinaryPath is not null)
        {
            return null;
        }

        var missing = DatabasePath is null ? Kind.DatabaseName : Kind.BinaryName;
        return new Incompleteness("TimsFilePending", $"'{MainPath}' has no {missing} yet.");
    }

    public Incompleteness? FindShortFile(Work work) => TimsReadiness.FindIncompleteness(this, work);

    public MsiException Lacks(string fileName) => new(
        "TimsFileNotFound",
        ErrorKind.ObjectNotFound,
        $"'{MainPath}' needs the file {fileName}, which is absent or empty. Copy the whole folder again.");

    /// <summary>How many of a run's two files are there. An empty database is none.</summary>
    private static int Completeness(FileInfo[] files, TimsKind kind) =>
        (Filled(files, kind.DatabaseName) is null ? 0 : 1) + (Named(files, kind.BinaryName) is null ? 0 : 1);

    private static FileInfo[] FilesOf(string folder)
    {
        try
        {
            return Directory.Exists(folder) ? new DirectoryInfo(folder).GetFiles() : [];
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            return [];
        }
    }

    private static string? Filled(FileInfo[] files, string name)
    {
        // A folder on Windows lists an outdated length for a file that is open, so it is asked for afresh.
        var file = Named(files, name);
        file?.Refresh();
        return file is { Exists: true, Length: > 0 } ? file.FullName : null;
    }

    private static FileInfo? Named(FileInfo[] files, string name) =>
        Array.Find(files, file => file.Name == name) ?? Array.Find(files, file => IsSame(file.Name, name));

    private static bool IsSame(string name, string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);
}
