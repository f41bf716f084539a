using MsiPS.Engine.Formats.Sqlite;
using MsiPS.Engine.Spectra;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>A timsTOF .d folder: tables in an SQLite database, and spectra in a _bin file.</summary>
internal sealed class TimsFormat(TimsKind kind) : AcquisitionFormat
{
    private const string ExportRemedy = "Export the run as imzML, with SCiLS Lab or TIMSCONVERT.";
    private const string UnfinishedRemedy = "Wait until the run has ended. If it was aborted, add -Salvage.";

    public override string Name => kind.Name;

    public override bool HasScans => kind.HasMobility;

    public override IAcquisitionFiles? Recognize(string path) =>
        TimsFolder.Recognize(path) is { } folder && folder.Kind == kind ? folder : null;

    public override SpectrumList List(string mainPath, Work work)
    {
        var folder = new TimsFolder(mainPath, kind);
        using var database = OpenDatabase(folder, mayBeUnfinished: true, work);
        return new TimsRun(folder, database, SpectrumType.Unknown, work).List;
    }

    public override SpectrumStore Open(string mainPath, ReadOptions options, Work work)
    {
        var folder = new TimsFolder(mainPath, kind);
        using var database = OpenDatabase(folder, options.Salvage, work);
        var run = new TimsRun(folder, database, options.SpectrumType, work);
        RefuseUnverifiedBlocks(run);

        var calibrations = MzCalibration.Read(database, run.Frames);
        StoredCalibrants.Check(database, run.Frames, calibrations, work);
        CheckTemperatures(run, calibrations, work);
        if (folder.RecalibrationPath is { } recalibration)
        {
            work.Warn(
                "RecalibrationIgnored",
                $"'{recalibration}' may hold a lock-mass or later calibration, which MsiPS does not apply: the m/z "
                + "are as acquired. Import with -Align, -Calibrant or -ReferenceMz to correct them.");
        }

        return new TimsStore(run, calibrations, options, work);
    }

    public override void Check(string mainPath, bool verifyChecksums, ProblemList problems)
    {
        problems.GraveWarnings.UnionWith(["CalibrantsMismatch", "FrameTotalsMismatch", "TemperatureDoubtful"]);
        base.Check(mainPath, verifyChecksums, problems);

        // What is wrong with the tables is listed by now, and would only be found again.
        using var database = OpenDatabase(new TimsFolder(mainPath, kind), mayBeUnfinished: true, problems.Work);
        if (!kind.HasMobility && new TimsMetadata(database) is { HasCentroids: true, HasProfiles: true })
        {
            var profiles = new ReadOptions { SpectrumType = SpectrumType.Profile };
            problems.ReadAll(salvage => Open(mainPath, profiles with { Salvage = salvage }, problems.Work));
        }
    }

    private static SqliteFile OpenDatabase(TimsFolder folder, bool mayBeUnfinished, Work work)
    {
        void Unfinished(string id, string fault)
        {
            if (!mayBeUnfinished)
            {
                throw new MsiException(id, ErrorKind.ResourceBusy, $"{fault} {UnfinishedRemedy}");
            }

            work.Warn(id, $"{fault} Frames may be missing.");
        }

        var path = folder.DatabasePath ?? throw folder.Lacks(folder.Kind.DatabaseName);
        if (folder.HasBothKinds)
        {
            work.Warn(
                "TimsFolderAmbiguous",
                $"'{folder.MainPath}' holds both a TSF and a TDF run, and only '{path}' is read. "
                + "Keep each in a folder of its own.");
        }

        if (folder.PendingLogPath is { } log)
        {
            Unfinished("DatabaseLogPending", $"'{log}' holds changes to the run's tables, which MsiPS does not apply.");
        }

        var database = SqliteFile.Open(path, work);
        try
        {
            if (!new TimsMetadata(database).IsClosed)
            {
                Unfinished("AcquisitionNotClosed", $"The instrument has not closed '{folder.MainPath}'.");
            }

            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The stored calibrants cannot show a sensor that failed later, and each degree moves every m/z.
    /// </summary>
    private static void CheckTemperatures(TimsRun run, Dictionary<int, MzCalibration> calibrations, Work work)
    {
        // Real runs lie within one degree of their calibration, and no laboratory changes by this many.
        const double mostDegrees = 10;

        bool IsDoubtful(Frame frame) =>
            frame.PeakCount > 0 && calibrations[frame.Calibration].DegreesFrom(frame) > mostDegrees;

        if (Array.FindAll(run.Frames, IsDoubtful) is [var first, ..] doubtful)
        {
            var ppm = 1e6 * Math.Abs(calibrations[first.Calibration].FactorAt(first.T1, first.T2) - 1);
            work.Warn(
                "TemperatureDoubtful",
                $"'{run.Path}' has {Prose.Count(doubtful.Length, "frame")} whose temperature is "
                + Invariant($"over {mostDegrees} °C from the calibration's. That moves the m/z of frame {first.Id} ")
                + Invariant($"by {ppm:F0} ppm, wrongly if a sensor failed. Check the m/z of a known ion there."));
        }
    }

    private void RefuseUnverifiedBlocks(TimsRun run)
    {
        void Require(string key, int verified, bool mayBeAbsent)
        {
            var stated = run.Metadata.Text(key);
            if (run.Metadata.Number(key) != verified && !(stated is null && mayBeAbsent))
            {
                throw new MsiException(
                    "CompressionNotSupported",
                    ErrorKind.NotImplemented,
                    Invariant($"'{run.Path}' has the {key} '{stated}', and MsiPS reads {Name} only with {verified}. ")
                    + ExportRemedy);
            }
        }

        Require("TimsCompressionType", kind.CompressionType, mayBeAbsent: false);
        Require("PeakListIndexScaleFactor", 1, mayBeAbsent: true);
    }
}
