using static MsiPS.Tests.Import.Acquisition;

namespace MsiPS.Tests.Import;

public class CalibrationTests
{
    private static readonly double[] Ions = [.. Enumerable.Range(0, 12).Select(i => 200 + (i * 63.1))];

    [Fact]
    public void Corrects_a_shift_and_a_stretch_from_two_distant_references()
    {
        using var file = OfCentroids(10, (_, _) => Ions.Select(mz => (0.03 + (mz * (1 + 40e-6)), 100.0)));

        file.Import(new() { ReferenceMz = [Ions[1], Ions[10]] }).HasIons(Ions, 1e-5);

        Assert.Empty(file.Work.Warnings);
    }

    [Fact]
    public void Warns_of_references_that_disagree()
    {
        using var file = OfCentroids(10, (_, _) => Ions.Select(mz => (mz, 100.0)));

        file.Import(new() { ReferenceMz = [Ions[9], Ions[10] + 0.1] });

        Assert.Equal(["CalibrationPoor"], file.Work.WarningIds());
    }

    [Fact]
    public void Leaves_pixels_alone_that_share_no_peak_with_the_rest()
    {
        using var partly = OfCentroids(20, (pixel, _) =>
            pixel < 12 ? Ions.Select(mz => (mz, 100.0)) : [(100.0 + pixel, 50.0)]);
        using var unrelated = OfCentroids(40, (pixel, _) => [(100.0 + pixel, 50.0)]);

        var matrix = partly.Import(new() { Align = true });

        Assert.Equal(112, matrix.Mz[0], 1e-9);
        Assert.Equal("8", partly.Detail("UnalignedPixels"));
        Assert.Equal(["AlignmentIncomplete"], partly.Work.WarningIds());
        Expect.Error("NoCommonPeaks", () => unrelated.Import(new() { Align = true }));
    }
}
