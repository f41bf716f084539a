using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Batches.Finding;

/// <summary>Decides which acquisitions under a folder make up a batch.</summary>
internal sealed class BatchInputs(string folder, BatchFolder destination, Work work)
{
    /// <summary>How many of the acquisitions that are left out a warning names.</summary>
    private const int MostNamed = 5;

    private readonly string prefix = folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;

    public TimeSpan MinimumAge { get; init; } = Batch.DefaultMinimumAge;

    /// <summary>
    /// Given the raw acquisitions and every table, picks the tables that count. Without it none does, since most tables
    /// in a folder are regions, notes or results.
    /// </summary>
    public Func<List<BatchInput>, List<BatchInput>, IEnumerable<BatchInput>>? ChooseTables { get; init; }

    /// <summary>The path of a script that can read no other format; else null.</summary>
    public string? ScriptForImzmlOnly { get; init; }

    public static void CheckFolder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new MsiException(
                "FolderNotFound",
                ErrorKind.ObjectNotFound,
                $"There is no folder '{folder}'. "
                + "Give the folder that holds the acquisitions, and check that its drive is connected.");
        }
    }

    /// <summary>In the natural order of their paths.</summary>
    public List<BatchInput> All()
    {
        CheckFolder(folder);
        var found = AcquisitionSearch.Under(folder, work).FindAll(files => files.MainPath != destination.SummaryPath);
        List<BatchInput> raw =
            [.. found.Where(files => files is not PeakFile).Concat(RunsAround(found)).Select(ToInput)];
        var tables = ChooseTables?.Invoke(raw, [.. found.OfType<PeakFile>().Select(ToInput)]) ?? [];

        var inputs = ThoseReadable(new Exports(destination, MinimumAge).OnePerRun([.. raw, .. tables]));
        if (inputs.Count == 0)
        {
            var remedy = AcquisitionFormats.Recognize(folder) is null
                ? "A peak table counts only where -SampleSheet or -Acquisition names it."
                : "It is one itself: give the folder that holds it.";
            work.Warn("NoAcquisitions", $"There is no acquisition under '{folder}'. {remedy}");
        }

        return [.. inputs.OrderBy(input => input.Source, NaturalOrder.Instance)];
    }

    /// <param name="names">Full paths, or paths below the folder, in any letter case.</param>
    public List<BatchInput> Named(string[] names)
    {
        CheckFolder(folder);
        var paths = names.Select(name => AsOnDisk(Path.GetFullPath(Path.Combine(folder, name))));
        return [.. paths.Select(Recognize).DistinctBy(files => files.MainPath).Select(ToInput)];
    }

    /// <summary>A search passes over a flex run with an export among its spots, but it may have a result.</summary>
    private IEnumerable<IAcquisitionFiles> RunsAround(List<IAcquisitionFiles> found)
    {
        var holders = found.OfType<ImzmlPair>()
            .Select(export => Path.GetDirectoryName(export.MainPath)!)
            .Where(holder => holder.Length > prefix.Length)
            .Except(found.Select(files => files.MainPath))
            .ToHashSet();
        return holders.Select(holder => AcquisitionFormats.Recognize(holder))
            .OfType<IAcquisitionFiles>()
            .Where(run => holders.Contains(run.MainPath))
            .DistinctBy(run => run.MainPath);
    }

    private IAcquisitionFiles Recognize(string path)
    {
        if (AcquisitionFormats.Recognize(path) is { } files)
        {
            return files;
        }

        if (!PeakFile.HasEnding(path) || !File.Exists(path))
        {
            throw OutsideBatch(path);
        }

        return new PeakFile(path);
    }

    /// <summary>A result's name comes from the path, so another spelling of it would make a second result.</summary>
    private string AsOnDisk(string path)
    {
        var onDisk = folder;
        foreach (var part in RelativePath(path).Split(['/'], StringSplitOptions.RemoveEmptyEntries))
        {
            var entries = Directory.Exists(onDisk) ? Directory.GetFileSystemEntries(onDisk) : [];
            var alike = entries.Select(Path.GetFileName)
                .Where(name => part.Equals(name, StringComparison.OrdinalIgnoreCase))
                .ToList();
            onDisk = Path.Combine(onDisk, alike is [{ } only] ? only : part);
        }

        return onDisk;
    }

    private string RelativePath(string path)
    {
        if (!path.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        {
            throw OutsideBatch(path);
        }

        return path.Substring(prefix.Length).Replace(Path.DirectorySeparatorChar, '/');
    }

    private BatchInput ToInput(IAcquisitionFiles files)
    {
        var relativePath = RelativePath(files.MainPath);
        return new BatchInput(files, ResultKeys.For(files, relativePath, destination), relativePath);
    }

    private List<BatchInput> ThoseReadable(List<BatchInput> inputs)
    {
        var others = inputs.FindAll(input => input.Files is not ImzmlPair);
        if (ScriptForImzmlOnly is null || others.Count == 0)
        {
            return inputs;
        }

        work.Warn(
            "ScriptReadsOnlyImzml",
            $"'{ScriptForImzmlOnly}' imports with Import-MsiImzml, so these are left out: "
            + $"{Prose.Quoted(others.Select(input => input.RelativePath), MostNamed)}. "
            + "Use Import-MsiAcquisition in it to take every raw format.");
        return [.. inputs.Except(others)];
    }

    private MsiException OutsideBatch(string path) => new(
        "AcquisitionOutsideBatch",
        ErrorKind.InvalidArgument,
        $"'{path}' is no acquisition under '{folder}'. Name one that is.");
}
