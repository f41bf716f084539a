using MsiPS.Engine.Formats.Imzml.Pairing;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>
/// Restores offsets that a writer kept in 32-bit integers: past 2 or 4 GiB these wrap around or, in R, become NA. It is
/// given every array in the header's order.
/// </summary>
internal sealed class OffsetRepair
{
    /// <summary>A rebuilt length that no ibd has, for when the arrays do not simply follow each other.</summary>
    public const long NoLengthFits = -1;

    /// <summary>What a 32-bit offset loses each time that it wraps around.</summary>
    private const long WrapBytes = 1L << 32;

    /// <summary>
    /// A spectrum may list its arrays in another order than it stores them, so an offset may lie this far before the
    /// furthest end without having wrapped. It is about twice the largest array, and well short of a wrap.
    /// </summary>
    private const long LongestStepBack = 1L << 30;

    private long? lastStatedMzOffset;
    private long lastMzOffset;
    private long furthestEnd = IbdUuid.Bytes;
    private bool hasRebuilt;
    private bool isContiguous = true;

    public bool HasUnwrapped { get; private set; }

    /// <summary>The size that the ibd must have for the rebuilt offsets to hold; null where none was missing.</summary>
    public long? RebuiltLength
    {
        get
        {
            if (!hasRebuilt)
            {
                return null;
            }

            return isContiguous ? furthestEnd : NoLengthFits;
        }
    }

    /// <summary>The true offset of the next array in the header.</summary>
    public long Place(Term kind, long? stated, long bytes)
    {
        if (bytes == 0)
        {
            return 0;
        }

        // A shared m/z axis stays at the start while the other arrays move on.
        var isMz = kind == Term.MzArray;
        if (isMz && stated is not null && stated == lastStatedMzOffset)
        {
            return lastMzOffset;
        }

        var offset = stated is null ? furthestEnd : Unwrap(stated.Value);
        hasRebuilt |= stated is null;
        isContiguous &= offset == furthestEnd;
        furthestEnd = Math.Max(furthestEnd, offset + bytes);
        if (isMz)
        {
            lastStatedMzOffset = stated;
            lastMzOffset = offset;
        }

        return offset;
    }

    /// <summary>From the first overflow on, adds enough wraps to catch up with the arrays before.</summary>
    private long Unwrap(long stated)
    {
        // An unsigned offset overflows without a sign to show it, so it must land just where the arrays before it end.
        var isSignedOverflow = stated is < 0 and >= int.MinValue;
        var isUnsignedOverflow = stated >= 0 && stated + WrapBytes == furthestEnd;
        HasUnwrapped |= isSignedOverflow || isUnsignedOverflow;

        var fitsIn32Bits = stated is >= int.MinValue and <= uint.MaxValue;
        var bytesBehind = Math.Max(0, furthestEnd - LongestStepBack) - stated;
        if (!HasUnwrapped || !fitsIn32Bits || bytesBehind <= 0)
        {
            return stated;
        }

        var wraps = (bytesBehind + WrapBytes - 1) / WrapBytes;
        return stated + (wraps * WrapBytes);
    }
}
