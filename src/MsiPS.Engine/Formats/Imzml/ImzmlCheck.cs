using System.Security.Cryptography;
using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>Finds everything that is wrong with a file, by reading it as an import does and going on after each fault where it can.</summary>
internal sealed class ImzmlCheck
{
    private const int PixelsInBlock = 16;

    /// <summary>An import goes on after these, but the numbers that it reads may be another file's.</summary>
    private static readonly string[] GraveWarnings = ["UuidMismatch", "ExportInterrupted"];

    private readonly List<(string Id, string Message, ProblemSeverity Severity)> found = [];
    private readonly Work work;

    private ImzmlCheck(Work outer) => work = new(new ProgressOnly(outer), outer.Cancellation) { ThreadLimit = outer.ThreadLimit };

    /// <summary>Errors come first.</summary>
    public static List<ImzmlProblem> Problems(string path, bool verifyChecksums, Work work)
    {
        var check = new ImzmlCheck(work);
        check.Try(() => check.Run(path, verifyChecksums));
        var warnings = check.work.Warnings.Select(warning => (
            warning.Id,
            Message: warning.Text.Remove(warning.Text.Length - $" [{warning.Id}]".Length),
            Severity: GraveWarnings.Contains(warning.Id) ? ProblemSeverity.Error : ProblemSeverity.Warning));
        return
        [
            .. check.found.Concat(warnings).Where(each => each.Id is not ("SpectraSalvaged" or "HeaderSalvaged"))
                .GroupBy(each => each.Id, (_, same) => same.First())
                .OrderByDescending(each => each.Severity)
                .Select(each => new ImzmlProblem { Path = path, Severity = each.Severity, Id = each.Id, Message = each.Message }),
        ];
    }

    private void Run(string path, bool verifyChecksums)
    {
        var header = ImzmlHeader.Read(path, work);
        if (header.StatedSpectrumCount is { } stated && stated != header.Spectra.Count)
        {
            work.Warn(
                "SpectrumCountWrong",
                Invariant($"'{path}' announces {stated:N0} spectra but lists {header.Spectra.Count:N0}. ")
                + "Check that no part of the image is missing.");
        }

        using var ibd = IbdFile.Open(header, work);
        found.AddRange(new IbdLayout(ibd).Faults(includeSalvageable: true).Select(Problem));
        Try(() => ReadPixels(ibd, new() { Salvage = true }));
        if (verifyChecksums)
        {
            VerifyChecksums(ibd);
        }
    }

    private void ReadPixels(IbdFile ibd, ReadOptions options)
    {
        try
        {
            var file = new ImzmlFile(ibd, options, work);
            work.ForBlocks("Checking spectra", file.PixelCount, PixelsInBlock, file.NewReader, (first, count, reader) =>
            {
                for (var pixel = first; pixel < first + count; pixel++)
                {
                    reader.Read(pixel);
                }
            });
        }
        catch (MsiException mixed) when (mixed.ErrorId is "MixedPolarities" or "MixedMsLevels")
        {
            found.Add((mixed.ErrorId, mixed.Message, ProblemSeverity.Warning));
            var spectra = ibd.WholeSpectra(salvage: true, work).Select(index => ibd.Header.Spectra[index]);
            var choices = mixed.ErrorId == "MixedPolarities"
                ? [options with { Polarity = Polarity.Positive }, options with { Polarity = Polarity.Negative }]
                : spectra.Where(each => options.Polarity == Polarity.Unknown || each.Polarity == options.Polarity)
                    .Select(each => each.MsLevel).Distinct().Select(level => options with { MsLevel = level }).ToList();
            choices.ForEach(choice => ReadPixels(ibd, choice));
        }
    }

    private void VerifyChecksums(IbdFile ibd)
    {
        if (ibd.Header.Checksums.Count == 0)
        {
            work.Warn("ChecksumMissing", $"'{ibd.Header.Path}' states no checksum, so its ibd cannot be verified.");
        }

        var mismatches = ibd.Header.Checksums.Select(stated => Mismatch(ibd, stated.Key, stated.Value)).OfType<string>().ToList();
        if (mismatches.Count > 0)
        {
            // Cardinal adds its own checksum and keeps that of the file which it read. One that matches proves the ibd whole.
            found.Add(mismatches.Count < ibd.Header.Checksums.Count
                ? ("ChecksumStale", $"{mismatches[0]} Another checksum matches, so the ibd is whole.", ProblemSeverity.Warning)
                : ("ChecksumMismatch", $"{mismatches[0]} The ibd changed after its export: copy or export it again.", ProblemSeverity.Error));
        }
    }

    private string? Mismatch(IbdFile ibd, Term term, string stated)
    {
        var algorithm = term switch { Term.Md5 => HashAlgorithmName.MD5, Term.Sha1 => HashAlgorithmName.SHA1, _ => HashAlgorithmName.SHA256 };
        using var stream = File.OpenRead(ibd.Path);
        var actual = IbdChecksum.Compute(stream, algorithm, work);
        return actual.Equals(stated, StringComparison.OrdinalIgnoreCase)
            ? null
            : $"The {algorithm.Name} checksum of '{ibd.Path}' is {actual}, but its imzML states {stated}.";
    }

    private static (string, string, ProblemSeverity) Problem(MsiException fault) => (fault.ErrorId, fault.Message, ProblemSeverity.Error);

    private void Try(Action step)
    {
        try
        {
            step();
        }
        catch (MsiException fault)
        {
            found.Add(Problem(fault));
        }
    }

    /// <summary>Warnings become rows here, so they are not shown as well.</summary>
    private sealed class ProgressOnly(Work outer) : IWorkListener
    {
        private const int Steps = 1000;

        public void Warning(string message)
        {
        }

        public void Verbose(string message)
        {
        }

        public void Progress(string activity, double fraction) => outer.Progress(activity, (long)(fraction * Steps), Steps);
    }
}
