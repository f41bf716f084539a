using System.Runtime.CompilerServices;
using MsiPS.Engine.Storage;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// One sample's spectra as they were acquired: with the matrix peaks that were removed, and with normalisation undone.
/// Its pixels and ions count from 0. Its ions are those that it has, the strongest first, whichever were removed.
/// </summary>
internal sealed class Section
{
    public const string Activity = "Finding the tissue";

    /// <summary>A block's sums stay in the processor's cache while every ion is added to them.</summary>
    private const int PixelsPerBlock = 4096;

    private readonly PeakMatrix matrix;
    private readonly Column[] columns;
    private readonly int[] columnOfIon;

    /// <param name="matrix">Has the sample.</param>
    /// <param name="pixels">The sample's, ascending.</param>
    /// <param name="work">For one pass over the intensities.</param>
    public Section(PeakMatrix matrix, int[] pixels, Work work)
    {
        this.matrix = matrix;
        Pixels = pixels;
        HasSignal = new bool[pixels.Length];
        columns = [.. matrix.Data.Columns, .. matrix.Data.RemovedColumns];

        var totals = new double[columns.Length];
        work.For(Activity, columns.Length, () => NewScratch(pixels.Length), (column, scratch) =>
            totals[column] = Tally(ReadColumn(column, 0, pixels.Length, scratch)));
        var detected = Enumerable.Range(0, columns.Length).Where(column => totals[column] > 0);
        columnOfIon = [.. detected.OrderByDescending(column => totals[column])];
    }

    public delegate void BlockReader(int ion, int firstPixel, ReadOnlySpan<float> values);

    /// <summary>Each pixel's index in the matrix.</summary>
    public int[] Pixels { get; }

    public bool[] HasSignal { get; }

    public int IonCount => columnOfIon.Length;

    /// <summary>Whether each ion was removed as a matrix peak.</summary>
    public bool[] IsRemoved => Array.ConvertAll(columnOfIon, column => column >= matrix.IonCount);

    /// <summary>Every ion's image at some of the pixels.</summary>
    public float[][] ImagesAt(int[] pixels, Work work)
    {
        var images = new float[IonCount][];
        work.For(Activity, IonCount, () => NewScratch(Pixels.Length), (ion, scratch) =>
        {
            images[ion] = new float[pixels.Length];
            ReadColumn(columnOfIon[ion], 0, Pixels.Length, scratch).Gather(pixels, images[ion]);
        });
        return images;
    }

    /// <summary>Reads ions in order, for one block of pixels after another. Blocks run side by side.</summary>
    public void Scan(int[] ions, Work work, BlockReader read) => work.ForBlocks(
        Activity, Pixels.Length, PixelsPerBlock, () => NewScratch(PixelsPerBlock), (first, count, scratch) =>
        {
            foreach (var ion in ions)
            {
                read(ion, first, ReadColumn(columnOfIon[ion], first, count, scratch));
            }
        });

    private Scratch NewScratch(int length) => new(new ColumnReader(columns, matrix.PixelCount), new float[length]);

    /// <summary>What a baseline's subtraction left below zero counts as not detected.</summary>
    [MethodImpl(Jit.Optimized)]
    private ReadOnlySpan<float> ReadColumn(int column, int first, int count, Scratch scratch)
    {
        var start = Pixels[first];
        var stored = scratch.Reader.Read(column, start, Pixels[first + count - 1] - start + 1);
        var divisors = column < matrix.IonCount ? matrix.Data.Divisors : null;
        var values = scratch.Values.AsSpan(0, count);
        for (var i = 0; i < count; i++)
        {
            var pixel = Pixels[first + i];
            var value = Math.Max(0, stored[pixel - start]);
            values[i] = divisors is null ? value : AsAcquired.Restored(value, divisors[pixel]);
        }

        return values;
    }

    [MethodImpl(Jit.Optimized)]
    private double Tally(ReadOnlySpan<float> values)
    {
        double total = 0;
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            total += values[pixel];
            if (values[pixel] > 0 && !HasSignal[pixel])
            {
                HasSignal[pixel] = true;
            }
        }

        return total;
    }

    private sealed record Scratch(ColumnReader Reader, float[] Values);
}
