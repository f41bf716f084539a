using MsiPS.Engine.Import;

namespace MsiPS.Tests.Scenes;

/// <summary>The simulator and its scorer do what they claim.</summary>
public class SceneTests
{
    private static readonly SceneSettings Plain = SceneSettings.Draw(1) with
    {
        Instrument = new Instrument
        {
            LowMz = 300,
            HighMz = 1000,
            ResolvingPower = 100_000,
            ResolutionExponent = -0.5,
            StrongScatter = 0.02,
            WeakScatter = 0.1,
            Gain = 100,
            NoiseDensity = 0.002,
            IsotopeResponse = 1,
        },
        Faults = RunFaults.None,
        RunError = default,
        Width = 15,
        Height = 12,
        CompoundCount = 400,
    };

    [Fact]
    public void Settings_cover_every_kind_of_run_and_a_third_are_clean()
    {
        var drawn = Enumerable.Range(1, 600).Select(SceneSettings.Draw).ToList();

        Assert.InRange(drawn.Count(each => each.Faults.IsClean), 165, 235);
        Assert.Equal(6, drawn.DistinctBy(each => (each.Instrument.Analyzer, each.Instrument.IsProfile)).Count());
        var jumps = drawn.SelectMany(each => each.Faults.Jumps).ToList();
        Assert.Contains(jumps, jump => jump.Share < 0.02 && jump.Error.BowPpm != 0);
        Assert.Contains(jumps, jump => jump.Share > 0.3 && jump.Error.Daltons > 0.02);
    }

    [Fact]
    public void A_seed_gives_the_same_peaks_and_they_span_five_decades()
    {
        var peaks = new Scene(Plain).Pixels.SelectMany(pixel => pixel.Peaks).ToList();

        Assert.Equal(peaks, new Scene(Plain).Pixels.SelectMany(pixel => pixel.Peaks));
        Assert.InRange(peaks.Min(peak => peak.Height), 1, 1.01);
        Assert.InRange(peaks.Max(peak => peak.Height), 3e4, 3e6);
    }

    [Fact]
    public void Peaks_carry_the_mass_error_and_weak_ones_scatter_more()
    {
        var scene = new Scene(Plain with { RunError = new ScaleError(5, Daltons: 0.002, SlopePpm: 3, BowPpm: 2) });
        double MeanSquare(double low, double high) => scene.Pixels
            .SelectMany(pixel => pixel.Peaks)
            .Where(peak => peak.Ion >= 0 && scene.Ions[peak.Ion].IsResolved && peak.Height > low && peak.Height < high)
            .Average(peak =>
            {
                var mz = scene.Ions[peak.Ion].Mz;
                var place = (mz - 650) / 350;
                var expected = mz + 0.002 + (1e-6 * mz * (5 + (3 * place) + (2 * (1 - (place * place)))));
                return Math.Pow((peak.Mz - expected) / (Math.Pow(mz, 1.5) / 2e6), 2);
            });

        Assert.InRange(Math.Sqrt(MeanSquare(100, 1e9)), 0.018, 0.024);
        Assert.InRange(Math.Sqrt(MeanSquare(1, 1.1)), 0.085, 0.115);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(100)]
    [InlineData(10_000)]
    public void Peaks_merge_until_their_sum_has_a_valley(double ratio)
    {
        bool HasValley(double distance)
        {
            var sum = Enumerable.Range(0, 1001)
                .Select(i => distance * i / 1000)
                .Select(x => (ratio * Math.Pow(16, -x * x)) + Math.Pow(16, -(x - distance) * (x - distance)))
                .ToArray();
            return Enumerable.Range(1, 999).Any(i => sum[i] < sum[i - 1] && sum[i] < sum[i + 1]);
        }

        Assert.False(HasValley(0.9 * MergedPeak.ValleyDistance(ratio)));
        Assert.True(HasValley(1.1 * MergedPeak.ValleyDistance(ratio)));
    }

    [Fact]
    public void Sections_share_their_ions_and_differ_by_the_fold_change()
    {
        var control = new Scene(Plain with { Section = new StudySection(Animal: 1) });
        var treated = new Scene(Plain with { Section = new StudySection(Animal: 1, ChangedShare: 0.3) });
        static double Signal(Scene scene, int ion) =>
            scene.Pixels.SelectMany(pixel => pixel.Peaks).Where(peak => peak.Ion == ion).Sum(peak => peak.Height);

        Assert.Equal(control.Ions.Select(ion => ion.Mz), treated.Ions.Select(ion => ion.Mz));
        var strong = treated.Ions.Index()
            .Where(each => each.Item is { IsRequired: true, Role: PeakRole.Main, Compound.Levels: [_, > 30, ..] })
            .Where(each => each.Item.Compound.Levels.All(level => level is 0 or > 10))
            .Where(each => control.Ions[each.Index].IsResolved)
            .ToList();
        Assert.Equal([0.5, 1, 2], strong.Select(each => each.Item.Compound.FoldChange).Distinct().Order());
        Assert.All(strong, each => Assert.InRange(
            Signal(treated, each.Index) / Signal(control, each.Index) / each.Item.Compound.FoldChange, 0.7, 1.4));
    }

    [Fact]
    public void The_written_file_holds_every_pixels_peaks()
    {
        using var folder = new TemporaryFolder();
        var scene = new Scene(Plain with { Faults = new RunFaults { EmptyShare = 0.1 } });

        var matrix = SpectrumImport.Read(scene.Write(folder["a.imzML"]), new(), new(), new Work());

        Assert.Contains(scene.Pixels, pixel => pixel.Peaks.Length == 0);
        Assert.All(scene.Pixels.Zip(matrix.Data.RawTic), pair =>
            Assert.Equal(100 * pair.First.Peaks.Sum(peak => (double)peak.Height), pair.Second, 1e-6 * pair.Second));
    }

    [Fact]
    public void The_score_passes_the_truth_and_sees_each_kind_of_fault()
    {
        var scene = new Scene(Plain with { RunError = new ScaleError(Ppm: 15) });
        float Stored(ScenePixel pixel, int ion) => 100 * Array.Find(pixel.Peaks, peak => peak.Ion == ion).Height;
        (double Mz, float[] Values) Column(int ion, Func<int, bool> has) => (
            scene.Ions[ion].Mz * (1 + 15e-6),
            [.. scene.Pixels.Select((pixel, i) => has(i) ? Stored(pixel, ion) : 0)]);
        SceneScore Score(IEnumerable<(double Mz, float[] Values)> columns)
        {
            var sorted = columns.OrderBy(column => column.Mz).ToList();
            double[] axis = [.. sorted.Select(column => column.Mz)];
            var matrix = Matrices.Of(axis, Plain.PixelCount, (pixel, column) => sorted[column].Values[pixel]);
            return SceneScore.OfMatrix(scene, matrix, new Work());
        }

        var ions = Enumerable.Range(0, scene.Ions.Count).ToList();
        var truth = ions.Select(ion => Column(ion, _ => true)).ToList();
        var strongest = scene.Pixels.SelectMany(pixel => pixel.Peaks).MaxBy(peak => peak.Height).Ion;
        var others = truth.Where((column, ion) => ion != strongest && column.Values.Max() > 0).ToList();
        var (mz, values) = truth[strongest];

        var perfect = Score([.. others, (mz, values)]);
        Assert.Equal((0, 0, 0), (perfect.Missed.Count, perfect.Split.Count, perfect.NoiseMz.Count));
        Assert.Equal(0, perfect.SignalLost);

        var hollow = Score([.. others, (mz, Array.ConvertAll(values, _ => 123f))]);
        Assert.Equal([scene.Ions[strongest]], hollow.Missed);
        Assert.Equal([mz], hollow.NoiseMz);
        Assert.True(hollow.LosesInSilence);

        Assert.Equal([scene.Ions[strongest]], Score([.. others, (mz + Plain.Instrument.WidthAt(mz), values)]).Missed);

        var odd = Column(strongest, pixel => pixel % 2 == 1) with { Mz = mz + 1e-4 };
        var even = Column(strongest, pixel => pixel % 2 == 0);
        Assert.Equal([scene.Ions[strongest]], Score([.. others, even, odd]).Split);
    }
}
