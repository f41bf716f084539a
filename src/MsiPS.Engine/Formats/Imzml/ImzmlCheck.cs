using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>Finds everything that is wrong with an imzML file and its ibd.</summary>
internal static class ImzmlCheck
{
    /// <summary>The first problem of each kind. Errors come first.</summary>
    public static List<ImzmlProblem> Problems(string path, bool verifyChecksums, Work work)
    {
        var problems = new ProblemList(path, Path.GetFileNameWithoutExtension(path), work);
        problems.Try(() => Run(path, verifyChecksums, problems));
        return problems.Finish().ConvertAll(problem =>
            new ImzmlProblem { Path = path, Severity = problem.Severity, Id = problem.Id, Message = problem.Message });
    }

    public static void Run(string path, bool verifyChecksums, ProblemList problems)
    {
        // The numbers that an import reads after these may be another file's.
        problems.GraveWarnings.UnionWith(["UuidMismatch", "ExportInterrupted"]);

        var work = problems.Work;
        var header = ImzmlHeader.Read(path, work);
        if (header.StatedSpectrumCount is { } stated && stated != header.Spectra.Count)
        {
            work.Warn(
                "SpectrumCountWrong",
                Invariant($"'{path}' announces {stated:N0} spectra but lists {header.Spectra.Count:N0}. ")
                + "Check that no part of the image is missing.");
        }

        using var ibd = IbdFile.Open(header, work);
        foreach (var fault in new IbdLayout(ibd).Faults(includeSalvageable: true))
        {
            problems.Add(ProblemSeverity.Error, fault.ErrorId, fault.Message);
        }

        problems.Try(() => problems.ReadEveryChoice(new ImzmlStore(ibd, salvage: true, work), new ReadOptions()));
        if (verifyChecksums)
        {
            VerifyChecksums(ibd, problems);
        }
    }

    private static void VerifyChecksums(IbdFile ibd, ProblemList problems)
    {
        var statedCount = ibd.Header.Checksums.Count;
        if (statedCount == 0)
        {
            problems.Work.Warn(
                "ChecksumMissing", $"'{ibd.Header.Path}' states no checksum, so its ibd cannot be verified.");
            return;
        }

        var mismatches = IbdChecksum.Mismatches(ibd, problems.Work);
        if (mismatches.Count == statedCount)
        {
            const string advice = "The ibd changed after its export: copy or export it again.";
            problems.Add(ProblemSeverity.Error, "ChecksumMismatch", $"{mismatches[0]} {advice}");
        }
        else if (mismatches.Count > 0)
        {
            // Cardinal adds its own checksum, and keeps that of the file which it read.
            const string reassurance = "Another checksum matches, so the ibd is whole.";
            problems.Add(ProblemSeverity.Warning, "ChecksumStale", $"{mismatches[0]} {reassurance}");
        }
    }
}
