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

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_faintest_pixels_within_lung_stay(int seed)
    {
        var random = new Random(seed);
        var airway = new Ground(Spectrum(random, TissueIonCount), Matrix: 0.35);
        var slide = new Ground(new double[TissueIonCount], Matrix: 1);
        Ground Alveoli(double share) => new(Array.ConvertAll(airway.Ions, level => share * level / 4), Matrix: 0.7);
        var grounds = Enumerable.Range(0, PixelCount).Select(pixel => FromCentre(pixel) switch
        {
            < 5 => airway,
            < 13 => Alveoli(random.NextDouble()),
            _ => slide,
        }).ToArray();

        var isTissue = TissueFinder.OnTissue(Measure(grounds, random), new Work());

        Assert.DoesNotContain(false, isTissue.Where((_, pixel) => FromCentre(pixel) < 11));
        Assert.DoesNotContain(true, isTissue.Where((_, pixel) => FromCentre(pixel) > 14));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Tissue_that_keeps_a_fifth_of_the_ions_stays_however_much_matrix_it_shows(int seed)
    {
        var random = new Random(seed);
        var ions = Spectrum(random, TissueIonCount);
        var bright = new Ground(ions, Matrix: 0.3);
        var dim = new Ground(Array.ConvertAll(ions, level => level / 5), Matrix: 3);
        Ground[] grounds = [.. Enumerable.Range(0, PixelCount).Select(pixel => FromCentre(pixel) < 9 ? bright : dim)];

        Assert.DoesNotContain(false, TissueFinder.OnTissue(Measure(grounds, random), new Work()));
    }

    [Theory]
    [InlineData(0, 7)]
    [InlineData(9, 13)]
    public void A_core_or_rim_with_hardly_an_ion_stays_if_it_suppresses_the_matrix(double from, double to)
    {
        var random = new Random(1);
        var tumour = new Ground(Spectrum(random, TissueIonCount), Matrix: 0.4);
        var faint = tumour with { Ions = Fainter(tumour, faintness: 80, random) };
        var slide = new Ground(new double[TissueIonCount], Matrix: 1);
        var grounds = Enumerable.Range(0, PixelCount).Select(FromCentre).Select(distance => distance switch
        {
            >= 13 => slide,
            _ when distance >= from && distance < to => faint,
            _ => tumour,
        }).ToArray();

        var isTissue = TissueFinder.OnTissue(Measure(grounds, random), new Work());

        double Kept(Ground ground) => isTissue.Where((_, pixel) => grounds[pixel] == ground).Average(on => on ? 1 : 0);
        Assert.InRange(Kept(faint), 0.9, 1);
        Assert.InRange(Kept(slide), 0, 0.05);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Stroma_around_a_tumour_that_leaves_the_matrix_as_it_is_is_not_dropped_in_silence(int seed)
    {
        var random = new Random(seed);
        var tumour = new Ground(Spectrum(random, TissueIonCount), Matrix: 1);
        var stroma = tumour with { Ions = Fainter(tumour, faintness: 14, random) };
        var grounds = Enumerable.Range(0, PixelCount).Select(pixel => FromCentre(pixel) < 9 ? tumour : stroma);
        var work = new Work();

        var isTissue = TissueFinder.OnTissue(Measure([.. grounds], random), work);

        Assert.Equal([isTissue.Contains(false) ? "OffTissueUncertain" : "NoOffTissueArea"], work.WarningIds());
    }

    /// <summary>The two surroundings have the same spectrum. Only the regions within tell them apart.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Ions_that_differ_between_the_regions_of_the_tissue_are_no_matrix(int seed)
    {
        var random = new Random(seed);
        var first = new Ground(Spectrum(random, TissueIonCount), Matrix: 0);
        var second = new Ground(Fainter(first, faintness: 1, random), Matrix: 0);
        const int sharedCount = 42;
        var around = new Ground([.. first.Ions.Select((level, ion) => ion < sharedCount ? level : 0)], Matrix: 0);
        var evenSecond = second with { Ions = [.. first.Ions.Take(sharedCount), .. second.Ions.Skip(sharedCount)] };
        bool[] Search(Ground inner)
        {
            var grounds = Enumerable.Range(0, PixelCount).Select(pixel => FromCentre(pixel) switch
            {
                < 8 => inner,
                < 12 => first,
                _ => around,
            });
            return TissueFinder.OnTissue(Measure([.. grounds], random), new Work());
        }

        Assert.DoesNotContain(false, Search(second));
        Assert.Equal(Enumerable.Range(0, PixelCount).Select(pixel => FromCentre(pixel) < 12), Search(evenSecond));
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
