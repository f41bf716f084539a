using MsiPS.Engine.Spectra;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>The frames of a timsTOF run, with its _bin file open.</summary>
internal sealed class TimsStore : SpectrumStore
{
    /// <summary>The frames that a thread takes at a time: few, so that profiles still show progress.</summary>
    private const int FramesInBlock = 16;

    private readonly Dictionary<int, MzCalibration> calibrations;
    private readonly ScanRange? scans;
    private readonly int[]? salvaged;

    public TimsStore(TimsRun run, Dictionary<int, MzCalibration> calibrations, ReadOptions options, Work work)
    {
        Run = run;
        Work = work;
        this.calibrations = calibrations;
        scans = options.ScanRange;
        CheckScanRange();

        Blocks = BlockFile.Open(run.Folder);
        try
        {
            salvaged = options.Salvage ? WholeFrames() : null;
            if (salvaged is null && !Blocks.ReachesLastOf(run.Frames))
            {
                throw Blocks.TooShort();
            }
        }
        catch
        {
            Blocks.Dispose();
            throw;
        }
    }

    public TimsRun Run { get; }

    public BlockFile Blocks { get; }

    public Work Work { get; }

    public override SpectrumList List => Run.List;

    public override int[] Readable => salvaged ?? base.Readable;

    public override SummedCentroids? SummedCentroids =>
        List.HasIonMobility ? new(calibrations.Values.Max(calibration => calibration.StepAtUnitMz)) : null;

    public override SpectrumReader NewReader()
    {
        if (List.HasIonMobility)
        {
            return new TdfReader(this, scans);
        }

        return Run.IsDense ? new TsfProfileReader(this) : new TsfCentroidReader(this);
    }

    public override double[]? SharedMz(int[] spectra) =>
        Run.SharesAxis(spectra) ? new TsfProfileReader(this).Axis(Run.Frames[spectra[0]]).ToArray() : null;

    public override void WarnOfChoice(int[] spectra)
    {
        if (List.HasPositions && Run.Metadata.Text("MaldiApplicationType") is { } application and not "Imaging")
        {
            Work.Warn(
                "RunNotImaging",
                $"'{Run.Path}' was recorded as {application}, not as an image. Each spot of its target becomes a "
                + "pixel, so pass over what is said of tissue and of neighbours.");
        }

        if (scans is null && Array.Exists(spectra, index => Run.Frames[index].HasPrecursorsByScan))
        {
            Work.Warn(
                "PrecursorsSummed",
                $"'{Run.Path}' has PASEF frames, whose precursor changes with the scan. Their sum mixes the "
                + "fragments of all precursors. Give -ScanRange the scans of one.");
        }
    }

    /// <summary>Turns each of a frame's indices into its m/z.</summary>
    public void ToMz(Frame frame, Span<double> indices)
    {
        if (!indices.IsEmpty)
        {
            var calibration = calibrations[frame.Calibration];
            calibration.ToMz(indices, calibration.FactorAt(frame.T1, frame.T2));
        }
    }

    public override void Dispose() => Blocks.Dispose();

    private void CheckScanRange()
    {
        var scanCount = Run.Frames.Max(frame => frame.ScanCount);
        if (scans?.First >= scanCount)
        {
            throw new MsiException(
                "ScanRangeEmpty",
                ErrorKind.InvalidArgument,
                Invariant($"'{Run.Path}' has the scans 0..{scanCount - 1}. Give -ScanRange some of them."));
        }
    }

    /// <summary>Null where no frame is whole, so that reading gives the fault itself.</summary>
    private int[]? WholeFrames()
    {
        var isWhole = new bool[Run.Frames.Length];
        Work.ForBlocks("Finding whole frames", isWhole.Length, FramesInBlock, NewReader, (first, count, reader) =>
        {
            for (var frame = first; frame < first + count; frame++)
            {
                isWhole[frame] = CanRead(reader, frame);
            }
        });

        var whole = Array.FindAll(List.AllSpectra(), frame => isWhole[frame]);
        if (whole.Length > 0 && whole.Length < isWhole.Length)
        {
            Work.Warn(
                "SpectraSalvaged",
                Invariant($"Of the {isWhole.Length:N0} frames of '{Run.Path}', {whole.Length:N0} are whole. ")
                + "The others are left out.");
        }

        return whole.Length > 0 ? whole : null;
    }

    private static bool CanRead(SpectrumReader reader, int frame)
    {
        try
        {
            reader.Read(frame);
            return true;
        }
        catch (MsiException)
        {
            return false;
        }
    }
}
