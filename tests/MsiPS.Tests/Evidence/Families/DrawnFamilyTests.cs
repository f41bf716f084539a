using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.Transforms;

namespace MsiPS.Tests.Evidence.Families;

/// <summary>Tables in which each test plants a few columns among 80 unrelated ions that have a ¹³C peak each.</summary>
public class DrawnFamilyTests
{
    private const int Width = 30;
    private const double Carbon = 1.003355;

    private readonly Random random = new(5);
    private readonly SortedDictionary<double, double[]> columns = [];
    private int pixelCount = 600;

    [Fact]
    public void Follows_a_pattern_through_its_fine_structure_and_a_double_charge()
    {
        AddPattern(760.5851, (Carbon, 0.45), (2 * Carbon, 0.1), (3 * Carbon, 0.015), (1.99812, 0.072));
        AddPattern(412.2001, (Carbon, 0.2), (1.99580, 0.045), (2.00425, 0.012), (0.99703, 0.011));
        AddPattern(530.3302, (1.99705, 0.64), (3.99410, 0.1));
        AddPattern(1010.7003, (Carbon / 2, 1.1), (Carbon, 0.65), (1.5 * Carbon, 0.25));

        var members = Families();

        Assert.Equal(["M+1", "M+2 with 41K", "M+2", "M+3"], EvidenceIn(members, 760.5851));
        Assert.Equal(["M+1 with 15N", "M+1", "M+2 with 34S", "M+2"], EvidenceIn(members, 412.2001));
        Assert.Equal(["M+2 with 37Cl", "M+4 with 37Cl"], EvidenceIn(members, 530.3302));
        Assert.Equal(["M+1, charge 2", "M+2, charge 2", "M+3, charge 2"], EvidenceIn(members, 1010.7003));
    }

    [Theory]
    [InlineData(0.12, IonRole.Isotope)]
    [InlineData(0.5, IonRole.Main)]
    public void Leaves_a_peak_that_is_too_strong_for_the_second_isotope_peak(double ratio, IonRole expected)
    {
        AddPattern(758.5694, (Carbon, 0.45), (2.011, ratio));

        var members = Families(scatterPpm: 8);

        Assert.Equal(expected, members.Single(member => Math.Abs(member.Mz - 760.5804) < 1e-6).Role);
    }

    [Fact]
    public void Leaves_a_peak_at_the_right_spacing_with_another_image_or_an_impossible_height()
    {
        columns[600.4] = Image(1000);
        columns[600.4 + Carbon] = Image(300);
        AddPattern(300.2, (Carbon, 0.9));

        var members = Families();

        Assert.Empty(EvidenceIn(members, 600.4));
        Assert.Empty(EvidenceIn(members, 300.2));
    }

    [Fact]
    public void Finds_no_family_among_crowded_ions_that_only_share_their_images()
    {
        double[][] images = [Image(1), Image(1), Image(1)];
        for (var ion = 0; ion < 3000; ion++)
        {
            columns[300 + (600 * random.NextDouble())] = Copy(images[ion % 3], Math.Pow(1e4, random.NextDouble()));
        }

        Assert.All(IonFamilies.Find(Table(), new Work()), member => Assert.Equal(IonRole.Main, member.Role));
    }

    [Theory]
    [InlineData(2.0, true, 60)]
    [InlineData(1.5, true, 60)]
    [InlineData(1.5, false, 0)]
    public void Takes_satellites_for_lobes_only_on_both_sides(double exponent, bool areMirrored, int expected)
    {
        for (var mz = 250.3; mz < 990; mz += 25)
        {
            var distance = 0.01 * Math.Pow(mz / 400, exponent);
            AddPattern(mz, (distance, 0.02), (areMirrored ? -distance : 2 * distance, 0.02));
        }

        Assert.Equal(expected, Families().Count(member => member.Role == IonRole.SideLobe));
    }

    [Theory]
    [InlineData(1, IonRole.Twin)]
    [InlineData(0.1, IonRole.Main)]
    public void Takes_mingled_columns_for_one_ion_only_if_their_sum_is_smooth(double level, IonRole expected)
    {
        AddSplit(level);

        Assert.Equal(expected, Families().Single(member => member.Mz == 500.003).Role);
    }

    [Fact]
    public void Takes_no_equal_small_counts_for_twins()
    {
        for (var ion = 0; ion < 200; ion++)
        {
            var counts = Enumerable.Range(0, pixelCount).Select(_ => random.NextDouble() < 0.1 ? 1.0 : 0);
            columns[20 + (ion / 2) + (0.05 * random.NextDouble())] = [.. counts];
        }

        Assert.DoesNotContain(IonFamilies.Find(Table(), new Work()), member => member.Role == IonRole.Twin);
    }

    [Fact]
    public void Finds_the_isotope_peak_of_an_ion_in_ten_pixels_of_many()
    {
        pixelCount = 30_000;
        var lesion = Image(1000).Select((value, pixel) => pixel is >= 7000 and < 7010 ? value : 0).ToArray();
        columns[650.5] = lesion;
        columns[650.5 + Carbon] = Copy(lesion, 0.35);

        Assert.Equal(["M+1"], EvidenceIn(Families(), 650.5));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Judges_a_few_spectra_by_spacing_and_height(int spectrumCount)
    {
        pixelCount = spectrumCount;

        var isotopes = Array.FindAll(Families(), member => member.Role == IonRole.Isotope);

        Assert.InRange(isotopes.Length, 72, 80);
        Assert.All(isotopes, isotope => Assert.Null(isotope.Correlation));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 5)]
    [InlineData(40, 0)]
    [InlineData(40, -1)]
    public void Calls_every_ion_of_a_blank_table_a_main_ion(int ionCount, double value)
    {
        double[] mz = [.. Enumerable.Range(0, ionCount).Select(ion => 500 + (ion * Carbon / 10))];

        var members = IonFamilies.Find(Matrices.Of(mz, 60, (_, _) => value), new Work());

        Assert.Equal(mz, members.Select(member => member.ParentMz));
    }

    [Fact]
    public void Selects_by_role_and_warns_when_a_dropped_twin_held_pixels_of_its_own()
    {
        AddSplit(level: 1);
        Families();
        var dropsTwin = new Work();
        var keepsTwin = new Work();
        var selection = new IonSelection(null, null, null, null, Exclude: false) { Roles = [IonRole.Main] };

        var main = selection.Apply(Table(), dropsTwin);
        var rest = (selection with { Roles = [IonRole.Isotope], Exclude = true }).Apply(Table(), keepsTwin);

        Assert.Equal((81, 82), (main.IonCount, rest.IonCount));
        Assert.Equal("TwinSignalDropped", Assert.Single(dropsTwin.Warnings).Id);
        Assert.Empty(keepsTwin.Warnings);
    }

    private static IEnumerable<string> EvidenceIn(IonFamilyMember[] members, double parentMz) =>
        members.Where(member => member.ParentMz == parentMz && member.Mz != parentMz).Select(member => member.Evidence);

    private IonFamilyMember[] Families(double scatterPpm = 0.3)
    {
        for (var ion = 0; ion < 80; ion++)
        {
            var mz = 200 + (800 * random.NextDouble());
            var errorDa = 1e-6 * scatterPpm * mz * ((2 * random.NextDouble()) - 1);
            columns[mz] = Image(Math.Pow(100, 1 + random.NextDouble()));
            columns[mz + Carbon + errorDa] = Copy(columns[mz], 0.0005 * mz);
        }

        return IonFamilies.Find(Table(), new Work());
    }

    private PeakMatrix Table()
    {
        double[][] values = [.. columns.Values];
        return Matrices.Of([.. columns.Keys], pixelCount, (pixel, ion) => values[ion][pixel], Width);
    }

    private void AddPattern(double mz, params (double Distance, double Ratio)[] peaks)
    {
        columns[mz] = Image(1e5);
        foreach (var (distance, ratio) in peaks)
        {
            columns[mz + distance] = Copy(columns[mz], ratio);
        }
    }

    /// <summary>A third of an ion's pixels, at random, go to a second column.</summary>
    private void AddSplit(double level)
    {
        var image = Image(1000);
        var isMoved = Array.ConvertAll(image, _ => random.Next(3) == 0);
        columns[500] = [.. image.Select((value, pixel) => isMoved[pixel] ? 0 : value)];
        columns[500.003] = [.. image.Select((value, pixel) => isMoved[pixel] ? level * value : 0)];
    }

    /// <summary>A wave of its own direction and length.</summary>
    private double[] Image(double height)
    {
        var alongX = random.NextDouble() - 0.5;
        var alongY = random.NextDouble() - 0.5;
        var phase = 7 * random.NextDouble();
        double At(int pixel) => Math.Exp(Math.Sin((alongX * (pixel % Width)) + (alongY * (pixel / Width)) + phase));

        return Copy([.. Enumerable.Range(0, pixelCount).Select(At)], height);
    }

    private double[] Copy(double[] image, double ratio) =>
        Array.ConvertAll(image, value => value * ratio * (0.8 + (0.4 * random.NextDouble())));
}
