using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Bruker.Tims;
using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Formats.Sqlite;
using MsiPS.Engine.Import;

namespace MsiPS.Tests.Formats.Tims;

public sealed class RealTimsTests
{
    [Fact]
    public void Both_models_give_the_mz_of_Brukers_library()
    {
        var rows = Shared.Rows("data/vendor/calibration-sdk.csv");

        Assert.Equal(23, rows.Count);
        Assert.All(rows, row =>
        {
            double? Value(string column) => row.GetValueOrDefault(column, "") == "" ? null : Shared.Number(row[column]);
            var calibration = new MzCalibration(Value, "");
            double[] index = [Value("index")!.Value];
            calibration.ToMz(index, calibration.FactorAt(Value("FrameT1")!.Value, Value("FrameT2")!.Value));
            AssertSameMz(row["mz"], index[0]);
        });
    }

    [Theory, InlineData("maldi-tsf.d", 4), InlineData("maldi-tdf-tables-only.d", 5)]
    public void Flight_times_give_the_stored_calibrants(string name, int count)
    {
        var folder = TimsFolder.Recognize(PathOf(name))!;
        using var database = SqliteFile.Open(folder.DatabasePath!, new Work());
        var model = MzCalibration.Read(database, FrameTable.Read(database, folder.Kind)).Values.Single().Model;

        var rows = Expected(name).FindAll(row => row["quantity"] == "mz_at_flight_time");

        Assert.Equal(count, rows.Count);
        Assert.All(rows, row => AssertSameMz(row["value"], model.MzAt(Shared.Number(row["at"]))));
    }

    [Fact]
    public void Every_frame_of_the_image_has_its_totals_and_its_position()
    {
        var work = new Work();
        var spectra = AcquisitionFormats.ReadSpectra(PathOf("maldi-tsf.d"), default, new(), work).ToList();

        var rows = Expected("maldi-tsf.d").FindAll(row => row["item"] != "");

        Assert.Equal(4 * spectra.Count, rows.Count);
        Assert.All(rows, row =>
        {
            var spectrum = spectra[(int)Shared.Number(row["item"]) - 1];
            Assert.Equal(row["value"], row["quantity"] switch
            {
                "line_count" => $"{spectrum.PointCount}",
                "line_sum" => $"{spectrum.Intensity.Sum()}",
                "line_max" => $"{spectrum.Intensity.DefaultIfEmpty().Max()}",
                _ => $"{spectrum.X} {spectrum.Y}",
            });
        });
        Assert.Empty(work.Warnings);
    }

    [Fact]
    public void The_highest_sample_of_each_strong_profile_lies_at_a_centroid()
    {
        using var centroids = AcquisitionFormats.Open(PathOf("maldi-tsf.d"), new(), new Work());
        var options = new ReadOptions { SpectrumType = SpectrumType.Profile };
        using var profiles = AcquisitionFormats.Open(centroids.Path, options, new Work());
        var centroidReader = centroids.NewReader();
        var profileReader = profiles.NewReader();
        var strong = Enumerable.Range(0, 400).Where(pixel => centroidReader.Read(pixel).Mz.Length > 2000).ToList();

        Assert.NotEmpty(strong);
        foreach (var pixel in strong)
        {
            var profile = profileReader.Read(pixel);
            var top = profile.Intensity.IndexOf(profile.Intensity.ToArray().Max());
            var mz = profile.Mz.Slice(top - 1, 3).ToArray();
            Assert.Contains(centroidReader.Read(pixel).Mz.ToArray(), each => each > mz[0] && each < mz[2]);
        }
    }

    [Fact]
    public void The_points_of_a_mobility_frame_are_those_of_Brukers_library()
    {
        // One scan at a time gives the points in their stored order.
        using var store = (TimsStore)AcquisitionFormats.OpenStore(PathOf("esi-tdf.d"), new(), new Work());
        var summed = store.NewReader().Read(0).Intensity.ToArray();
        List<double> mz = [];
        List<double> intensity = [];
        for (var scan = 0; scan <= 926; scan++)
        {
            var points = new TdfReader(store, new(scan, scan)).Read(0);
            mz.AddRange(points.Mz);
            intensity.AddRange(points.Intensity);
        }

        var rows = Expected("esi-tdf.d").ToLookup(row => row["quantity"]);
        Assert.Equal(Shared.Number(rows["point_count"].Single()["value"]), mz.Count);
        Assert.Equal(Shared.Number(rows["point_sum"].Single()["value"]), summed.Sum());
        Assert.NotEmpty(rows["point_mz"]);
        Assert.All(rows["point_mz"], row => AssertSameMz(row["value"], mz[(int)Shared.Number(row["at"])]));
        Assert.All(
            rows["point_intensity"],
            row => Assert.Equal(Shared.Number(row["value"]), intensity[(int)Shared.Number(row["at"])]));
        Assert.Empty(store.Work.Warnings);
    }

    [Fact]
    public void The_image_drifts_by_about_ten_ppm_and_its_imzml_gives_the_same_matrix()
    {
        using var folder = new TemporaryFolder();
        using var image = AcquisitionFormats.Open(PathOf("maldi-tsf.d"), new(), new Work());
        AcquisitionExport.Write(image, folder["a.imzML"], overwrite: false, new Work());

        var direct = SpectrumImport.Read(image.Path, new(), new(), new Work());
        var converted = SpectrumImport.Read(folder["a.imzML"], new(), new(), new Work());

        Assert.Empty(AcquisitionFormats.Problems(folder["a.imzML"], verifyChecksums: true, new Work()));
        Assert.InRange(direct.Provenance.Origins[0].Import!.DriftPpm!.Value, 7, 13);
        Assert.Equal((20, Polarity.Negative), (converted.PixelSize, converted.Polarity));
        Assert.Equal(direct.Mz, converted.Mz);
        Assert.Equal(RandomMatrices.Dump(direct.Data.Positions), RandomMatrices.Dump(converted.Data.Positions));
        Assert.All(Enumerable.Range(0, direct.PixelCount), pixel =>
            Assert.True(direct.GetPixelIntensities(pixel).SequenceEqual(converted.GetPixelIntensities(pixel))));
    }

    private static string PathOf(string name) => Shared.File($"data/vendor/{name}");

    private static List<Dictionary<string, string>> Expected(string name) =>
        Shared.Rows("data/vendor/expected.csv").FindAll(row => row["file"] == name);

    private static void AssertSameMz(string expected, double mz) =>
        Assert.Equal(Shared.Number(expected), mz, tolerance: 1e-9 * mz);
}
