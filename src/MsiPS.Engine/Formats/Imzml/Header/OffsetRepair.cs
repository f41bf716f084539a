using MsiPS.Engine.Formats.Imzml.Pairing;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>Restores offsets that a writer kept in 32-bit integers: past 2 or 4 GiB these wrap around or, in R, become NA.</summary>
internal sealed class OffsetRepair
{
    private const long Wrap = 1L << 32;

    /// <summary>
    /// A spectrum may list its arrays in another order than it stores them, so an offset may lie this far before the furthest one.
    /// </summary>
    private const long Backlash = 1L << 30;

    private (long? Stated, long Offset) lastMz;
    private long end = IbdUuid.Bytes;
    private bool hasRebuilt, isContiguous = true;

    public bool HasUnwrapped { get; private set; }

    /// <summary>Null where no offset was missing; -1 where the known ones show that arrays do not simply follow each other.</summary>
    public long? RebuiltLength => !hasRebuilt ? null : isContiguous ? end : -1;

    /// <summary>The true offset of the next array in the header.</summary>
    public long Place(Term kind, long? stated, long bytes)
    {
        if (bytes == 0)
        {
            return 0;
        }

        // A shared m/z axis stays at the start while the other arrays move on.
        if (kind == Term.MzArray && stated is not null && stated == lastMz.Stated)
        {
            return lastMz.Offset;
        }

        var offset = stated is { } value ? Unwrap(value) : end;
        hasRebuilt |= stated is null;
        isContiguous &= offset == end;
        lastMz = kind == Term.MzArray ? (stated, offset) : lastMz;
        end = Math.Max(end, offset + bytes);
        return offset;
    }

    /// <summary>From the first overflow on, adds as many turns as it takes to catch up with the arrays before.</summary>
    private long Unwrap(long stated)
    {
        // An unsigned offset overflows without a sign to show it, so it must land just where the arrays before it end.
        HasUnwrapped |= stated is < 0 and >= int.MinValue || (stated >= 0 && stated + Wrap == end);
        var behind = Math.Max(0, end - Backlash) - stated;
        var isNarrow = stated is >= int.MinValue and <= uint.MaxValue;
        return HasUnwrapped && isNarrow && behind > 0 ? stated + ((behind + Wrap - 1) / Wrap * Wrap) : stated;
    }
}
