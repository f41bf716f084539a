using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Simulation;

namespace MsiPS.Tests.Import;

/// <summary>An imzML file that a test draws up, in a temporary folder.</summary>
internal sealed class Acquisition : IDisposable
{
    private const int RowLength = 10;

    private readonly TemporaryFolder folder = new();

    public Acquisition(Phantom phantom) => PhantomFiles.WriteSpectra(phantom, Path, false, new Work());

    /// <param name="type">As the file declares it.</param>
    /// <param name="pixels">The pixels' numbers, in the order in which they are stored.</param>
    /// <param name="spectrum">Of a pixel, with its own random numbers.</param>
    /// <param name="sharedMz">Makes the file continuous.</param>
    public Acquisition(
        SpectrumType type,
        IEnumerable<int> pixels,
        Func<int, SeededRandom, (double[] Mz, float[] Intensity)> spectrum,
        double[]? sharedMz = null)
    {
        var description = new ImzmlDescription
        {
            SpectrumType = type,
            SharedMz = sharedMz,
            Polarity = Polarity.Positive,
        };
        using var writer = new ImzmlWriter(Path, false, description);
        foreach (var pixel in pixels)
        {
            var (mz, intensity) = spectrum(pixel, new SeededRandom(7, pixel));
            writer.Add(1 + (pixel % RowLength), 1 + (pixel / RowLength), sharedMz is null ? mz : [], intensity);
        }

        writer.Commit(new Work());
    }

    public string Path => folder["test.imzML"];

    /// <summary>Of the last import.</summary>
    public Work Work { get; private set; } = new();

    public static Acquisition OfCentroids(
        int pixelCount, Func<int, SeededRandom, IEnumerable<(double Mz, double Height)>> peaks) =>
        new(SpectrumType.Centroid, Enumerable.Range(0, pixelCount), (pixel, random) => Points(peaks(pixel, random)));

    /// <summary>The intensity is asked for by pixel and m/z.</summary>
    public static Acquisition OfProfiles(
        int pixelCount, double[] axis, Func<int, double, SeededRandom, double> intensity)
    {
        (double[], float[]) Spectrum(int pixel, SeededRandom random) =>
            (axis, Array.ConvertAll(axis, mz => (float)intensity(pixel, mz, random)));

        return new Acquisition(SpectrumType.Profile, Enumerable.Range(0, pixelCount), Spectrum, axis);
    }

    public static (double[] Mz, float[] Intensity) Points(IEnumerable<(double Mz, double Height)> peaks)
    {
        var sorted = peaks.Order().ToList();
        return ([.. sorted.Select(peak => peak.Mz)], [.. sorted.Select(peak => (float)peak.Height)]);
    }

    public static double[] Axis(double low, double high, double step) =>
        [.. Enumerable.Range(0, (int)((high - low) / step)).Select(i => low + (i * step))];

    /// <summary>Of height 1.</summary>
    public static double Gaussian(double mz, double centre, double fwhm) =>
        Math.Abs(mz - centre) < 4 * fwhm ? Math.Exp(-4 * Math.Log(2) * Math.Pow((mz - centre) / fwhm, 2)) : 0;

    public PeakMatrix Import(ImportOptions? options = null, Work? work = null)
    {
        Work = work ?? new Work();
        return SpectrumImport.Read(Path, new(), options ?? new(), Work);
    }

    public string? Detail(string name) => Work.Details.FirstOrDefault(detail => detail.Key == name).Value;

    public void Dispose() => folder.Dispose();
}

internal static class ImportedIons
{
    /// <summary>Asserts that the matrix has these ions and no other.</summary>
    public static void HasIons(this PeakMatrix matrix, double[] expected, double daltons)
    {
        var areInPlace = expected.Zip(matrix.Mz).All(pair => Math.Abs(pair.First - pair.Second) <= daltons);
        var found = string.Join(" ", matrix.Mz.Take(40).Select(mz => Math.Round(mz, 4)));
        Assert.True(
            matrix.IonCount == expected.Length && areInPlace,
            $"Expected {string.Join(" ", expected)}, but got {matrix.IonCount}: {found}");
    }

    public static double Frequency(this PeakMatrix matrix, int ion) =>
        matrix.GetIonIntensities(ion).Count(value => value > 0) / (double)matrix.PixelCount;

    public static double Mean(this PeakMatrix matrix, int ion) => matrix.GetIonIntensities(ion).Average();
}
