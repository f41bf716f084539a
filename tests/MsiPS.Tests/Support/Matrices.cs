using MsiPS.Engine.Storage;

namespace MsiPS.Tests.Support;

/// <summary>Small peak matrices for tests.</summary>
internal static class Matrices
{
    /// <summary>
    /// Pixels fill rows of the given width from (1, 1); one row by default. The value is asked for by pixel and ion.
    /// </summary>
    public static PeakMatrix Of(double[] mz, int pixelCount, Func<int, int, double> value, int? width = null)
    {
        var pixels = Enumerable.Range(0, pixelCount).ToArray();
        var rowLength = width ?? pixelCount;
        var x = Array.ConvertAll(pixels, pixel => 1 + (pixel % rowLength));
        var y = Array.ConvertAll(pixels, pixel => 1 + (pixel / rowLength));
        float[] Intensities(int ion) => Array.ConvertAll(pixels, pixel => (float)value(pixel, ion));

        return new PeakMatrix(new MatrixData
        {
            Name = "test",
            Mz = mz,
            Columns = [.. mz.Select((_, ion) => new MemoryColumn(Intensities(ion)))],
            Positions = new(x, y),
        });
    }

    /// <summary>One array a pixel, with ions at m/z 100, 200 and so on.</summary>
    public static PeakMatrix OfSpectra(params double[][] spectra)
    {
        double[] mz = [.. spectra[0].Select((_, ion) => 100.0 * (ion + 1))];
        return Of(mz, spectra.Length, (pixel, ion) => spectra[pixel][ion]);
    }

    public static PeakMatrix Labelled(
        this PeakMatrix matrix, Func<int, string?> valueOfPixel, string name = Label.Region) =>
        matrix.WithLabel(new Label(name, [.. Enumerable.Range(0, matrix.PixelCount).Select(valueOfPixel)]));

    /// <summary>The same matrix with its columns in a temporary file.</summary>
    public static PeakMatrix OnDisk(this PeakMatrix matrix)
    {
        using var store = new ColumnStore(matrix.PixelCount, matrix.IonCount, new Work { MemoryLimit = 0 });
        for (var ion = 0; ion < matrix.IonCount; ion++)
        {
            store.Write(ion, 0, matrix.GetIonIntensities(ion));
        }

        return new PeakMatrix(matrix.Data with { Columns = store.Finish() });
    }

    /// <summary>One array an ion, for comparing matrices.</summary>
    public static float[][] Values(this PeakMatrix matrix) =>
        [.. Enumerable.Range(0, matrix.IonCount).Select(matrix.GetIonIntensities)];
}
