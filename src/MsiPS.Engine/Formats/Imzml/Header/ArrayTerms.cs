using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>Collects the terms of one array after another, and makes sense of its type, lengths and offset.</summary>
internal sealed class ArrayTerms(ImzmlHeader header, SpectrumFaults faults)
{
    private const long UnknownLength = -1;

    private readonly OffsetRepair offsets = new();
    private StatedTerms stated;

    /// <summary>What the array holds, such as m/z.</summary>
    public Term Kind => stated.Kind;

    private bool IsUncompressed => stated.Codec == Codec.None && stated.UnsupportedEncoding is null;

    public void Reset() => stated = default;

    [MethodImpl(Jit.Optimized)]
    public void Apply(in Parameter parameter)
    {
        switch (parameter.Term)
        {
            case Term.MzArray or Term.IntensityArray or Term.MobilityArray: stated.Kind = parameter.Term; break;
            case Term.Offset: stated.Offset = OptionalInteger(parameter, "offset"); break;
            case Term.Count: stated.Count = OptionalInteger(parameter, "array length"); break;
            case Term.StoredBytes: stated.StoredBytes = OptionalInteger(parameter, "encoded length"); break;
            case Term.Zlib: stated.Codec = Codec.Zlib; break;
            case Term.Lz4: stated.Codec = Codec.Lz4; break;
            case Term.Zstd: stated.Codec = Codec.Zstd; break;
            case Term.Xz: stated.Codec = Codec.Xz; break;
            case Term.Unsupported: stated.UnsupportedEncoding = parameter.Text; break;

            case Term.Float32 or Term.Float64 or Term.Int8 or Term.Int16 or Term.Int32 or Term.Int64:
                stated.Type = NumberTypeOf(parameter.Term);
                stated.NamedType = NumberTypeOf(parameter.Named);
                break;
        }
    }

    /// <summary>Ends an array that will be read, and gives its place in the ibd.</summary>
    [MethodImpl(Jit.Optimized)]
    public ArrayExtent Locate()
    {
        header.UnsupportedEncoding ??= stated.UnsupportedEncoding;
        var isEmpty = stated.Count is null ? stated.StoredBytes == 0 : stated.Count == 0;
        if (isEmpty)
        {
            // Even an empty array takes some bytes when it is compressed.
            offsets.Place(stated.Kind, stated.Offset, IsUncompressed ? 0 : Bounded(stated.StoredBytes));
            return default;
        }

        // An unsupported encoding is refused when the ibd is opened. Until then any type will do.
        var type = stated.UnsupportedEncoding is null ? ResolveType() : NumberType.Float64;
        var (count, bytes) = ResolveLengths(ArrayExtent.SizeOf(type));
        var offset = offsets.Place(stated.Kind, stated.Offset, bytes);
        return new(offset, count, bytes, type, stated.Codec);
    }

    /// <summary>Ends an array that will not be read. Its bytes still move the arrays that follow.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Skip()
    {
        var bytes = stated.StoredBytes ?? (stated.Count * ArrayExtent.SizeOf(stated.Type));
        offsets.Place(Term.None, stated.Offset, Bounded(bytes));
    }

    /// <summary>Reports what was done to the offsets, after the last array.</summary>
    public void Finish()
    {
        header.RebuiltIbdLength = offsets.RebuiltLength;
        if (offsets.HasUnwrapped)
        {
            faults.WarnOnce("OffsetsWrapped", "has offsets that overflowed 32 bits. They are restored.");
        }
    }

    private static long Bounded(long? bytes) => Math.Clamp(bytes ?? 0, 0, int.MaxValue);

    private static NumberType NumberTypeOf(Term term) => term switch
    {
        Term.Float32 => NumberType.Float32,
        Term.Float64 => NumberType.Float64,
        Term.Int8 => NumberType.Int8,
        Term.Int16 => NumberType.Int16,
        Term.Int32 => NumberType.Int32,
        Term.Int64 => NumberType.Int64,
        _ => NumberType.Unknown,
    };

    private static bool IsFloat(NumberType type) => type is NumberType.Float32 or NumberType.Float64;

    [MethodImpl(Jit.Optimized)]
    private long? OptionalInteger(in Parameter parameter, string termName)
    {
        if (parameter.Integer is null && parameter.HasValue)
        {
            throw faults.NotWholeNumber(parameter, termName);
        }

        return parameter.Integer;
    }

    /// <summary>
    /// Some writers swap the accessions of the two float types. The bytes per value decide or, where compression hides
    /// them, the term's name.
    /// </summary>
    private NumberType ResolveType()
    {
        if (stated.Type != NumberType.Unknown && !IsFloat(stated.Type))
        {
            return stated.Type;
        }

        var byName = IsFloat(stated.NamedType) ? stated.NamedType : stated.Type;
        var type = FloatTypeBySize() ?? byName;
        if (type != stated.Type || type != byName)
        {
            faults.WarnOnce(
                "NumberTypeCorrected",
                "states a number type unclearly or not at all. The arrays' sizes, or else the type's name, decide.");
        }

        if (type == NumberType.Unknown)
        {
            throw faults.Broken($"an array of {faults.Spectrum} has no number type");
        }

        return type;
    }

    private NumberType? FloatTypeBySize()
    {
        if (!IsUncompressed || stated.Count is null)
        {
            return null;
        }

        if (stated.StoredBytes == stated.Count * sizeof(float))
        {
            return NumberType.Float32;
        }

        return stated.StoredBytes == stated.Count * sizeof(double) ? NumberType.Float64 : null;
    }

    /// <summary>A compressed array needs both lengths. Otherwise either gives the other, and the count wins.</summary>
    [MethodImpl(Jit.Optimized)]
    private (int Count, int StoredBytes) ResolveLengths(int valueBytes)
    {
        if (!IsUncompressed)
        {
            return WithinLimits(stated.Count ?? UnknownLength, stated.StoredBytes ?? UnknownLength);
        }

        var count = stated.Count ?? (stated.StoredBytes / valueBytes) ?? UnknownLength;
        var lengths = WithinLimits(count, count * valueBytes);
        if (stated.StoredBytes is not null && stated.StoredBytes != lengths.StoredBytes)
        {
            faults.WarnOnce(
                "EncodedLengthIgnored",
                "gives byte counts that do not fit its arrays' lengths and number types. "
                + "The lengths and types are used.");
        }

        return lengths;
    }

    private (int Count, int StoredBytes) WithinLimits(long count, long bytes)
    {
        if (count > ImzmlLimits.Points)
        {
            var excess = $"{faults.Spectrum} has {Prose.Count(count, "point")}";
            throw ImzmlLimits.Exceeded(header.Path, excess, ImzmlLimits.Points);
        }

        if (count < 0 || bytes < 0)
        {
            throw faults.Broken($"an array of {faults.Spectrum} has no usable length");
        }

        if (bytes > ImzmlLimits.StoredArrayBytes)
        {
            var excess = $"an array of {faults.Spectrum} has {Prose.Count(bytes, "byte")}";
            throw ImzmlLimits.Exceeded(header.Path, excess, ImzmlLimits.StoredArrayBytes);
        }

        return ((int)count, (int)bytes);
    }

    private record struct StatedTerms(
        Term Kind,
        long? Offset,
        long? Count,
        long? StoredBytes,
        NumberType Type,
        NumberType NamedType,
        Codec Codec,
        string? UnsupportedEncoding);
}
