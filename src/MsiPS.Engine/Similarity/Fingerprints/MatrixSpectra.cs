using System.Runtime.CompilerServices;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>A matrix's own rows as spectra, turned out of its columns a block of pixels at a time.</summary>
internal sealed class MatrixSpectra(PeakMatrix matrix) : ISpectrumSource
{
    private const int CellsPerBlock = 1 << 22;
    private const int MostPixelsPerBlock = 1024;

    public double[] Mz => matrix.Data.Mz;

    public void Read(int[] pixels, Work work, SpectrumVisitor visit)
    {
        var ions = matrix.IonCount;
        var blockSize = Math.Clamp(CellsPerBlock / ions, 1, Math.Min(MostPixelsPerBlock, pixels.Length));
        (ColumnReader Reader, float[] Rows) NewScratch() => (new ColumnReader(matrix), new float[blockSize * ions]);
        work.ForBlocks("Reading spectra", pixels.Length, blockSize, NewScratch, (first, count, scratch) =>
        {
            Transpose(pixels.AsSpan(first, count), scratch.Reader, scratch.Rows, work);
            for (var i = 0; i < count; i++)
            {
                visit(pixels[first + i], scratch.Rows.AsSpan(i * ions, ions));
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
        int ions = matrix.IonCount, first = pixels[0];
        for (var ion = 0; ion < ions; ion++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var run = reader.Read(ion, first, pixels[^1] - first + 1);
            for (var i = 0; i < pixels.Length; i++)
            {
                rows[(i * ions) + ion] = run[pixels[i] - first];
            }
        }
    }
}
