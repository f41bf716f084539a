using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pixels;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>
/// Finds everything that is wrong with a file, by reading it as an import does and going on after each fault if it can.
/// </summary>
internal sealed class ImzmlCheck
{
    /// <summary>The pixels that a thread takes at a time: few, so that long spectra still show progress.</summary>
    private const int PixelsInBlock = 16;

    /// <summary>An import goes on after these, but the numbers that it reads may be another file's.</summary>
    private static readonly string[] GraveWarnings = ["UuidMismatch", "ExportInterrupted"];

    private readonly List<ImzmlProblem> found = [];
    private readonly string path;
    private readonly Work work;

    private ImzmlCheck(string path, Work outer)
    {
        this.path = path;
        work = new Work(new ProgressOnly(outer), outer.Cancellation) { ThreadLimit = outer.ThreadLimit };
    }

    /// <summary>The first problem of each kind. Errors come first.</summary>
    public static List<ImzmlProblem> Problems(string path, bool verifyChecksums, Work work)
    {
        var check = new ImzmlCheck(path, work);
        check.Try(() => check.Run(verifyChecksums));
        check.AddWarnings();
        return [.. check.found.DistinctBy(problem => problem.Id).OrderByDescending(problem => problem.Severity)];
    }

    private void Run(bool verifyChecksums)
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
        foreach (var fault in new IbdLayout(ibd).Faults(includeSalvageable: true))
        {
            Add(ProblemSeverity.Error, fault.ErrorId, fault.Message);
        }

        Try(() => ReadEveryChoice(ibd, new ReadOptions { Salvage = true }));
        if (verifyChecksums)
        {
            VerifyChecksums(ibd);
        }
    }

    /// <summary>Where an import would ask for a polarity, a level or a precursor, this reads each.</summary>
    private void ReadEveryChoice(IbdFile ibd, ReadOptions options)
    {
        try
        {
            ReadPixels(new ImzmlFile(ibd, options, work));
        }
        catch (MsiException mixed) when (mixed.ErrorId == "MixedPolarities")
        {
            Add(ProblemSeverity.Warning, mixed.ErrorId, mixed.Message);
            ReadEveryChoice(ibd, options with { Polarity = Polarity.Positive });
            ReadEveryChoice(ibd, options with { Polarity = Polarity.Negative });
        }
        catch (MsiException mixed) when (mixed.ErrorId == "MixedMsLevels")
        {
            Add(ProblemSeverity.Warning, mixed.ErrorId, mixed.Message);
            var levels = SpectraOf(ibd, options).Select(index => ibd.Header.Spectra[index].MsLevel);
            foreach (var level in levels.Distinct())
            {
                ReadEveryChoice(ibd, options with { MsLevel = level });
            }
        }
        catch (MsiException mixed) when (mixed.ErrorId == "MixedPrecursors")
        {
            Add(ProblemSeverity.Warning, mixed.ErrorId, mixed.Message);
            foreach (var precursor in Precursors.Group(ibd.Header, SpectraOf(ibd, options)))
            {
                ReadEveryChoice(ibd, options with { PrecursorMz = precursor.Mz });
            }
        }
    }

    /// <summary>Those of the polarity and the level that are chosen so far.</summary>
    private int[] SpectraOf(IbdFile ibd, ReadOptions options) =>
        Array.FindAll(ibd.WholeSpectra(salvage: true, work), index =>
        {
            var spectrum = ibd.Header.Spectra[index];
            var hasPolarity = options.Polarity == Polarity.Unknown || spectrum.Polarity == options.Polarity;
            return hasPolarity && (options.MsLevel is null || spectrum.MsLevel == options.MsLevel);
        });

    private void ReadPixels(ImzmlFile file)
    {
        work.ForBlocks("Checking spectra", file.PixelCount, PixelsInBlock, file.NewReader, (first, count, reader) =>
        {
            for (var pixel = first; pixel < first + count; pixel++)
            {
                reader.Read(pixel);
            }
        });
    }

    private void VerifyChecksums(IbdFile ibd)
    {
        var statedCount = ibd.Header.Checksums.Count;
        if (statedCount == 0)
        {
            work.Warn("ChecksumMissing", $"'{path}' states no checksum, so its ibd cannot be verified.");
            return;
        }

        var mismatches = IbdChecksum.Mismatches(ibd, work);
        if (mismatches.Count == statedCount)
        {
            const string advice = "The ibd changed after its export: copy or export it again.";
            Add(ProblemSeverity.Error, "ChecksumMismatch", $"{mismatches[0]} {advice}");
        }
        else if (mismatches.Count > 0)
        {
            // Cardinal adds its own checksum, and keeps that of the file which it read.
            const string reassurance = "Another checksum matches, so the ibd is whole.";
            Add(ProblemSeverity.Warning, "ChecksumStale", $"{mismatches[0]} {reassurance}");
        }
    }

    private void AddWarnings()
    {
        // The check salvages only in order to go on. The fault that made it do so is listed by itself.
        foreach (var warning in work.Warnings.Where(warning => warning.Id != "SpectraSalvaged"))
        {
            var idSuffix = $" [{warning.Id}]";
            var message = warning.Text.Remove(warning.Text.Length - idSuffix.Length);
            var severity = GraveWarnings.Contains(warning.Id) ? ProblemSeverity.Error : ProblemSeverity.Warning;
            Add(severity, warning.Id, message);
        }
    }

    private void Add(ProblemSeverity severity, string id, string message) =>
        found.Add(new ImzmlProblem { Path = path, Severity = severity, Id = id, Message = message });

    private void Try(Action step)
    {
        try
        {
            step();
        }
        catch (MsiException fault)
        {
            Add(ProblemSeverity.Error, fault.ErrorId, fault.Message);
        }
    }

    /// <summary>Warnings become rows here, so they are not shown as well.</summary>
    private sealed class ProgressOnly(Work outer) : IWorkListener
    {
        /// <summary>Progress is passed on in whole steps, finer than any bar shows.</summary>
        private const int Steps = 1000;

        public void Warning(string message)
        {
        }

        public void Verbose(string message)
        {
        }

        public void Progress(string activity, double fraction) =>
            outer.Progress(activity, (long)(fraction * Steps), Steps);
    }
}
