using MsiPS.Engine.Formats;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Tests.Formats;

/// <summary>A base for tests that write small raw acquisitions and read them.</summary>
public abstract class RawFiles : TableFiles
{
    private protected List<Spectrum> Spectra(string path, bool salvage = false) =>
        [.. AcquisitionFormats.ReadSpectra(path, new(null, null, null), new() { Salvage = salvage }, Work)];

    /// <summary>Reads every pixel as an import does.</summary>
    private protected void ReadPixels(string path)
    {
        using var file = AcquisitionFormats.Open(path, new ReadOptions(), Work);
        var reader = file.NewReader();
        for (var pixel = 0; pixel < file.PixelCount; pixel++)
        {
            Assert.True(CleanAxis.IsClean(reader.Read(pixel).Mz));
        }
    }

    /// <summary>Checks each row of the reference table that is about one file.</summary>
    private protected static void AssertExpected(string file, Func<Dictionary<string, string>, double> measure)
    {
        var rows = Shared.Rows("data/vendor/expected.csv").FindAll(row => row["file"] == file);
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var value = Shared.Number(row["value"]);
            var tolerance = Shared.Number(row["tolerance"].Replace("ppm", ""));
            var isRelative = row["tolerance"].EndsWith("ppm", StringComparison.Ordinal);
            Assert.Equal(value, measure(row), isRelative ? 1e-6 * tolerance * value : tolerance);
        });
    }
}
