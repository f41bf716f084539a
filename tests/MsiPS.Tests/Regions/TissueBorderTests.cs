using MathNet.Numerics.Distributions;
using MsiPS.Engine.Regions.Tissue;

namespace MsiPS.Tests.Regions;

/// <summary>Tissues that are poor in ions, and suppress the matrix too little for that to tell.</summary>
public class TissueBorderTests
{
    private const int Width = 36;
    private const int PixelCount = Width * 30;
    private const int TissueIonCount = 120;
    private const int MatrixIonCount = 30;

    [Theory]
    [InlineData(1, 6, 0.7)]
    [InlineData(2, 8, 0.7)]
    [InlineData(3, 8, 1)]
    public void Faint_stroma_beside_a_clean_slide_stays(int seed, double faintness, double matrixOnStroma)
    {
        var random = new Random(seed);
        var tumour = new Ground(Spectrum(random, TissueIonCount), Matrix: 0.35);
        var stroma = new Ground(Fainter(tumour, faintness, random), matrixOnStroma);
        var slide = new Ground(new double[TissueIonCount], Matrix: 1);
        var grounds = Enumerable.Range(0, PixelCount).Select(pixel => FromCentre(pixel) switch
        {
            < 7 => tumour,
            < 13 => stroma,
            _ => slide,
        }).ToArray();

        var isTissue = TissueFinder.OnTissue(Measure(grounds, random), new Work());

        double Kept(Ground ground) => isTissue.Where((_, pixel) => grounds[pixel] == ground).Average(on => on ? 1 : 0);
        Assert.InRange(Kept(stroma), 0.98, 1);
        Assert.InRange(Kept(slide), 0, 0.02);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Fat_that_fills_one_side_is_not_dropped_in_silence(int seed)
    {
        var random = new Random(seed);
        var gland = new Ground(Spectrum(random, TissueIonCount), Matrix: 0.35);
        var fat = new Ground(Fainter(gland, faintness: 16, random), Matrix: 0.8);
        Array.Fill(fat.Ions, 400, 0, 8);
        Ground[] grounds = [.. Enumerable.Range(0, PixelCount).Select(pixel => pixel % Width > 20 ? fat : gland)];
        var work = new Work();

        var isTissue = TissueFinder.OnTissue(Measure(grounds, random), work);

        Assert.Equal([isTissue.Contains(false) ? "OffTissueUncertain" : "NoOffTissueArea"], work.WarningIds());
    }

    private static double FromCentre(int pixel) =>
        Math.Sqrt(Math.Pow((pixel % Width) - 17.5, 2) + Math.Pow((pixel / Width) - 14.5, 2));

    private static double[] Spectrum(Random random, int ionCount) =>
        [.. LogNormal.Samples(random, Math.Log(100), 1.2).Take(ionCount)];

    private static double[] Fainter(Ground ground, double faintness, Random random) =>
        Array.ConvertAll(ground.Ions, level => level * LogNormal.Sample(random, 0, 0.5) / faintness);

    private static PeakMatrix Measure(Ground[] grounds, Random random)
    {
        const double detectionLimit = 10;
        var matrixPeaks = Spectrum(random, MatrixIonCount);
        var spectra = Array.ConvertAll(grounds, ground =>
        {
            var brightness = LogNormal.Sample(random, 0, 0.15);
            return ground.Ions.Concat(matrixPeaks.Select(level => 4 * ground.Matrix * level))
                .Select(level => level * brightness * LogNormal.Sample(random, 0, 0.3))
                .Select(value => value < detectionLimit ? 0 : value)
                .ToArray();
        });
        double[] mz = [.. spectra[0].Select((_, ion) => 400.0 + ion)];
        var pixels = Enumerable.Range(0, PixelCount).ToList();
        var positions = new PixelPositions(
            [.. pixels.Select(pixel => 1 + (pixel % Width))], [.. pixels.Select(pixel => 1 + (pixel / Width))]);
        var matrix = Matrices.Of(mz, PixelCount, (pixel, ion) => spectra[pixel][ion]);
        return new PeakMatrix(matrix.Data with { Positions = positions });
    }

    /// <param name="Ions">The levels of the tissue's ions.</param>
    /// <param name="Matrix">The matrix's level, as a share of that on the slide.</param>
    private sealed record Ground(double[] Ions, double Matrix);
}
