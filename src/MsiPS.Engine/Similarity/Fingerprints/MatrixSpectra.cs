using System.Runtime.CompilerServices;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>A matrix's own rows as spectra, transposed from its columns a block of pixels at a time.</summary>
internal sealed class MatrixSpectra(PeakMatrix matrix) : ISpectrumSource
{
    /// <summary>Keeps each thread's block of rows within 16 MB.</summary>
    private const int CellsPerBlock = 1 << 22;

    /// <summary>Leaves several blocks for the threads to share where the spectra are short.</summary>
    private const int MostPixelsPerBlock = 1024;

    public double[] Mz => matrix.Data.Mz;

    public void Read(int[] pixels, Work work, SpectrumVisitor visit)
    {
        var ionCount = matrix.IonCount;
        var largestBlock = Math.Min(MostPixelsPerBlock, pixels.Length);
        var blockSize = Math.Clamp(CellsPerBlock / ionCount, 1, largestBlock);

        (ColumnReader Reader, float[] Rows) NewScratch() => (new ColumnReader(matrix), new float[blockSize * ionCount]);
        work.ForBlocks("Reading spectra", pixels.Length, blockSize, NewScratch, (first, count, scratch) =>
        {
            Transpose(pixels.AsSpan(first, count), scratch.Reader, scratch.Rows, work);
            for (var i = 0; i < count; i++)
            {
                visit(pixels[first + i], scratch.Rows.AsSpan(i * ionCount, ionCount));
            }
        });
    }

    public (int First, int Count) BinsOf(int ion) => (ion, 1);

    public void Dispose()
    {
    }

    [MethodImpl(Jit.Optimized)]
    private void Transpose(ReadOnlySpan<int> pixels, ColumnReader reader, float[] rows, Work work)
    {
        var ionCount = matrix.IonCount;
        var firstPixel = pixels[0];
        var runLength = pixels[^1] - firstPixel + 1;
        for (var ion = 0; ion < ionCount; ion++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var run = reader.Read(ion, firstPixel, runLength);
            for (var i = 0; i < pixels.Length; i++)
            {
                rows[(i * ionCount) + ion] = run[pixels[i] - firstPixel];
            }
        }
    }
}
