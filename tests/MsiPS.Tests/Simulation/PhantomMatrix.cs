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
        var options = phantom.Options;
        var instrument = phantom.Instrument;
        using var store = new ColumnStore(phantom.Sites.Length, phantom.Ions.Length, work);
        var detections = DetectIons(phantom, store, work);

        var leastDetections = Math.Max(1, minimumFrequency * phantom.Sites.Length);
        var frequent = Enumerable.Range(0, phantom.Ions.Length).Where(ion => detections[ion] >= leastDetections);
        int[] kept = [.. frequent.OrderBy(phantom.MeasuredMz)];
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

    /// <summary>Fills the store, and gives the number of pixels in which each ion was detected.</summary>
    private static int[] DetectIons(Phantom phantom, ColumnStore store, Work work)
    {
        var ions = phantom.Ions.Length;
        var detections = new int[ions];
        (double[] Heights, float[] Block) NewScratch() => (new double[ions], new float[ions * PixelsPerBlock]);
        work.ForBlocks("Simulating", phantom.Sites.Length, PixelsPerBlock, NewScratch, (first, count, scratch) =>
        {
            for (var i = 0; i < count; i++)
            {
                var random = phantom.DrawHeights(first + i, scratch.Heights);
                for (var ion = 0; ion < ions; ion++)
                {
                    scratch.Block[(ion * count) + i] = (float)phantom.Detect(ion, scratch.Heights[ion], random);
                }
            }

            for (var ion = 0; ion < ions; ion++)
            {
                var values = new ArraySegment<float>(scratch.Block, ion * count, count);
                store.Write(ion, first, values.AsSpan());
                Interlocked.Add(ref detections[ion], values.Count(value => value > 0));
            }
        });
        return detections;
    }
}

internal static class PhantomLabels
{
    extension(Phantom phantom)
    {
        /// <summary>Each pixel's true region.</summary>
        public Label Regions => new(Label.Region, Array.ConvertAll(phantom.Sites, site => site.Region.ToString()));
    }
}
