using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>Cuts a profile's axis into segments, in a buffer that the next axis reuses.</summary>
internal sealed class SegmentLayout(PickerSettings settings, SavitzkyGolay smoother)
{
    /// <summary>A spectrum with fewer points is always a single segment.</summary>
    public const int ShortSpectrumPoints = (int)(LongestLastSegment * LeastPoints);

    /// <summary>Enough to measure noise to 7%.</summary>
    private const int LeastPoints = 256;

    /// <summary>Keeps an absurd peak width from overflowing the length.</summary>
    private const int MostPoints = 1 << 24;

    /// <summary>In a shorter segment peaks could pass for baseline, and a longer one would miss its curve.</summary>
    private const int PeakWidthsPerSegment = 24;

    /// <summary>Lengths are multiples of this, so that vectors of any size fill them.</summary>
    private const int WidestVector = 16;

    /// <summary>In usual lengths. The last segment takes in a remainder too short to measure by itself.</summary>
    private const double LongestLastSegment = 1.5;

    /// <summary>Heights are made up for what smoothing takes, but no further than an unknown shape allows.</summary>
    private const float LeastHeightKept = 0.85f;

    private Segment[] segments = new Segment[64];
    private int count;

    public Span<Segment> Segments => segments.AsSpan(0, count);

    [MethodImpl(Jit.Optimized)]
    public void LayOut(ReadOnlySpan<double> mz)
    {
        count = 0;
        var start = 0;
        while (start < mz.Length)
        {
            if (count == segments.Length)
            {
                Array.Resize(ref segments, 2 * count);
            }

            segments[count] = SegmentFrom(start, mz);
            start = segments[count].End;
            count++;
        }
    }

    [MethodImpl(Jit.Optimized)]
    private Segment SegmentFrom(int start, ReadOnlySpan<double> mz)
    {
        var pointsPerPeak = settings.PointsPerPeakAt(mz[start]);
        var length = (int)Math.Clamp(PeakWidthsPerSegment * pointsPerPeak, LeastPoints, MostPoints);
        length -= length % WidestVector;
        var isLast = mz.Length - start < LongestLastSegment * length;
        var end = isLast ? mz.Length : start + length;

        var halfWindow = settings.WindowFor(pointsPerPeak) / 2;
        return new Segment
        {
            Start = start,
            End = end,
            Mz = mz[(start + end) / 2],
            HalfWindow = halfWindow,
            HeightKept = Math.Max(LeastHeightKept, smoother.HeightKept(halfWindow, pointsPerPeak)),
        };
    }
}
