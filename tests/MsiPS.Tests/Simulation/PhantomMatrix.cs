using MsiPS.Engine.Simulation;
using MsiPS.Engine.Storage;

namespace MsiPS.Tests.Simulation;

/// <summary>A phantom as the peak matrix that a faultless import would give, with its true regions.</summary>
/// <param name="Matrix">Holds the ions that were detected often enough.</param>
/// <param name="IonOfColumn">For each of its columns, the index into the phantom's ions.</param>
internal sealed record PhantomMatrix(PeakMatrix Matrix, int[] IonOfColumn)
{
    private const int PixelsPerBlock = 512;

    public static PhantomMatrix Create(Phantom phantom, Work work, double minimumFrequency = 0.01)
    {
        var (options, instrument) = (phantom.Options, phantom.Instrument);
        int pixels = phantom.Sites.Length, ions = phantom.Ions.Length;
        var detections = new int[ions];
        using var store = new ColumnStore(pixels, ions, work);
        (double[] Heights, float[] Block) NewScratch() => (new double[ions], new float[ions * PixelsPerBlock]);
        work.ForBlocks("Simulating", pixels, PixelsPerBlock, NewScratch, (first, count, scratch) =>
        {
            for (var i = 0; i < count; i++)
            {
                var random = phantom.Heights(first + i, scratch.Heights);
                for (var ion = 0; ion < ions; ion++)
                {
                    scratch.Block[(ion * count) + i] = (float)phantom.Detected(ion, scratch.Heights[ion], random);
                }
            }

            for (var ion = 0; ion < ions; ion++)
            {
                store.Write(ion, first, scratch.Block.AsSpan(ion * count, count));
                Interlocked.Add(ref detections[ion], new ArraySegment<float>(scratch.Block, ion * count, count).Count(value => value > 0));
            }
        });

        int[] kept = [.. Enumerable.Range(0, ions).Where(ion => detections[ion] >= Math.Max(1, minimumFrequency * pixels)).OrderBy(phantom.MeasuredMz)];
        var mz = Array.ConvertAll(kept, phantom.MeasuredMz);
        var matrix = new PeakMatrix(new MatrixData
        {
            Name = options.Name,
            Mz = mz,
            Columns = store.Finish().At(kept),
            Positions = phantom.Positions,
            Labels = [phantom.Regions],
            Polarity = options.Polarity,
            PixelSize = options.PixelSize,
            MeasuredRange = options.MzRange,
            PeakWidth = new MzCurve(mz, Array.ConvertAll(mz, instrument.PeakWidth)),
            NoiseLevels = Array.ConvertAll(mz, each => (float)instrument.Noise(each)),
        });
        return new PhantomMatrix(matrix, kept);
    }
}
