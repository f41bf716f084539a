namespace MsiPS.Engine.Formats.Imzml;

/// <summary>Restores offsets that a writer kept in signed 32-bit integers: past 2 GiB these wrap around or, in R, become NA.</summary>
internal sealed class OffsetRepair
{
    private const long Wrap = 1L << 32;

    /// <summary>One for m/z, intensity and other arrays each, since a shared m/z axis stays at the start while the others move on.</summary>
    private readonly (long Stated, long Added)[] tracks = new (long, long)[3];
    private long end = IbdFile.UuidBytes;
    private long firstMzOffset = -1;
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

        var offset = stated is { } value ? Unwrap(ref tracks[kind == Term.MzArray ? 0 : kind == Term.IntensityArray ? 1 : 2], value) : end;
        hasRebuilt |= stated is null;
        isContiguous &= offset == end || (kind == Term.MzArray && offset == firstMzOffset);
        firstMzOffset = kind == Term.MzArray && firstMzOffset < 0 ? offset : firstMzOffset;
        end = Math.Max(end, offset + bytes);
        return offset;
    }

    private long Unwrap(ref (long Stated, long Added) track, long stated)
    {
        if (stated is < int.MinValue or > int.MaxValue)
        {
            return stated;
        }

        if (stated < 0 && track.Stated >= 0)
        {
            track.Added += Wrap;
            HasUnwrapped = true;
        }

        track.Stated = stated;
        return stated + track.Added;
    }
}
