using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Spectra.Stored;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>The first part of a TSF block: float64 indices, float32 intensities, and perhaps float32 widths.</summary>
internal sealed class TsfCentroidReader(TimsStore store) : FrameReader(store)
{
    private const int PeakBytes = sizeof(double) + sizeof(float);
    private const int PeakBytesWithWidth = PeakBytes + sizeof(float);

    private double[] mzBuffer = [];
    private double[] intensityBuffer = [];

    [MethodImpl(Jit.Optimized)]
    public override StoredPoints<double> Read(int spectrum)
    {
        var frame = Store.Run.Frames[spectrum];
        var count = frame.Offset is null ? 0 : frame.PeakCount;
        var bytes = count == 0 ? [] : Expand(frame);
        var indices = MemoryMarshal.Cast<byte, double>(bytes.Slice(0, sizeof(double) * count));
        var stored = MemoryMarshal.Cast<byte, float>(bytes.Slice(sizeof(double) * count, sizeof(float) * count));
        var mz = Buffers.Sized(ref mzBuffer, count);
        var intensity = Buffers.Sized(ref intensityBuffer, count);

        var sum = 0.0;
        var maximum = 0.0;
        var fractionCount = 0;
        for (var i = 0; i < count; i++)
        {
            // Written so that NaN fails too.
            if (!(indices[i] >= -1 && indices[i] < IndexLimit))
            {
                throw Damaged(frame, "has a peak outside the digitizer's range");
            }

            double value = stored[i];
            mz[i] = indices[i];
            intensity[i] = value;
            sum += value;
            maximum = value > maximum ? value : maximum;
            fractionCount += value == Math.Floor(value) ? 0 : 1;
        }

        CheckTotals(frame, sum, maximum, roundingOfSum: fractionCount);
        Store.ToMz(frame, mz);
        return new(mz, intensity);
    }

    private ReadOnlySpan<byte> Expand(Frame frame)
    {
        var block = Decoder.BlockOf(frame);
        if (block.Word > block.Length)
        {
            throw Damaged(frame, "has centroids that reach beyond its block");
        }

        var bytes = Decoder.Expand(frame, block.Start, block.Word, PeakBytesWithWidth * frame.PeakCount);
        if (bytes.Length != PeakBytes * frame.PeakCount && bytes.Length != PeakBytesWithWidth * frame.PeakCount)
        {
            throw Damaged(frame, "has another number of centroids than its tables say");
        }

        return bytes;
    }
}
