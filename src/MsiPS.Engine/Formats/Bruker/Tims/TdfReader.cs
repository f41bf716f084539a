using System.Runtime.CompilerServices;
using MsiPS.Engine.Spectra.Stored;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>
/// Sums the scans of a TDF block into one sparse profile. The block holds the number of scans, twice the points of each
/// scan but the last, and then a step of the index and a count for each point.
/// </summary>
/// <param name="store">The run.</param>
/// <param name="scans">Null for all.</param>
internal sealed class TdfReader(TimsStore store, ScanRange? scans) : FrameReader(store)
{
    /// <summary>Bruker's software gives the intensity that an accumulation of this length would have.</summary>
    private const double ReferenceAccumulationMs = 100;

    /// <summary>
    /// Open descriptions call the stored sum approximate, and only five frames showed how it is made.
    /// </summary>
    private const double SumSlack = 0.01;

    /// <summary>For each index. Only those that are listed as filled are not zero.</summary>
    private double[] sums = [];
    private int[] filledBuffer = [];
    private int filledCount;
    private double[] mzBuffer = [];
    private double[] intensityBuffer = [];

    [MethodImpl(Jit.Optimized)]
    public override StoredPoints<double> Read(int spectrum)
    {
        foreach (var index in filledBuffer.AsSpan(0, filledCount))
        {
            sums[index] = 0;
        }

        filledCount = 0;
        var frame = Store.Run.Frames[spectrum];
        if (frame is { Offset: not null, PeakCount: > 0 })
        {
            AddScans(frame, Expand(frame));
        }
        else
        {
            CheckTotals(frame, sum: 0, maximum: 0, roundingOfSum: 0);
        }

        Array.Sort(filledBuffer, 0, filledCount);
        var mz = Buffers.Sized(ref mzBuffer, filledCount);
        var intensity = Buffers.Sized(ref intensityBuffer, filledCount);
        for (var i = 0; i < mz.Length; i++)
        {
            mz[i] = filledBuffer[i];
            intensity[i] = sums[filledBuffer[i]];
        }

        Store.ToMz(frame, mz);
        return new(mz, intensity);
    }

    private ReadOnlySpan<uint> Expand(Frame frame)
    {
        var block = Decoder.BlockOf(frame);
        if (frame.ScanCount == 0 || block.Word != frame.ScanCount)
        {
            throw Damaged(frame, "has another number of scans than its tables say");
        }

        var values = Decoder.ExpandPlanes(frame, block.Start, block.Length, frame.ScanCount + (2 * frame.PeakCount));
        Buffers.Sized(ref sums, IndexLimit);
        Buffers.Sized(ref filledBuffer, Math.Min(frame.PeakCount, IndexLimit));
        return values;
    }

    [MethodImpl(Jit.Optimized)]
    private void AddScans(Frame frame, ReadOnlySpan<uint> values)
    {
        var rest = values.Slice(frame.ScanCount);
        var sum = 0.0;
        var maximum = 0.0;
        for (var scan = 0; scan < frame.ScanCount; scan++)
        {
            var valueCount = scan + 1 < frame.ScanCount ? values[scan + 1] : (uint)rest.Length;
            if (valueCount > rest.Length || valueCount % 2 != 0)
            {
                throw Damaged(frame, "has scans whose points do not add up");
            }

            var isWanted = scans is null || (scan >= scans.First && scan <= scans.Last);
            var index = -1L;
            for (var i = 0; i < valueCount; i += 2)
            {
                index += rest[i];
                if (index < 0 || index >= IndexLimit)
                {
                    throw Damaged(frame, "has a point outside the digitizer's range");
                }

                var intensity = Math.Floor((rest[i + 1] * ReferenceAccumulationMs / frame.AccumulationMs) + 0.5);
                sum += intensity;
                maximum = intensity > maximum ? intensity : maximum;
                if (isWanted && intensity > 0)
                {
                    Add((int)index, intensity);
                }
            }

            rest = rest.Slice((int)valueCount);
        }

        // The instrument sums the counts before it scales and rounds them.
        CheckTotals(frame, sum, maximum, roundingOfSum: (frame.PeakCount / 2.0) + (SumSlack * sum));
    }

    private void Add(int index, double intensity)
    {
        if (sums[index] == 0)
        {
            filledBuffer[filledCount++] = index;
        }

        sums[index] += intensity;
    }
}
