using MsiPS.Engine.Formats.Imzml;

namespace MsiPS.Tests.Formats.Imzml;

public sealed class RealFileTests
{
    [Fact]
    public void EveryFileReadsToItsExpectedValues() => Assert.All(Shared.Rows("data/expected.csv"), row =>
    {
        var work = new Work();
        using var file = ImzmlFile.Open(Shared.File("data/" + row["file"]), new(), work);
        var (reader, sum) = (file.NewReader(), 0.0);
        for (var pixel = 0; pixel < file.PixelCount; pixel++)
        {
            sum += Sums.Of(reader.Read(pixel).Intensity);
        }

        Assert.Equal((Shared.Number(row["pixels"]), Shared.Number(row["points"])), (file.PixelCount, file.PointCount));
        Assert.Equal(1, sum / Shared.Number(row["intensity_sum"]), 1e-6);
    });
}
