using MsiPS.Engine.Numerics;
using MsiPS.Engine.Regions.Tissue;
using MsiPS.Engine.Simulation;
using MsiPS.Engine.Transforms;
using MsiPS.Engine.Transforms.Merging;
using MsiPS.Tests.Simulation;

namespace MsiPS.Tests.Regions;

public class TissueFinderTests
{
    private static readonly PhantomOptions Small = new() { Width = 40, Height = 30 };

    public static TheoryData<string> Cases =>
        ["raw", "normalised", "no matrix peaks", "bright slide", "no zeros", "faint", "faint copy", "cut by the frame"];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_tissue_is_found(string kind)
    {
        var bleeding = TissueFamily.ByRegion("Bleeding", 1, 1, 1, 1, offTissue: 0.1);
        int[] corner = [.. Enumerable.Range(0, 1200).Where(pixel => pixel % 40 < 18 && pixel / 40 is > 8 and < 20)];
        var section = kind switch
        {
            "normalised" => Normalization.Apply(Section(Small), NormalizationMethod.Rms, new Work()),
            "no matrix peaks" => Section(Small, withMatrixPeaks: false),
            "bright slide" => Changed(Section(Small), (value, isTissue) => isTissue ? value : 50 * value),
            "no zeros" => Changed(Section(Small), (value, _) => value + 40),
            "faint" => Section(Small with { Sensitivity = 0.1 }),
            "faint copy" => Section(
                Small with { Families = [bleeding], Sensitivity = 30, OverlapCount = 0 }, withMatrixPeaks: false),
            "cut by the frame" => PixelSelection.Keep(Section(Small), corner, new Work()),
            _ => Section(Small),
        };
        var work = new Work();
        Assert.Equal(Truth(section), TissueFinder.OnTissue(section, work));
        Assert.Empty(work.WarningIds());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_outer_layer_of_tissue_is_not_taken_for_the_slide(bool withMatrixPeaks)
    {
        var work = new Work();
        var section = Section(Small with { HasOffTissue = false }, withMatrixPeaks);
        Assert.DoesNotContain(false, TissueFinder.OnTissue(section, work));
        Assert.Equal(["NoOffTissueArea"], work.WarningIds());
    }

    [Theory]
    [InlineData(0.1, true)]
    [InlineData(0.3, false)]
    public void Tissue_without_zeros_is_not_dropped_for_a_slide_that_has_them(double bleeding, bool isFound)
    {
        const int tissueIons = 80;
        static bool IsTissue(int pixel) => pixel % 30 >= 12;
        double Level(int pixel, int ion)
        {
            if (ion >= tissueIons)
            {
                return IsTissue(pixel) ? 300 : 1000;
            }

            return 20 * Math.Pow(1.05, ion) * (IsTissue(pixel) ? 1 : bleeding);
        }

        var random = new SeededRandom(1);
        var work = new Work();
        var section = Matrices.Of([.. Enumerable.Range(100, 95).Select(mz => (double)mz)], 720, (pixel, ion) =>
        {
            var value = Level(pixel, ion) * Math.Exp(0.3 * random.NextGaussian());
            return value > 8 ? value : 0;
        }, width: 30);
        Assert.Equal(
            Enumerable.Range(0, 720).Select(pixel => !isFound || IsTissue(pixel)),
            TissueFinder.OnTissue(section, work));
        Assert.Equal(isFound ? [] : ["NoOffTissueArea"], work.WarningIds());
    }

    [Theory]
    [InlineData(20)]
    [InlineData(26)]
    public void Faint_tissue_is_never_dropped_in_silence(int seed)
    {
        var faint = Small with { HasOffTissue = false, Sensitivity = 0.05, Seed = seed, CompoundSeed = seed };
        var work = new Work();
        var isTissue = TissueFinder.OnTissue(Section(faint, withMatrixPeaks: false), work);
        Assert.Equal([isTissue.Contains(false) ? "OffTissueUncertain" : "NoOffTissueArea"], work.WarningIds());
    }

    [Fact]
    public void Noise_in_a_few_ions_is_no_slide() => Assert.All(Enumerable.Range(1, 10), seed =>
    {
        var random = new SeededRandom(seed);
        var noise = Matrices.Of([100, 200, 300, 400], 200, (_, _) => Math.Max(0, random.NextGaussian()), width: 20);
        Assert.DoesNotContain(false, TissueFinder.OnTissue(noise, new Work()));
    });

    [Fact]
    public void A_frame_of_one_pixel_is_a_slide()
    {
        static bool IsTissue(int pixel) => pixel % 10 is > 0 and < 9 && pixel / 10 is > 0 and < 9;
        var random = new SeededRandom(1);
        var section = Matrices.Of(
            [100, 200, 300, 400], 100, (pixel, ion) => ion == 0 || IsTissue(pixel) ? 5 + random.NextDouble() : 0, 10);
        Assert.Equal(Enumerable.Range(0, 100).Select(IsTissue), TissueFinder.OnTissue(section, new Work()));
    }

    [Fact]
    public void Equally_strong_ions_beside_an_empty_slide_are_not_noise()
    {
        static bool IsTissue(int pixel) => pixel % 20 >= 10;
        var random = new SeededRandom(1);
        var mz = Enumerable.Range(1, 8).Select(ion => 100.0 * ion).ToArray();
        var section = Matrices.Of(
            mz, 400, (pixel, _) => IsTissue(pixel) ? Math.Exp(0.5 * random.NextGaussian()) : 0, width: 20);
        Assert.Equal(Enumerable.Range(0, 400).Select(IsTissue), TissueFinder.OnTissue(section, new Work()));
    }

    [Fact]
    public void One_spectrum_among_empty_ones_leaves_every_pixel()
    {
        var section = Matrices.Of([100, 200], 80, (pixel, _) => pixel == 35 ? 5 : 0, width: 10);
        var work = new Work();
        Assert.DoesNotContain(false, TissueFinder.OnTissue(section, work));
        Assert.Equal(["NoOffTissueArea"], work.WarningIds());
    }

    [Fact]
    public void Each_sample_of_a_merge_is_judged_by_itself()
    {
        PeakMatrix[] sections =
        [
            Section(Small with { Name = "framed" }),
            Section(Small with { Name = "outlined", Seed = 2, HasOffTissue = false }),
        ];
        var study = new MatrixMerge().Apply(sections, new Work());
        var work = new Work();
        Assert.Equal(Truth(study), TissueFinder.OnTissue(study.OnDisk(), work));
        Assert.Contains("in 'outlined',", Assert.Single(work.Warnings).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_positions_or_signal_every_pixel_is_kept()
    {
        var section = Section(Small);
        var work = new Work();
        var table = new PeakMatrix(section.Data with { Positions = section.Data.Positions with { AreKnown = false } });
        Assert.DoesNotContain(false, TissueFinder.OnTissue(table, work));
        Assert.DoesNotContain(false, TissueFinder.OnTissue(Changed(section, (_, _) => 0), work));
        Assert.Equal(["TissueNeedsPositions", "NoOffTissueArea"], work.WarningIds());
    }

    [Fact]
    public void The_bladder_agrees_with_its_computed_segments()
    {
        var bladder = Shared.Matrix("data/bladder-dhb");
        var found = TissueFinder.OnTissue(bladder, new Work());
        var expected = bladder.Labels[Label.Region].Select(region => region is not ("3" or "4"));
        var agreement = expected.Select((isTissue, pixel) => found[pixel] == isTissue ? 1.0 : 0).Average();
        Assert.InRange(agreement, 0.9, 1);
    }

    private static bool[] Truth(PeakMatrix section) =>
        [.. section.Labels[Label.Region].Select(region => region != "OffTissue")];

    private static PeakMatrix Section(PhantomOptions options, bool withMatrixPeaks = true)
    {
        var phantom = new Phantom(options);
        var (matrix, ions) = PhantomMatrix.Create(phantom, new Work());
        bool IsKept(int column) => withMatrixPeaks || phantom.Ions[ions[column]].Status != "Matrix";
        return matrix.WithIons([.. Enumerable.Range(0, ions.Length).Where(IsKept)]);
    }

    private static PeakMatrix Changed(PeakMatrix section, Func<double, bool, double> change)
    {
        var values = section.Values();
        var truth = Truth(section);
        var changed = Matrices.Of(
            section.Data.Mz, section.PixelCount, (pixel, ion) => change(values[ion][pixel], truth[pixel]));
        return new PeakMatrix(section.Data with { Columns = changed.Data.Columns });
    }
}
