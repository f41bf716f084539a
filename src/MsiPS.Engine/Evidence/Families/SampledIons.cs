using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>
/// Every ion's intensity in a sample of the pixels, which is all of a small image. The pixels are taken in short runs
/// along the rows, so that they have neighbours, and those of rare ions are added.
/// </summary>
internal sealed class SampledIons
{
    /// <summary>A correlation is then good to about 0.03. Rare ions may add as many again.</summary>
    private const int MostPixels = 1536;

    /// <summary>Very many ions get fewer pixels, down to this.</summary>
    private const int FewestPixels = 256;

    /// <summary>Bounds the memory, at four bytes each.</summary>
    private const int MostValues = 12_000_000;

    /// <summary>Three pairs of neighbours for four pixels, while the runs still spread over the image.</summary>
    private const int RunLength = 4;

    /// <summary>An ion needs about this many pixels to show whose image it shares.</summary>
    private const int WantedDetections = 16;

    /// <summary>Fewer spectra correlate by chance too often to say anything.</summary>
    private const int FewestToCorrelate = 5;

    private SampledIons(PeakMatrix source, int[] pixels, float[][] images)
    {
        Source = source;
        Images = images;
        Totals = Array.ConvertAll(images, image => Sums.Total(image));
        Positions = source.Data.Positions.Select(pixels);
        LeftNeighbours = [.. Enumerable.Range(0, pixels.Length - 1).Where(IsBesideNext)];
    }

    public PeakMatrix Source { get; }

    /// <summary>For each ion, its values in the sampled pixels.</summary>
    public float[][] Images { get; }

    public double[] Totals { get; }

    public PixelPositions Positions { get; }

    /// <summary>The sampled pixels whose right-hand neighbour comes next; none where positions are unknown.</summary>
    public int[] LeftNeighbours { get; }

    public int PixelCount => Positions.Count;

    public bool CanCorrelate => PixelCount >= FewestToCorrelate;

    public static SampledIons Draw(PeakMatrix matrix, Work work)
    {
        var byPosition = matrix.Data.Positions.InReadingOrder();
        var size = Math.Clamp(MostValues / matrix.IonCount, FewestPixels, MostPixels);
        var runCount = (matrix.PixelCount + RunLength - 1) / RunLength;
        var runs = ImageSample.Stratified(runCount, size / RunLength);
        var places = runs.SelectMany(run => Enumerable.Range(run * RunLength, RunLength));
        int[] pixels = [.. places.Where(place => place < byPosition.Length).Select(place => byPosition[place])];

        var images = Gather(matrix, pixels, work);
        if (pixels.Length == matrix.PixelCount)
        {
            return new SampledIons(matrix, pixels, images);
        }

        var widened = WithRareIons(matrix, pixels, images, byPosition, work);
        if (widened.Count == pixels.Length)
        {
            return new SampledIons(matrix, pixels, images);
        }

        pixels = Array.FindAll(byPosition, widened.Contains);
        return new SampledIons(matrix, pixels, Gather(matrix, pixels, work));
    }

    [MethodImpl(Jit.Optimized)]
    public static int CountDetected(ReadOnlySpan<float> image)
    {
        var count = 0;
        foreach (var value in image)
        {
            count += value > 0 ? 1 : 0;
        }

        return count;
    }

    private static float[][] Gather(PeakMatrix matrix, int[] pixels, Work work)
    {
        var images = new float[matrix.IonCount][];
        work.For("Sampling ions", matrix.IonCount, () => new ColumnReader(matrix), (ion, reader) =>
        {
            images[ion] = new float[pixels.Length];
            reader.Read(ion).Gather(pixels, images[ion]);
        });
        return images;
    }

    /// <summary>Adds pixels of the ions that the sample all but missed, the strongest ions first.</summary>
    private static HashSet<int> WithRareIons(
        PeakMatrix matrix, int[] pixels, float[][] images, int[] byPosition, Work work)
    {
        var rare = Array.FindAll(matrix.AllIons(), ion => CountDetected(images[ion]) < WantedDetections);
        var found = new (double Total, int[] Pixels)[rare.Length];
        work.For("Finding rare ions", rare.Length, () => new ColumnReader(matrix), (index, reader) =>
        {
            var column = reader.Read(rare[index]);
            found[index] = (Sums.Total(column), FirstDetections(column, byPosition));
        });

        HashSet<int> widened = [.. pixels];
        foreach (var ion in found.OrderByDescending(ion => ion.Total))
        {
            if (widened.Count + ion.Pixels.Length <= 2 * pixels.Length)
            {
                widened.UnionWith(ion.Pixels);
            }
        }

        return widened;
    }

    /// <summary>The first ones, so that the ions of one small region ask for the same pixels.</summary>
    [MethodImpl(Jit.Optimized)]
    private static int[] FirstDetections(ReadOnlySpan<float> column, int[] byPosition)
    {
        var detected = new List<int>(WantedDetections);
        for (var place = 0; place < byPosition.Length && detected.Count < WantedDetections; place++)
        {
            if (column[byPosition[place]] > 0)
            {
                detected.Add(byPosition[place]);
            }
        }

        return [.. detected];
    }

    private bool IsBesideNext(int pixel) =>
        Positions.AreKnown
        && Positions.X[pixel + 1] == Positions.X[pixel] + 1L
        && Positions.Y[pixel + 1] == Positions.Y[pixel]
        && Positions.Z?[pixel + 1] == Positions.Z?[pixel];
}
