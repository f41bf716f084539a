using MsiPS.Engine.Formats;

namespace MsiPS.Tests.Formats.Tims;

public sealed class TimsFaultTests : TimsTest
{
    [Theory]
    [InlineData("UPDATE GlobalMetadata SET Value = 2 WHERE Key = 'TimsCompressionType'", "CompressionNotSupported")]
    [InlineData("DELETE FROM GlobalMetadata WHERE Key = 'TimsCompressionType'", "CompressionNotSupported")]
    [InlineData("INSERT INTO GlobalMetadata VALUES ('PeakListIndexScaleFactor', 2)", "CompressionNotSupported")]
    [InlineData("UPDATE MzCalibration SET ModelType = 3", "CalibrationNotSupported")]
    [InlineData("UPDATE MzCalibration SET ModelType = 2", "CalibrationNotSupported")]
    [InlineData("UPDATE MzCalibration SET ModelType = 2, C3 = C0, C4 = C2", "CalibrationDamaged")]
    [InlineData("UPDATE MzCalibration SET C1 = 0", "CalibrationDamaged")]
    [InlineData("UPDATE Frames SET T1 = NULL", "CalibrationDamaged")]
    [InlineData("UPDATE Frames SET MzCalibration = 9", "DatabaseDamaged")]
    [InlineData("UPDATE Frames SET NumPeaks = 2000000000", "DatabaseDamaged")]
    [InlineData("UPDATE Frames SET NumPeaks = 2", "FrameDamaged")]
    [InlineData("UPDATE Frames SET NumPeaks = 20000000", "FrameDamaged")]
    [InlineData("UPDATE Frames SET TimsId = 9223372036854775807", "TimsFileTooShort")]
    [InlineData("ALTER TABLE Frames DROP COLUMN TimsId", "DatabaseDamaged")]
    [InlineData("DELETE FROM Frames", "NoSpectra")]
    public void What_cannot_be_read_rightly_is_refused_by_name(string change, string id)
    {
        Tsf.Write(Grid(2, 1)).Change(change + ";");

        Expect.Error(id, () => Spectra(), "run.d");
        Assert.Equal([$"Error {id}"], Problems());
    }

    [Theory]
    [InlineData("UPDATE MzCalibration SET C1 = C1 * 1.000001", "Error CalibrantsMismatch")]
    [InlineData("UPDATE Frames SET SummedIntensities = SummedIntensities + 1", "Error FrameTotalsMismatch")]
    [InlineData("UPDATE Frames SET MaxIntensity = 1999 WHERE Id = 2", "Error FrameTotalsMismatch")]
    [InlineData("UPDATE Frames SET TimsId = NULL WHERE Id = 2", "Error FrameTotalsMismatch")]
    [InlineData("UPDATE Frames SET T1 = 0 WHERE Id = 2", "Error TemperatureDoubtful")]
    [InlineData("INSERT INTO MaldiFrameInfo (Frame) VALUES (3)", "Warning FramesMissing")]
    [InlineData("DROP TABLE CalibrationInfo", "Warning CalibrantsMissing")]
    [InlineData("DELETE FROM CalibrationInfo WHERE KeyPolarity = '+'", "Warning CalibrantsMissing")]
    public void What_its_own_checks_do_not_confirm_is_read_with_a_warning(string change, string problem)
    {
        Tsf.Write(Grid(2, 1)).Change(change + ";");

        Assert.Equal(2, Spectra().Count);
        Assert.Equal([problem.Split(' ')[1]], Work.WarningIds());
        Assert.Equal([problem], Problems());
    }

    [Theory]
    [InlineData("INSERT INTO GlobalMetadata VALUES ('MaldiApplicationType', 'SingleSpectra')", "RunNotImaging")]
    [InlineData("UPDATE Frames SET MsMsType = 2; INSERT INTO FrameMsMsInfo VALUES (1, 760.5)", "PrecursorUnnamed")]
    [InlineData("UPDATE Frames SET MsMsType = 10", "PrecursorsSummed")]
    public void What_only_matters_to_an_image_is_said_there(string change, string id)
    {
        Tsf.Write(Grid(2, 1)).Change(change + ";");

        Spectra();
        Assert.Empty(Work.Warnings);
        Open().Dispose();
        Assert.Equal([id], Work.WarningIds());
    }

    [Fact]
    public void What_no_frame_uses_does_not_matter()
    {
        Tsf.Write(Grid(2, 1))
            .Change("UPDATE MzCalibration SET ModelType = 9 WHERE Id = 2; UPDATE Frames SET T2 = NULL;");

        Assert.Empty(Problems());
    }

    [Fact]
    public void A_later_calibration_is_said_not_to_be_applied()
    {
        File.WriteAllText(Path.Combine(Tsf.Write(Grid(1, 1)).Path, "Calibration.sqlite"), "any");

        Assert.Equal(["Warning RecalibrationIgnored"], Problems());
    }

    [Theory, InlineData("-wal"), InlineData("-journal")]
    public void A_log_beside_the_database_is_awaited(string ending)
    {
        File.WriteAllBytes(Tsf.Write(Grid(2, 1)).Database + ending, Convert.FromHexString("D9D505F920A163D700"));

        Expect.Error("DatabaseLogPending", () => Spectra(), ending, "-Salvage");
        Assert.Equal("AcquisitionNotClosed", Awaited());
        Assert.Equal(2, Spectra(new() { Salvage = true }).Count);
        Assert.Equal(["DatabaseLogPending"], Work.WarningIds());
    }

    [Fact]
    public void An_unfinished_run_is_awaited_and_can_be_salvaged()
    {
        var run = Tsf.Write(Grid(4, 1)).Change("UPDATE GlobalMetadata SET Value = 0 WHERE Key = 'ClosedProperly';");
        File.WriteAllBytes(run.Binary, File.ReadAllBytes(run.Binary)[..^3]);

        Expect.Error("AcquisitionNotClosed", () => Open(), "-Salvage");
        Assert.Equal("AcquisitionNotClosed", Awaited());
        Assert.Equal(4, Info().PixelCount);
        Assert.Equal([101, 102, 103], Spectra(new() { Salvage = true }).Select(spectrum => spectrum.X));
        Assert.Equal(["AcquisitionNotClosed", "SpectraSalvaged"], Work.WarningIds());
    }

    [Fact]
    public void A_copy_that_is_under_way_is_awaited()
    {
        var run = Tsf.Write(Grid(4, 1));
        var blocks = File.ReadAllBytes(run.Binary);
        var tables = File.ReadAllBytes(run.Database);

        File.WriteAllBytes(run.Binary, [.. blocks[..200], .. new byte[blocks.Length - 200]]);
        Assert.Equal("AcquisitionIncomplete", Awaited());
        File.Delete(run.Binary);
        Assert.Equal("TimsFilePending", Awaited());
        Expect.Error("TimsFileNotFound", () => Open(), "analysis.tsf_bin");

        File.WriteAllBytes(run.Binary, blocks);
        File.WriteAllBytes(run.Database, tables[..1024]);
        Assert.Equal("AcquisitionIncomplete", Awaited());
        File.WriteAllBytes(run.Database, []);
        Assert.Equal("TimsFilePending", Awaited());
    }

    [Fact]
    public void The_check_reads_the_profiles_too()
    {
        var run = (Tsf with { HasProfiles = true, Timebase = 2 }).Write(Grid(1, 1));
        run.Change("UPDATE GlobalMetadata SET Value = Value + 1 WHERE Key = 'DigitizerNumSamples';");

        Assert.Single(Spectra());
        Assert.Equal(["Error FrameDamaged"], Problems());
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_frame_that_expands_without_end_takes_no_memory(bool isTdf)
    {
        // A zstd frame that states no size, of 10,000 blocks that each repeat one byte 128 KB times.
        byte[] repeat = [0x02, 0x00, 0x10, 0x55];
        var repeats = Enumerable.Repeat(repeat, 9999).SelectMany(block => block);
        byte[] bomb = [0x28, 0xB5, 0x2F, 0xFD, 0, 0x58, .. repeats, 3, 0, 0x10, 0];
        var run = (isTdf ? Tdf : Tsf).Write(Grid(1, 1));
        var word = isTdf ? SampleRun.ScanCount : bomb.Length;
        byte[] header = [.. BitConverter.GetBytes(8 + bomb.Length), .. BitConverter.GetBytes(word)];
        File.WriteAllBytes(run.Binary, [.. new byte[run.Alignment], .. header, .. bomb]);

        var before = GC.GetAllocatedBytesForCurrentThread();
        Expect.Error("FrameDamaged", () => Spectra(), "does not decompress");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    [Theory]
    [InlineData("a.raw", "_FUNC001.DAT", "Waters")]
    [InlineData("a.d", "peaks.sqlite", "solariX")]
    [InlineData("a.d", "x.m/apexAcquisition.method", "solariX")]
    [InlineData("a", "slide.RAW", "Thermo")]
    public void Another_vendors_folder_says_how_to_export_it(string folder, string file, string vendor)
    {
        var path = Path.Combine(Folder[folder], file);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, "any");

        Expect.Error("FormatNotSupported", () => AcquisitionFormats.Describe(Folder[folder], Work), vendor, "imzML");
        Expect.Error("PathIsFolder", () => AcquisitionFormats.RefuseOtherThanImzml(Folder[folder]), vendor);
        Expect.Error("PathIsFolder", () => AcquisitionFormats.Open(Folder.Path, new(), new Work()), "no acquisition");
    }
}
