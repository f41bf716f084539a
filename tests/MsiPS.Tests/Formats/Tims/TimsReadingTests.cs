using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Import;

namespace MsiPS.Tests.Formats.Tims;

public sealed class TimsReadingTests : TimsTest
{
    [Theory, InlineData(false), InlineData(true)]
    public void Each_frame_has_its_own_calibration_and_temperature(bool hasWidths)
    {
        (Tsf with { HasWidths = hasWidths }).Write(
            Grid(3, 2).Select((frame, i) => frame with { Calibration = 1 + (i % 2), Temperature = 20 + i }));

        Assert.All(Spectra(), spectrum =>
        {
            Assert.Equal(Points.Select(point => point.Mz), spectrum.Mz, (a, b) => Math.Abs(a - b) < 1e-9);
            Assert.Equal([10, 2000, 30], spectrum.Intensity);
        });
        Assert.Equal(["CalibrationChanged"], Work.WarningIds());
    }

    [Fact]
    public void A_clean_folder_gives_no_warning_and_is_left_as_it_was()
    {
        var run = (Tsf with { HasProfiles = true, Timebase = 2 }).Write(Grid(3, 2));
        File.WriteAllBytes(run.Database + "-wal", []);
        File.WriteAllBytes(run.Database + "-journal", new byte[512]);
        File.WriteAllBytes(Tdf.Database, []);
        var before = Directory.GetFiles(run.Path).Append(run.Path).ToDictionary(path => path, File.GetLastWriteTimeUtc);

        Assert.Empty(Problems());
        Assert.Null(Awaited());
        Assert.Equivalent(new { Format = "TSF", Dataset = "run", Width = 3L, Height = 2L, PixelSize = 20.0 }, Info());
        Assert.All(before, entry => Assert.Equal(entry.Value, File.GetLastWriteTimeUtc(entry.Key)));
    }

    [Fact]
    public void Reading_neither_needs_nor_holds_a_lock()
    {
        var run = Tsf.Write(Grid(2, 1));
        var share = OperatingSystem.IsWindows() ? FileShare.ReadWrite : FileShare.None;
        using var writerBefore = new FileStream(run.Database, FileMode.Open, FileAccess.ReadWrite, share);

        using var image = Open();

        using var writerAfter = new FileStream(run.Binary, FileMode.Open, FileAccess.ReadWrite, share);
        Assert.Equal(3, image.NewReader().Read(1).Mz.Length);
    }

    [Theory, InlineData(""), InlineData("/"), InlineData("/Analysis.TSF"), InlineData("/ANALYSIS.TSF_BIN")]
    public void The_folder_is_found_by_any_of_its_paths_and_in_any_letter_case(string ending)
    {
        var run = new SampleRun(Folder["Brain 1.5.D"]).Write(Grid(2, 1));
        File.Move(run.Database, Path.Combine(run.Path, "Analysis.TSF"));
        File.Move(run.Binary, Path.Combine(run.Path, "ANALYSIS.TSF_BIN"));

        using var image = AcquisitionFormats.Open(run.Path + ending, new(), new Work());

        Assert.Equal((run.Path, "Brain 1.5"), (image.Path, image.Name));
    }

    [Theory, InlineData(0), InlineData(1)]
    public void Profiles_are_picked_to_the_ions_and_share_an_axis_at_one_temperature(double degreesApart)
    {
        (Tsf with { HasProfiles = true }).Write(
            Grid(3, 1).Select((frame, i) => frame with { Temperature = 25 + (i * degreesApart) }));
        var options = new ReadOptions { SpectrumType = SpectrumType.Profile };

        using var image = Open(options);
        var matrix = SpectrumImport.Read(Tsf.Path, options, new(), new Work());

        Assert.Equal(degreesApart == 0, image.SharedMz is not null);
        Assert.Equal(Tsf.SampleCount, image.NewReader().Read(2).Mz.Length);
        Assert.Contains(matrix.Mz, mz => Math.Abs(mz - 760.5851) < 0.0002);
    }

    [Fact]
    public void A_run_gives_the_type_that_it_has()
    {
        var run = (Tsf with { HasProfiles = true, Timebase = 2 }).Write(Grid(1, 1));
        run.Change("UPDATE GlobalMetadata SET Value = 0 WHERE Key = 'HasLineSpectra';");
        Assert.Equal(SpectrumType.Profile, Spectra()[0].SpectrumType);
        Expect.Error("SpectrumTypeNotStored", () => Spectra(new() { SpectrumType = SpectrumType.Centroid }));

        run.Change("UPDATE GlobalMetadata SET Value = Key = 'HasLineSpectra' WHERE Key LIKE 'Has%';");
        Expect.Error("SpectrumTypeNotStored", () => Spectra(new() { SpectrumType = SpectrumType.Profile }));
    }

    [Theory, InlineData(SpectrumType.Centroid), InlineData(SpectrumType.Profile)]
    public void Empty_frames_are_pixels_without_signal(SpectrumType type)
    {
        (Tsf with { HasProfiles = true, Timebase = 2 })
            .Write(Grid(4, 1).Select((frame, i) => i == 0 ? frame : frame with { Points = [] }))
            .Change("UPDATE Frames SET NumPeaks = NULL, TimsId = iif(Id = 3, NULL, TimsId) WHERE Id > 2;");

        var spectra = Spectra(new() { SpectrumType = type });

        Assert.Equal([true, false, false, false], spectra.Select(spectrum => spectrum.Intensity.Sum() > 0));
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void Mixed_frames_all_stream_but_an_image_needs_a_choice()
    {
        var frame = new SampleFrame(7, 9, Points);
        Tsf.Write(
        [
            frame, frame, frame with { Polarity = '-' }, frame with { PrecursorMz = 760.6 },
            frame with { PrecursorMz = 798.5, X = 8 },
        ]);

        Assert.Equal([null, null, null, 760.6, 798.5], Spectra().Select(spectrum => spectrum.PrecursorMz));
        Expect.Error("MixedPolarities", () => Open());
        Expect.Error("MixedMsLevels", () => Open(new() { Polarity = Polarity.Positive }));
        using var fragments = Open(new() { Polarity = Polarity.Positive, PrecursorMz = 798.5 });
        Assert.Equal([8], fragments.Positions.X);

        using var survey = Open(new() { Polarity = Polarity.Positive, MsLevel = 1 });
        Assert.Equal([20, 4000, 60], survey.NewReader().Read(0).Intensity.ToArray());
        Assert.Equal(["SpectraSummed"], Work.WarningIds());
    }

    [Fact]
    public void Regions_make_one_image_and_a_turned_slide_keeps_its_pixel_size()
    {
        var secondRegion = Grid(2, 2).Select(frame => frame with { X = frame.X + 50, Region = 2 });
        Tsf.Write([.. Grid(3, 2), .. secondRegion]).Change("""
            UPDATE MaldiFrameInfo SET MotorPositionX = 0.8 * 20 * XIndexPos + 0.6 * 50 * YIndexPos + 999 * RegionNumber,
                MotorPositionY = 0.6 * 20 * XIndexPos - 0.8 * 50 * YIndexPos;
            """);

        using var image = Open();

        Assert.Equal([0, 0, 0, 0, 0, 0, 2, 2, 2, 2], image.RegionNumbers);
        Assert.Equal((20, 50), (image.PixelSize, image.PixelHeight));
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void Regions_of_two_rasters_are_not_summed_where_their_indices_meet()
    {
        Tsf.Write([.. Grid(2, 2), .. Grid(2, 2).Select(frame => frame with { Region = 1, Raster = 50 })]);

        using var image = Open();

        Assert.Equal([1, 1, 1, 1, 2, 2, 2, 2], image.Positions.Z);
        Assert.Null(image.PixelSize);
        Assert.Equal(["RastersDiffer", "RegionsAsPlanes"], Work.WarningIds());
    }

    [Fact]
    public void Frames_without_a_position_stream_but_are_no_pixels()
    {
        var run = Tsf.Write(Grid(3, 1)).Change("DELETE FROM MaldiFrameInfo WHERE Frame = 1;");
        Assert.Equal([(1, 1), (102, 51), (103, 51)], Spectra().Select(spectrum => (spectrum.X, spectrum.Y)));
        using (var image = Open())
        {
            Assert.Equal([102, 103], image.Positions.X);
            Assert.Equal(["SpectraOffImage"], Work.WarningIds());
        }

        run.Change("UPDATE MaldiFrameInfo SET XIndexPos = NULL;");
        Assert.Equal([1, 2, 3], Spectra().Select(spectrum => spectrum.X));
        Expect.Error("PositionsMissing", () => Open(), "Get-MsiSpectrum");
    }

    [Fact]
    public void Scans_are_scaled_one_by_one_and_summed_within_their_range()
    {
        SamplePoint[] points =
            [new(500, 1, Scan: 0), new(400, 2, Scan: 3), new(500, 3, Scan: 3), new(500, 5, Scan: 11)];
        Tdf.Write([new(1, 1, points), new(2, 1), new(3, 1, points)]);
        double[] Summed(ScanRange? scans) => Spectra(new() { ScanRange = scans })[2].Intensity;

        Assert.Equal([5, 3 + 8 + 13], Summed(null));
        Assert.Equal([5, 8], Summed(new(1, 10)));
        Assert.Equal([13], Summed(new(11, 500)));
        Assert.Equal(400, Spectra()[0].Mz[0], tolerance: 0.002);
        Assert.Empty(Work.Warnings);
        Expect.Error("ScanRangeEmpty", () => Summed(new(12, 20)), "0..11");
    }

    [Fact]
    public void An_ion_is_the_sum_of_its_scans_however_they_scatter_and_also_in_its_imzml()
    {
        // Each ion has the same intensity, on one, two or five of the digitizer's samples.
        double[] ions = [310.1, 500.2, 760.6, 1200.8];
        int[] sampleCounts = [2, 1, 5, 2];
        SamplePoint Point(int ion, int scan)
        {
            var samplesOff = (scan % sampleCounts[ion]) - ((sampleCounts[ion] - 1) / 2.0);
            return new(ions[ion] + (samplesOff * 1.565e-4 * Math.Sqrt(ions[ion])), 400, scan);
        }

        SamplePoint[] points =
            [.. from scan in Enumerable.Range(0, 10) from ion in ions.Index() select Point(ion.Index, scan)];
        Tdf.Write(Grid(3, 2).Select(frame => frame with { Points = points }));
        using var image = Open();
        AcquisitionExport.Write(image, Folder["a.imzML"], overwrite: false, new Work());

        foreach (var path in new[] { Tdf.Path, Folder["a.imzML"] })
        {
            var work = new Work();
            var matrix = SpectrumImport.Read(path, new(), new(), work);
            Assert.Equal(ions, matrix.Mz, (a, b) => Math.Abs((a / b) - 1) < 5e-6);
            Assert.All(matrix.GetPixelIntensities(0), intensity => Assert.Equal(10_000, intensity, tolerance: 1));
            Assert.Empty(work.WarningIds().Except(["IonMobilitySummed"]));
        }
    }

    [Fact]
    public void Stray_ions_of_a_mobility_run_get_no_column()
    {
        var random = new Random(1);
        double[] ions = [.. Enumerable.Range(0, 10).Select(i => 400.3 + (97 * i))];
        SamplePoint Ion(double mz) => new(mz, 9 + random.Next(100), random.Next(SampleRun.ScanCount));
        SamplePoint[] Draw()
        {
            var signal = ions.SelectMany(mz => Enumerable.Repeat(mz, 8))
                .Select(mz => Ion(mz + (0.01 * random.NextDouble())));
            var strays = Enumerable.Range(0, 2500).Select(_ => Ion(300 + (1100 * random.NextDouble())));
            return [.. signal.Concat(strays).OrderBy(point => point.Mz)];
        }

        Tdf.Write(Grid(10, 10).Select(frame => frame with { Points = Draw() }));

        var matrix = SpectrumImport.Read(Tdf.Path, new(), new(), new Work());
        Assert.Equal(ions, matrix.Mz, (a, b) => Math.Abs(a - b) < 0.01);
    }

    [Fact]
    public void A_scan_range_is_remembered_and_is_for_mobility_only()
    {
        var options = new ReadOptions { ScanRange = new(3, 7) };
        var provenance = new Provenance { Origins = [new() { Source = new("a.d") { Options = options } }] };
        Assert.Equal(options, ProvenanceFacts.Read(ProvenanceFacts.Write(provenance)).Source!.Options);

        Tsf.Write(Grid(1, 1));
        Expect.Error("ScanRangeNotSupported", () => Spectra(options));
    }
}
