using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.Import;

/// <summary>Picking on real time-of-flight profiles, against R's MALDIquant.</summary>
public class MaldiQuantTests(ITestOutputHelper output)
{
    /// <summary>The usual steps, at our signal-to-noise ratio. It prints the peaks of 90% of the spectra.</summary>
    private const string CommonPeaks =
        "s <- transformIntensity(importImzMl(args[1], verbose = FALSE), 'sqrt'); "
        + "s <- smoothIntensity(s, 'SavitzkyGolay', halfWindowSize = as.integer(args[2])); "
        + "s <- removeBaseline(s, 'SNIP', iterations = 100); "
        + "p <- binPeaks(detectPeaks(s, 'MAD', halfWindowSize = 20, SNR = 5), tolerance = as.numeric(args[3])); "
        + "writeLines(colnames(intensityMatrix(filterPeaks(p, minFrequency = 0.9))))";

    [Theory]
    [InlineData("serum-linear/fiedler.imzML", "10", "0.002", 30)]
    [InlineData("cells-dhb/cells.imzML", "3", "0.0002", 150)]
    public void Finds_every_common_peak_that_MALDIquant_finds(
        string name, string halfWindow, string binTolerance, int leastPeaks)
    {
        var path = Shared.File($"data/{name}");
        var lines = OutsideProgram.R("MALDIquantForeign", CommonPeaks, path, halfWindow, binTolerance);
        var common = Array.ConvertAll(lines, Shared.Number);

        var matrix = SpectrumImport.Read(path, new(), new(), new Work());

        output.WriteLine($"{common.Length} common peaks; {matrix.IonCount} ions");
        Assert.InRange(common.Length, leastPeaks, matrix.IonCount);
        Assert.All(common, mz =>
        {
            var ion = MzSearch.Nearest([.. matrix.Mz], mz);
            Assert.Equal(mz, matrix.Mz[ion], matrix.Data.PeakWidth!.At(mz) / 2);
        });
    }
}
