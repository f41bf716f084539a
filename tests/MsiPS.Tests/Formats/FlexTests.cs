using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Finding;
using MsiPS.Engine.Formats;
using MsiPS.Engine.Import;
using MsiPS.Tests.Regions;

namespace MsiPS.Tests.Formats;

public sealed class FlexTests : RawFiles
{
    /// <summary>With ML1 = 10⁶ and ML3 = 0, the m/z is ((t − ML2) / 1000)²: 400 at the first point.</summary>
    private const string Acqu = "##TITLE= XMASS\r\n##.IONIZATION MODE=  LD+\r\n##$BYTORDA= 0 \r\n##$DELAY= 20250 \r\n"
        + "##$DW= 2 \r\n##$HPClBHi= 900 \r\n##$HPClBLo= 300 \r\n##$HPClOrd= 1 \r\n##$HPClUse= no \r\n"
        + "##$ML1= 1E+006 \r\n##$ML1_raw= 7 \r\n##$ML2= 250 \r\n##$ML3= 0 \r\n"
        + "##$POLARI= 1 \r\n##$SPType= 0 \r\n##$TD= 200 \r\n"
        + "##$HPCStr= < V1.0CHPCData Order 1 vCoeff V1.0VectorDouble 2 0.1\r\n1e-004 c2 0 >\r\n"
        + "##$NTBCal= <V3.0CTOFCalibrationConstants 1>\r\n##END=\r\n";

    private static readonly int[] Counts =
        [.. Enumerable.Range(0, 200).Select(i => (i % 3) + (int)(5000 * Math.Exp(-Math.Pow((i - 100) / 4.0, 2))))];

    private static readonly byte[] Fid = [.. Counts.SelectMany(BitConverter.GetBytes)];

    private string Run => Folder["run"];

    [Theory]
    [InlineData("flex/linear/0_A1/1/1SLin")]
    [InlineData("flex/hpc/0_A20/1/1SRef")]
    public void Real_spectra_equal_those_of_CompassXport(string file)
    {
        var spectrum = Assert.Single(Spectra(Shared.File($"data/vendor/{file}")));
        var points = spectrum.Mz.Zip(spectrum.Intensity).Where(point => point.Second > 0).ToList();
        AssertExpected(file, row => row["quantity"] switch
        {
            "nonzero_count" => points.Count,
            "nonzero_sum" => points.Sum(point => point.Second),
            "nonzero_mz" => points[(int)Shared.Number(row["at"])].First,
            _ => points[(int)Shared.Number(row["at"])].Second,
        });
        Assert.Equal(Polarity.Positive, spectrum.Polarity);
        Assert.Empty(Work.Warnings);
    }

    [Theory]
    [InlineData("", "run")]
    [InlineData(".mis", "run")]
    [InlineData("/0_A1", "0_A1")]
    [InlineData("/0_A1/1", "0_A1")]
    [InlineData("/0_A1/1/1SRef/", "0_A1")]
    [InlineData("/0_A1/1/1SRef/fid", "0_A1")]
    public void Any_level_of_a_run_names_its_spectrum(string part, string name)
    {
        WriteSpot("A1");
        var spectrum = Assert.Single(Spectra(Path.GetFullPath(Run + part)));
        Assert.Equal((name, 400.0), (spectrum.Dataset, spectrum.Mz[0]));
    }

    [Fact]
    public void Spots_of_a_plate_are_numbered_and_each_has_its_own_calibration()
    {
        WriteSpot("A10", Acqu.Replace("HPClUse= no", "HPClUse= yes"));
        WriteSpot("A2");
        var spectra = Spectra(Run);
        Assert.Equal([(1, 1), (2, 1)], spectra.Select(spectrum => (spectrum.X, spectrum.Y)));
        Assert.Equal([400, 399.86], spectra.Select(spectrum => Math.Round(spectrum.Mz[0], 9)));
        Expect.Error("PositionsMissing", () => ReadPixels(Run));
    }

    [Fact]
    public void An_image_is_imported_with_the_areas_of_its_sequence()
    {
        var slide = new Slide(Slide.Rectangle("a", 50, 50, 80, 70), Slide.Rectangle("b", 150, 50, 170, 80));
        Write(slide.Xml, "run.mis");
        var spots = slide.Spots();
        spots.ForEach(spot => WriteSpot($"R{spot.Number:00}X{spot.X:000}Y{spot.Y:000}"));
        WriteSpot("A1");

        var matrix = SpectrumImport.Read(Run, new ReadOptions(), new ImportOptions(), Work);
        var (x, y, _, _) = matrix.Data.Positions;
        Assert.Equal(
            spots.Select(spot => (spot.X, spot.Y, spot.Name)).Order(),
            matrix.Labels["Region"].Select((name, pixel) => (x[pixel], y[pixel], name)).Order());
        Assert.Equal(20.2 * 20.2, Assert.Single(matrix.Mz), 0.001);
        Assert.Equal(["FlexSpectraLeftOut", "FlexPositionsUnverified"], Work.WarningIds());
    }

    [Fact]
    public void An_area_inside_another_keeps_its_own_spectra_and_name()
    {
        var slide = new Slide(Slide.Rectangle("a", 50, 50, 90, 80), Slide.Rectangle("b", 60, 60, 75, 75));
        Write(slide.Xml, "RUN.mis");
        var spots = slide.Spots();
        spots.ForEach(spot => WriteSpot($"R{spot.Number:00}X{spot.X:000}Y{spot.Y:000}"));

        var matrix = SpectrumImport.Read(Run, new ReadOptions(), new ImportOptions(), Work);
        Assert.Equal(spots.Select(spot => spot.Name), matrix.Labels["Region"]);
        Assert.Equal(spots.Select(spot => spot.Number + 1), matrix.Data.Positions.Z);
        Assert.Equal(["FlexPositionsUnverified", "RegionsAsPlanes"], Work.WarningIds());
    }

    [Theory]
    [InlineData("CTOFCal", "CTOF2Cal", "FlexCalibrationUnverified", "cubic")]
    [InlineData("SPType= 0", "SPType= 2", "FlexSpectrumUnverified", "tandem")]
    [InlineData("##$ML2=", "##$Other=", "AcquInvalid", "$ML2")]
    [InlineData("ML1_raw", "ML1", "AcquInvalid", "twice")]
    [InlineData("DW= 2", "DW= 0,5", "AcquInvalid", "no number")]
    [InlineData("ML1= 1E+006", "ML1= 0", "AcquInvalid", "no m/z")]
    [InlineData("Ord= 1 \r\n##$HPClUse= no", "Ord= 2 \r\n##$HPClUse= yes", "AcquInvalid", "coefficients")]
    [InlineData("##END=", "", "FlexRunIncomplete", "cut short")]
    [InlineData("TD= 200", "TD= 201", "FlexRunIncomplete", "cut short")]
    public void What_is_unverified_or_broken_is_refused_by_name(string good, string bad, string id, string phrase)
    {
        WriteSpot("A1", Acqu.Replace(good, bad));
        Expect.Error(id, () => Spectra(Run), phrase);
    }

    [Fact]
    public void A_big_endian_fid_and_an_unclear_polarity_are_read_with_warnings()
    {
        var acqu = Acqu.Replace("BYTORDA= 0", "BYTORDA= 1").Replace("POLARI= 1", "POLARI= 0");
        WriteSpot("A1", acqu, [.. Fid.Chunk(4).SelectMany(bytes => bytes.Reverse())]);
        var spectrum = Assert.Single(Spectra(Run));
        Assert.Equal(Counts, spectrum.Intensity.Select(count => (int)count));
        Assert.Equal(Polarity.Unknown, spectrum.Polarity);
        Assert.Equal(["FlexPolarityUnclear", "NumberTypeUnverified"], Work.WarningIds());
    }

    [Fact]
    public void A_batch_sees_one_run_waits_for_its_last_spot_and_notices_each_change()
    {
        WriteSpot("R00X001Y001");
        var last = WriteSpot("R00X002Y001", fid: Fid[..^4]);
        var run = Assert.Single(AcquisitionSearch.Under(Folder.Path, Work));
        Assert.Equal(Run, run.MainPath);
        Assert.Empty(AcquisitionSearch.Under(Run, Work));
        Assert.Equal("FlexRunIncomplete", run.FindShortFile(Work).Id);
        Assert.Single(Spectra(Run, salvage: true));

        File.Delete(Path.Combine(last, "fid"));
        Assert.Equal("FlexRunIncomplete", run.FindMissingFile().Id);
        WriteSpot("R00X002Y001");
        Assert.Null(run.FindMissingFile() ?? run.FindShortFile(Work));

        Action[] changes =
        [
            () => Directory.Delete(Path.Combine(Run, "0_R00X001Y001"), recursive: true),
            () => File.SetLastWriteTimeUtc(Path.Combine(last, "acqu"), DateTime.UtcNow.AddHours(1)),
            () => Write("", "run.mis"),
        ];
        Assert.All(changes, change =>
        {
            var before = InputState.Take(run);
            change();
            Assert.False(InputState.Take(run).Matches(before));
        });
    }

    [Fact]
    public void A_search_takes_the_export_among_the_spots_and_no_folder_of_another_instrument()
    {
        WriteSpot("R00X001Y001");
        var export = Path.GetFullPath(Write("", "run/run.imzML"));
        Directory.CreateDirectory(Folder["nmr/1_sample/10/pdata"]);
        Write("", "nmr/1_sample/10/fid");
        Assert.Equal([export], AcquisitionSearch.Under(Folder.Path, Work).Select(run => run.MainPath));
        Assert.NotNull(AcquisitionFormats.Recognize(Run));
    }

    [Fact]
    public void A_damaged_acqu_gives_spectra_or_our_own_error()
    {
        var acqu = Path.Combine(WriteSpot("R00X001Y001"), "acqu");
        Fuzzer.Run(
            [Utf8(Acqu), Utf8(Acqu.Replace("HPClUse= no", "HPClUse= yes"))], bytes => ReadPixels(Write(bytes, acqu)));
    }

    [Fact]
    public void A_damaged_fid_gives_spectra_or_our_own_error()
    {
        var fid = Path.Combine(WriteSpot("R00X001Y001"), "fid");
        Fuzzer.Run([Fid], bytes => ReadPixels(Write(bytes, fid)));
    }

    private string WriteSpot(string spot, string acqu = Acqu, byte[] fid = null)
    {
        var folder = Directory.CreateDirectory(Path.Combine(Run, $"0_{spot}", "1", "1SRef")).FullName;
        Write(acqu, Path.Combine(folder, "acqu"));
        Write(fid ?? Fid, Path.Combine(folder, "fid"));
        return folder;
    }
}
