using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// Takes the baseline off a spectrum. It runs straight from the middle of each segment to the next, and on along the
/// outer segments' own slopes.
/// </summary>
internal static class BaselineSubtraction
{
    [MethodImpl(Jit.Optimized)]
    public static void Subtract(ReadOnlySpan<float> intensity, ReadOnlySpan<Segment> segments, Span<float> result)
    {
        ref readonly var first = ref segments[0];
        SubtractLine(intensity, result, 0, first.Middle, first, first.Background.Slope);

        for (var i = 1; i < segments.Length; i++)
        {
            ref readonly var before = ref segments[i - 1];
            ref readonly var after = ref segments[i];
            var slope = (after.Background.Level - before.Background.Level) / (after.Middle - before.Middle);
            SubtractLine(intensity, result, before.Middle, after.Middle, before, slope);
        }

        ref readonly var last = ref segments[^1];
        SubtractLine(intensity, result, last.Middle, intensity.Length, last, last.Background.Slope);
    }

    /// <summary>The line passes through the anchor's level in the anchor's middle.</summary>
    [MethodImpl(Jit.Optimized)]
    private static unsafe void SubtractLine(
        ReadOnlySpan<float> intensity, Span<float> result, int start, int end, in Segment anchor, float slope)
    {
        // The middle of an even number of points lies half a point before the index that stands for it.
        var level = anchor.Background.Level + (slope * (start - anchor.Middle + 0.5f));
        var levels = new Vector<float>(level);
        var slopes = new Vector<float>(slope);
        var step = new Vector<float>(Vector<float>.Count);
        var x = Lanes.Indices;
        var count = end - start;
        fixed (float* from = intensity[start..end], to = result[start..end])
        {
            nint i = 0;
            for (; i + Vector<float>.Count <= count; i += Vector<float>.Count)
            {
                Lanes.Store(to + i, Lanes.Load(from + i) - (levels + (slopes * x)));
                x += step;
            }

            for (; i < count; i++)
            {
                to[i] = from[i] - (level + (slope * i));
            }
        }
    }
}
