namespace MsiPS.Engine.Spectra.Stored;

/// <summary>
/// Gathers what is wrong with an acquisition, by reading it as an import does and going on after each fault if it can.
/// </summary>
internal sealed class ProblemList(string path, string name, Work outer)
{
    /// <summary>The pixels that a thread takes at a time: few, so that long spectra still show progress.</summary>
    private const int PixelsInBlock = 16;

    private readonly List<AcquisitionProblem> found = [];

    /// <summary>Its warnings become problems.</summary>
    public Work Work { get; } = new(new ProgressOnly(outer), outer.Cancellation) { ThreadLimit = outer.ThreadLimit };

    /// <summary>
    /// The warnings that count as errors: an import goes on after them, but its numbers may be wrong.
    /// </summary>
    public HashSet<string> GraveWarnings { get; } = [];

    public void Add(ProblemSeverity severity, string id, string message) => found.Add(
        new AcquisitionProblem { Dataset = name, Path = path, Severity = severity, Id = id, Message = message });

    /// <summary>Whether the step ended without an error.</summary>
    public bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (MsiException fault)
        {
            Add(ProblemSeverity.Error, fault.ErrorId, fault.Message);
            return false;
        }
    }

    /// <summary>Reads every spectrum and, after an error, those that can be salvaged.</summary>
    /// <param name="open">Opens the store, with salvage or without.</param>
    public void ReadAll(Func<bool, SpectrumStore> open)
    {
        void Read(bool salvage)
        {
            using var store = open(salvage);
            if (!store.List.HasPositions)
            {
                var noImage = store.List.NoImage();
                Add(ProblemSeverity.Warning, noImage.ErrorId, noImage.Message);
            }

            ReadEveryChoice(store, new ReadOptions());
        }

        if (!Try(() => Read(salvage: false)))
        {
            Try(() => Read(salvage: true));
        }
    }

    /// <summary>Where an import would ask for a polarity, a level or a precursor, this reads each.</summary>
    public void ReadEveryChoice(SpectrumStore store, ReadOptions options)
    {
        try
        {
            ReadPixels(new StoredAcquisition(store, options, Work));
        }
        catch (MsiException mixed) when (mixed.ErrorId == "MixedPolarities")
        {
            Add(ProblemSeverity.Warning, mixed.ErrorId, mixed.Message);
            ReadEveryChoice(store, options with { Polarity = Polarity.Positive });
            ReadEveryChoice(store, options with { Polarity = Polarity.Negative });
        }
        catch (MsiException mixed) when (mixed.ErrorId == "MixedMsLevels")
        {
            Add(ProblemSeverity.Warning, mixed.ErrorId, mixed.Message);
            var levels = SpectraOf(store, options).Select(index => store.List.Spectra[index].MsLevel);
            foreach (var level in levels.Distinct())
            {
                ReadEveryChoice(store, options with { MsLevel = level });
            }
        }
        catch (MsiException mixed) when (mixed.ErrorId == "MixedPrecursors")
        {
            Add(ProblemSeverity.Warning, mixed.ErrorId, mixed.Message);
            foreach (var precursor in Precursors.Group(store.List, SpectraOf(store, options)))
            {
                ReadEveryChoice(store, options with { PrecursorMz = precursor.Mz });
            }
        }
    }

    /// <summary>The first problem of each kind. Errors come first.</summary>
    public List<AcquisitionProblem> Finish()
    {
        // The check salvages only in order to go on. The fault that made it do so is listed by itself.
        foreach (var warning in Work.Warnings.Where(warning => warning.Id != "SpectraSalvaged"))
        {
            var idSuffix = $" [{warning.Id}]";
            var message = warning.Text.Remove(warning.Text.Length - idSuffix.Length);
            var severity = GraveWarnings.Contains(warning.Id) ? ProblemSeverity.Error : ProblemSeverity.Warning;
            Add(severity, warning.Id, message);
        }

        return [.. found.DistinctBy(problem => problem.Id).OrderByDescending(problem => problem.Severity)];
    }

    /// <summary>Those of the polarity and the level that are chosen so far.</summary>
    private static int[] SpectraOf(SpectrumStore store, ReadOptions options) => Array.FindAll(store.Readable, index =>
    {
        var spectrum = store.List.Spectra[index];
        var hasPolarity = options.Polarity == Polarity.Unknown || spectrum.Polarity == options.Polarity;
        return hasPolarity && (options.MsLevel is null || spectrum.MsLevel == options.MsLevel);
    });

    private void ReadPixels(StoredAcquisition file)
    {
        Work.ForBlocks("Checking spectra", file.PixelCount, PixelsInBlock, file.NewReader, (first, count, reader) =>
        {
            for (var pixel = first; pixel < first + count; pixel++)
            {
                reader.Read(pixel);
            }
        });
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
