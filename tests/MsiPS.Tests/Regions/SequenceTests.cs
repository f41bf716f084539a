using System.Text;
using MsiPS.Engine.Formats.Bruker.Sequences;
using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Tables.Areas;
using MsiPS.Engine.Transforms;

namespace MsiPS.Tests.Regions;

public sealed class SequenceTests : TableFiles
{
    private static readonly Slide Three = new(
        Slide.Blob("kidney", 150, 150, 100, new SeededRandom(1)),
        Slide.Blob("liver", 420, 200, 130, new SeededRandom(2)),
        Slide.Rectangle("matrix", 80, 300, 140, 350));

    /// <summary>Two rectangles with the same spots, a whole number of rasters apart.</summary>
    private static readonly Slide Twins =
        new(Slide.Rectangle("left", 55, 60, 155, 140), Slide.Rectangle("right", 255, 60, 355, 140))
        {
            Radians = 0,
            MicrometresPerPixel = 5,
        };

    [Theory]
    [InlineData("vc_rugose_1", "vc_rugose_2", "agar", "agar2")]
    [InlineData("vc_rugose_2", "agar")]
    [InlineData("vc_rugose_1")]
    [InlineData("agar")]
    [InlineData("agar2")]
    public void Real_areas_give_the_regions_of_the_spot_list_whichever_are_exported(params string[] exported)
    {
        static int Whole(string text) => (int)Shared.Number(text);
        var spots = Shared.Rows("data/vibrio-chca/regions.csv")
            .Select(row => new Slide.Spot(Whole(row["x"]), Whole(row["y"]), 0, row["region"]))
            .Where(spot => exported.Contains(spot.Name))
            .ToList();
        var labelled = Attach(Slide.MatrixOf(FromOne(spots)), Shared.File("data/vendor/mis/vibrio.mis"));
        Assert.Equal(spots.Select(spot => spot.Name), labelled.Labels["Region"]);
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void Real_areas_hold_as_many_spots_as_flexImaging_lists()
    {
        var lattice = Lattice.AllOf(SequenceReader.Read(Shared.File("data/vendor/mis/vibrio.mis"))).Single();
        var expected = Shared.Rows("data/vendor/expected.csv").Where(row => row["file"] == "mis/vibrio.mis");
        Assert.Equal(
            expected.Select(row => (row["item"], (long)Shared.Number(row["value"]))),
            lattice.Areas.Select(area => (area.Name, area.Inside.Count)));
    }

    /// <summary>MSIPS_FUZZ_CASES lengthens it, on other seeds.</summary>
    [Fact]
    public void Random_slides_get_their_true_areas_or_a_refusal()
    {
        var counts = new SortedDictionary<string, int>();
        foreach (var seed in Enumerable.Range(Fuzzer.Cases, Fuzzer.Cases / 10))
        {
            var random = new SeededRandom(seed);
            var slide = RandomSlide(random);
            var spots = slide.Spots();
            var chosen = random.Next(slide.Areas.Length);
            var count = 1 + random.Next(spots.Count);
            var kind = new[] { "whole", "one area", "few dropped", "stopped early" }[seed % 4];
            spots = kind switch
            {
                "one area" => spots.FindAll(spot => spot.Number == chosen),
                "few dropped" => spots.FindAll(_ => random.Next(30) > 0),
                "stopped early" => spots[..count],
                _ => spots,
            };

            Work = new Work();
            var outcome = Outcome(slide, spots);
            Assert.True(outcome != "wrong", $"Seed {seed} gave a wrong region or place in silence.");
            Assert.True(kind != "whole" || outcome == "right", $"Seed {seed}: {outcome}.");
            counts[$"{kind}: {outcome}"] = counts.GetValueOrDefault($"{kind}: {outcome}") + 1;
        }

        TestContext.Current.TestOutputHelper.WriteLine(string.Join("\n", counts));
    }

    [Fact]
    public void One_of_two_areas_of_one_shape_is_refused_unless_its_number_is_stored()
    {
        var right = Twins.Spots().FindAll(spot => spot.Name == "right");
        Expect.Error("SequenceAmbiguous", () => Attach(Slide.MatrixOf(right), Mis(Twins)));
        Assert.Equal(["right"], ImportRun(Twins, right).Labels["Region"].Values);
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void The_first_of_two_areas_of_one_shape_is_named_with_a_warning()
    {
        var left = Twins.Spots().FindAll(spot => spot.Name == "left");
        Assert.Equal(["left"], ImportRun(Twins, left).Labels["Region"].Values);
        Assert.Equal(["SequenceAmbiguous"], Work.WarningIds());
    }

    [Fact]
    public void Mirrored_padded_or_far_pixels_are_refused()
    {
        var spots = Three.Spots();
        List<Slide.Spot>[] others =
        [
            spots.ConvertAll(spot => spot with { Y = -spot.Y }),
            [.. spots, new(spots.Min(spot => spot.X), spots.Min(spot => spot.Y), 0, "")],
            [.. spots, new(int.MaxValue, int.MinValue, 0, "")],
        ];
        Assert.All(others, each => Expect.Error("SequenceDoesNotFit", () => Attach(Slide.MatrixOf(each), Mis(Three))));
    }

    [Fact]
    public void An_area_inside_another_is_contested_only_where_both_were_exported()
    {
        var slide = new Slide(Slide.Rectangle("all", 50, 50, 400, 300), Slide.Rectangle("matrix", 90, 90, 170, 150));
        var spots = slide.Spots().ToLookup(spot => spot.Name);
        Assert.Equal(["matrix"], Attach(Slide.MatrixOf(spots["matrix"]), Mis(slide)).Labels["Region"].Values);
        Assert.Empty(Work.Warnings);

        var both = Attach(Slide.MatrixOf(spots["all"]), Mis(slide)).Labels["Region"];
        Assert.Equal(spots["matrix"].Count(), both.Count(region => region is null));
        Assert.Equal(["RegionsOverlap"], Work.WarningIds());
    }

    [Fact]
    public void Pixels_that_lie_loosely_get_their_area_and_a_warning_but_no_photograph()
    {
        var slide = new Slide(Slide.Rectangle("section", 50, 50, 400, 300));
        var labelled = Attach(Matrices.Of([100], 25, (_, _) => 1, width: 5), Mis(slide));
        Assert.Equal(["section"], labelled.Labels["Region"].Values);
        Assert.Equal(["AreasFilledInPart"], Work.WarningIds());
        Assert.Null(labelled.Provenance.PhotographOf(null));
    }

    [Fact]
    public void A_sequence_that_was_fitted_once_fits_any_selection_of_the_pixels()
    {
        var labelled = Attach(Slide.MatrixOf(Three.Spots()), Mis(Three));
        var again = Attach(PixelSelection.Keep(labelled, [0, 1, 2], Work), Mis(Three));
        Assert.Equal(["kidney"], again.Labels["Region"].Values);
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void A_selection_with_the_shape_of_another_area_is_not_taken_for_it_in_silence()
    {
        var slide = Twins with { Areas = [Twins.Areas[0], Slide.Rectangle("large", 255, 60, 455, 240)] };
        var large = slide.Spots().FindAll(spot => spot.Name == "large");
        bool[] isInCorner = [.. large.Select(spot => spot.X < large[0].X + 10 && spot.Y < large[0].Y + 8)];
        Attach(PixelSelection.Keep(Slide.MatrixOf(large), isInCorner, exclude: false, Work), Mis(slide));
        Assert.Equal(["SequenceAmbiguous"], Work.WarningIds());
    }

    [Fact]
    public void An_import_takes_names_pixel_size_and_photograph_from_the_sequence_beside_it()
    {
        var spots = Three.Spots();
        var matrix = ImportRun(Three, spots);
        Assert.Equal(spots.Select(spot => spot.Name), matrix.Labels["Region"]);
        Assert.Equal(50, matrix.PixelSize);
        Assert.Equal(Folder["slide.png"], matrix.Provenance.PhotographOf(null).Path);
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void Areas_that_were_reordered_after_the_run_are_named_by_their_outlines()
    {
        var spots = Three.Spots();
        var matrix = ImportRun(Three with { Areas = [.. Three.Areas.Reverse()] }, spots);
        Assert.Equal(spots.Select(spot => spot.Name), matrix.Labels["Region"]);
        Assert.Equal(["AreasRenumbered"], Work.WarningIds());
    }

    [Fact]
    public void The_sequence_of_another_run_costs_an_import_only_its_regions()
    {
        Assert.Empty(ImportRun(Twins, Three.Spots()).Labels);
        Assert.Equal(["SequenceDoesNotFit"], Work.WarningIds());
    }

    [Fact]
    public void An_unverified_shape_is_refused_by_name_or_named_by_its_number_with_a_warning()
    {
        var spots = Three.Spots();
        var slide = Three with { Areas = [.. Three.Areas[..2], Three.Areas[2] with { Type = 1 }] };
        Expect.Error("AreaShapeUnverified", () => Attach(Slide.MatrixOf(spots), Mis(slide)), "'matrix'", "'1'");
        Assert.Equal(spots.Select(spot => spot.Name), ImportRun(slide, spots).Labels["Region"]);
        Assert.Equal(["AreaShapeUnverified"], Work.WarningIds());
    }

    [Fact]
    public void Areas_of_two_rasters_are_fitted_each_on_its_own_lattice()
    {
        var slide = Three with { Areas = [Three.Areas[0], Three.Areas[1] with { Raster = 30 }] };
        var spots = slide.Spots();
        var liver = Slide.MatrixOf(spots.Where(spot => spot.Name == "liver"));
        var labelled = Attach(liver, Mis(slide));
        Assert.Equal(["liver"], labelled.Labels["Region"].Values);
        Assert.Equal(30, labelled.PixelSize);
        Assert.Empty(Work.Warnings);

        var matrix = ImportRun(slide, spots);
        Assert.Equal(spots.Select(spot => spot.Name), matrix.Labels["Region"]);
        Assert.Null(matrix.PixelSize);
        Assert.Equal(["SequenceRasterDiffers"], Work.WarningIds());
    }

    [Fact]
    public void Another_pixel_size_than_the_raster_is_a_warning()
    {
        Attach(new PeakMatrix(Slide.MatrixOf(Three.Spots()).Data with { PixelSize = 20 }), Mis(Three));
        Assert.Equal(["SequenceRasterDiffers"], Work.WarningIds());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void Names_are_read_in_any_encoding_and_drawn_regions_are_no_areas(string encoding)
    {
        var xml = Three.Xml
            .Replace("kidney", "R\u00F6hre & 5 \u00B5m")
            .Replace("</Imaging", "<ROI Type=\"3\" Name=\"r\"><Point>1,1</Point></ROI></Imaging");
        var sequence = SequenceReader.Read(Write(Encoding.GetEncoding(encoding).GetBytes(xml), "run.mis"));
        Assert.Equal(["R\u00F6hre & 5 \u00B5m", "liver", "matrix"], sequence.Areas.Select(area => area.Name));
    }

    [Theory]
    [InlineData(@"\\server\share\slide.png")]
    [InlineData(@"D:\Data\slide.png")]
    [InlineData("../slide.png")]
    public void The_photograph_is_sought_only_beside_the_sequence(string imageFile) => Assert.Equal(
        Folder["slide.png"],
        SequenceReader.Read(Write(Three.Xml.Replace("slide.png", imageFile), "run.mis")).PhotographPath);

    [Theory]
    [InlineData("</ImagingSequence>", "", "cut short")]
    [InlineData("TeachPoint>60,385", "TeachPoint>1129,43", "one line")]
    [InlineData("ReferencePoint", "Other", "ReferencePoint")]
    [InlineData("<Raster>50,50", "<Raster>0,50", "Raster")]
    [InlineData("<Raster>50,50", "<Raster>12,5,12,5", "no point")]
    [InlineData("<Raster>50,50", "<Raster>0.001,0.001", "more spots")]
    [InlineData("<Point>80,300</Point>", "", "1 point")]
    public void A_faulty_sequence_is_refused_with_its_cause(string good, string bad, string cause)
    {
        var path = Write(Three.Xml.Replace(good, bad), "run.mis");
        Expect.Error("RegionXmlInvalid", () => Attach(Slide.MatrixOf(Three.Spots()), path), cause);
    }

    [Fact]
    public void Damaged_sequences_give_regions_or_our_own_error()
    {
        var slide = Three with { Raster = 200 };
        var matrix = Slide.MatrixOf(slide.Spots());
        Fuzzer.Run(
            [Utf8(slide.Xml)], bytes => Assert.NotEmpty(Attach(matrix, Write(bytes, "run.mis")).Labels["Region"]));
    }

    /// <summary>As exports do that count from the box around the pixels.</summary>
    private static List<Slide.Spot> FromOne(List<Slide.Spot> spots)
    {
        var left = spots.Min(spot => spot.X) - 1;
        var top = spots.Min(spot => spot.Y) - 1;
        return spots.ConvertAll(spot => spot with { X = spot.X - left, Y = spot.Y - top });
    }

    private static Slide RandomSlide(SeededRandom random)
    {
        Slide.Area AreaAt(int cell)
        {
            var column = 110 + (cell % 3 * 200);
            var row = 110 + (cell / 3 * 200);
            int Extent() => 25 + random.Next(65);
            return random.Next(3) == 0
                ? Slide.Rectangle($"area {cell}", column - Extent(), row - Extent(), column + Extent(), row + Extent())
                : Slide.Blob($"area {cell}", column, row, Extent(), random);
        }

        return new Slide([.. Enumerable.Range(0, 1 + random.Next(6)).Select(AreaAt)])
        {
            MicrometresPerPixel = 4 + (12 * random.NextDouble()),
            Radians = random.Next(4) == 0 ? 6.28 * random.NextDouble() : 0.05 * random.NextDouble(),
            RoundsToPixels = random.Next(2) == 0,
        };
    }

    private string Outcome(Slide slide, List<Slide.Spot> spots)
    {
        try
        {
            var matrix = Attach(Slide.MatrixOf(FromOne(spots)), Mis(slide));
            var isRight = matrix.Labels["Region"].SequenceEqual(spots.Select(spot => spot.Name));
            if (matrix.Provenance.PhotographOf(null) is { } photograph)
            {
                var (column, row) = slide.OnPhotograph(spots[0].X, spots[0].Y);
                var placed = photograph.ToGrid.Apply(new PlanePoint(column, row));
                var (x, y, _, _) = matrix.Data.Positions;
                isRight &= Math.Abs(placed.X - x[0]) + Math.Abs(placed.Y - y[0]) < 1e-6;
            }

            return (isRight ? "right" : "wrong") + string.Concat(Work.WarningIds().Select(id => $" with {id}"));
        }
        catch (MsiException refusal)
        {
            return refusal.ErrorId;
        }
    }

    private string Mis(Slide slide) => Write(slide.Xml, "run.mis");

    private PeakMatrix ImportRun(Slide slide, List<Slide.Spot> spots)
    {
        Mis(slide);
        var folder = Directory.CreateDirectory(Folder["run.d"]).FullName;
        return AreaImport.Apply(Slide.MatrixOf(spots), folder, [.. spots.Select(spot => spot.Number)], Work);
    }
}
