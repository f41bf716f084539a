using MsiPS.Engine.Formats;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.Formats.Tims;

public sealed class TimsFuzzTests : TimsTest
{
    /// <summary>300 samples, which keep a case quick.</summary>
    private const double CoarseTimebase = 200;

    [Theory]
    [InlineData(false, false), InlineData(false, true), InlineData(true, false), InlineData(true, true)]
    public void Fuzzed_folders_give_clean_spectra_or_our_errors(bool isTdf, bool fuzzesBlocks)
    {
        var random = new SeededRandom(1);
        SamplePoint[] Draw() =>
            [.. Enumerable.Range(0, 9).Select(i => new SamplePoint(350 + (110 * i), 1 + random.Next(999), i / 3))];
        var run = (Tsf with { IsTdf = isTdf, HasProfiles = !isTdf, Timebase = CoarseTimebase, Alignment = 128 })
            .Write(Grid(3, 2).Select((frame, i) => frame with { Points = i == 1 ? [] : Draw(), Region = i / 3 }));
        var path = fuzzesBlocks ? run.Binary : run.Database;

        BinaryFuzzer.Run(File.ReadAllBytes(path), fuzzesBlocks ? run.Alignment : 512, bytes =>
        {
            File.WriteAllBytes(path, bytes);
            Awaited();
            AcquisitionFormats.Problems(run.Path, verifyChecksums: false, new Work { ThreadLimit = 1 });
            Info();
            AssertClean(SpectrumType.Unknown);
            AssertClean(SpectrumType.Profile);
        });
    }

    private void AssertClean(SpectrumType type)
    {
        using var image = Open(new() { SpectrumType = type });
        var reader = image.NewReader();
        for (var pixel = 0; pixel < image.PixelCount; pixel++)
        {
            var spectrum = reader.Read(pixel);
            var mz = spectrum.Mz.ToArray();
            Assert.True(mz.Where(value => value > 0 && double.IsFinite(value)).Distinct().Order().SequenceEqual(mz));
            Assert.Equal(mz.Length, spectrum.Intensity.ToArray().Count(float.IsFinite));
        }
    }
}
