using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>Collects the terms of one spectrum after another, and makes sense of each array's type and lengths.</summary>
internal sealed class SpectrumTerms(XmlScanner xml, ImzmlHeader header, Work work)
{
    private readonly OffsetRepair offsets = new();
    private readonly HashSet<string> warned = [];
    private StoredSpectrum spectrum;
    private ArrayTerms array;
    private bool hasX, hasY, hasMz, hasIntensity, hasAnyArray;

    public bool IsInArray { get; private set; }

    private string Which => Invariant($"spectrum {header.Spectra.Count + 1}");

    public void Open(StoredSpectrum defaults)
    {
        spectrum = defaults with { Z = null };
        hasX = hasY = hasMz = hasIntensity = hasAnyArray = false;
    }

    public void OpenArray() => (array, IsInArray, hasAnyArray) = (default, true, true);

    [MethodImpl(Jit.Optimized)]
    public void Apply(in Parameter parameter)
    {
        switch (parameter.Term)
        {
            case Term.PositionX: (spectrum.X, hasX) = (Whole(parameter, "position x"), true); break;
            case Term.PositionY: (spectrum.Y, hasY) = (Whole(parameter, "position y"), true); break;
            case Term.PositionZ when IsGiven(parameter): spectrum.Z = Whole(parameter, "position z"); break;
            case Term.MsLevel when IsGiven(parameter): spectrum.MsLevel = Math.Max(1, Whole(parameter, "MS level")); break;
            case Term.SectionDepth: spectrum.SectionDepth = (float)(parameter.Number ?? 0); break;
            case Term.Positive: spectrum.Polarity = Polarity.Positive; break;
            case Term.Negative: spectrum.Polarity = Polarity.Negative; break;
            case Term.Centroid: spectrum.Type = SpectrumType.Centroid; break;
            case Term.Profile: spectrum.Type = SpectrumType.Profile; break;
            case Term.MzArray or Term.IntensityArray or Term.MobilityArray: array.Kind = parameter.Term; break;
            case Term.Offset: array.Offset = parameter.Integer ?? Missing(parameter, "offset"); break;
            case Term.Count: array.Count = parameter.Integer ?? Missing(parameter, "array length"); break;
            case Term.StoredBytes: array.StoredBytes = parameter.Integer ?? Missing(parameter, "encoded length"); break;
            case >= Term.Float32 and <= Term.Int64: (array.Type, array.NamedType) = (TypeOf(parameter.Term), TypeOf(parameter.Named)); break;
            case Term.Zlib: array.Codec = Codec.Zlib; break;
            case Term.Lz4: array.Codec = Codec.Lz4; break;
            case Term.Zstd: array.Codec = Codec.Zstd; break;
            case Term.Xz: array.Codec = Codec.Xz; break;
            case Term.Unsupported: array.Unsupported = parameter.Text; break;
        }
    }

    [MethodImpl(Jit.Optimized)]
    public void CloseArray()
    {
        IsInArray = false;
        if (array.Kind == Term.MzArray && !hasMz)
        {
            (spectrum.Mz, hasMz) = (Extent(), true);
        }
        else if (array.Kind == Term.IntensityArray && !hasIntensity)
        {
            (spectrum.Intensity, hasIntensity) = (Extent(), true);
        }
        else
        {
            header.HasIonMobility |= array.Kind == Term.MobilityArray;
            offsets.Place(
                Term.None,
                array.Offset,
                Math.Clamp(array.StoredBytes ?? (array.Count * ArrayExtent.SizeOf(array.Type)) ?? 0, 0, int.MaxValue));
        }
    }

    public StoredSpectrum Close(StoredSpectrum shift)
    {
        if (!hasX || !hasY)
        {
            throw header.Spectra.Count == 0 ? xml.NotImzml("its first spectrum has no position") : xml.Broken($"{Which} has no position");
        }

        // The shift wraps around as the writer's did, so that any two positions survive.
        (spectrum.X, spectrum.Y, spectrum.Z) = unchecked((spectrum.X + shift.X, spectrum.Y + shift.Y, spectrum.Z + (shift.Z ?? 0)));
        return (hasMz && hasIntensity) || !hasAnyArray
            ? spectrum
            : throw xml.Broken($"{spectrum.Place} has no {(hasMz ? "intensity" : "m/z")} array");
    }

    public void Finish()
    {
        header.RebuiltIbdLength = offsets.RebuiltLength;
        if (offsets.HasUnwrapped)
        {
            WarnOnce("OffsetsWrapped", "has offsets that overflowed 32 bits. They are restored.");
        }
    }

    /// <summary>Costs next to nothing after the first time, since a fault may stand in every spectrum.</summary>
    public void WarnOnce(string id, string predicate)
    {
        if (warned.Add(id))
        {
            work.Warn(id, $"'{header.Path}' {predicate}");
        }
    }

    private static bool IsGiven(in Parameter parameter) => parameter.Integer is not null || parameter.Text is not ("" or "NA");

    private static NumberType TypeOf(Term term) =>
        term is >= Term.Float32 and <= Term.Int64 ? NumberType.Float32 + (byte)(term - Term.Float32) : NumberType.Unknown;

    private int Whole(in Parameter parameter, string what) =>
        parameter.Integer is >= int.MinValue and <= int.MaxValue ? (int)parameter.Integer : throw NotWhole(parameter, what);

    private long? Missing(in Parameter parameter, string what) => IsGiven(parameter) ? throw NotWhole(parameter, what) : null;

    private MsiException NotWhole(in Parameter parameter, string what) =>
        xml.Broken(Invariant($"the {what} of {Which} is '{parameter.Integer}{parameter.Text}', which is not a whole number in range"));

    [MethodImpl(Jit.Optimized)]
    private ArrayExtent Extent()
    {
        header.UnsupportedEncoding ??= array.Unsupported;
        var isPlain = array.Codec == Codec.None && array.Unsupported is null;
        if (array.Count == 0 || (array.Count is null && array.StoredBytes == 0))
        {
            offsets.Place(array.Kind, array.Offset, isPlain ? 0 : Math.Clamp(array.StoredBytes ?? 0, 0, int.MaxValue));
            return default;
        }

        var type = array.Unsupported is null ? ResolveType(isPlain) : NumberType.Float64;
        var size = ArrayExtent.SizeOf(type);
        var count = array.Count ?? (isPlain ? array.StoredBytes / size : null) ?? -1;
        var bytes = isPlain ? count * size : array.StoredBytes ?? -1;
        CheckLengths(count, bytes);
        if (isPlain && array.StoredBytes is { } stated && stated != bytes)
        {
            WarnOnce(
                "EncodedLengthIgnored",
                "gives byte counts that do not fit its arrays' lengths and number types. The lengths and types are used.");
        }

        return new(offsets.Place(array.Kind, array.Offset, bytes), (int)count, (int)bytes, type, array.Codec);
    }

    private void CheckLengths(long count, long bytes)
    {
        if (count > ImzmlLimits.Points)
        {
            throw ImzmlLimits.Exceeded(header.Path, $"{Which} has {Prose.Count(count, "point")}", ImzmlLimits.Points);
        }

        if (count < 0 || bytes < 0)
        {
            throw xml.Broken($"an array of {Which} has no usable length");
        }

        if (bytes > ImzmlLimits.StoredArrayBytes)
        {
            throw ImzmlLimits.Exceeded(header.Path, $"an array of {Which} has {Prose.Count(bytes, "byte")}", ImzmlLimits.StoredArrayBytes);
        }
    }

    /// <summary>
    /// Some writers swap the accessions of the two float types. The bytes per value decide or, where compression hides them, the name.
    /// </summary>
    private NumberType ResolveType(bool isPlain)
    {
        if (array.Type is not (NumberType.Unknown or NumberType.Float32 or NumberType.Float64))
        {
            return array.Type;
        }

        var named = array.NamedType is NumberType.Float32 or NumberType.Float64 ? array.NamedType : array.Type;
        var type = !isPlain || array.Count is null ? named
            : array.StoredBytes == array.Count * sizeof(float) ? NumberType.Float32
            : array.StoredBytes == array.Count * sizeof(double) ? NumberType.Float64
            : named;
        if (type != array.Type || type != named)
        {
            WarnOnce("NumberTypeCorrected", "states a number type unclearly or not at all. The arrays' sizes, or else the type's name, decide.");
        }

        return type != NumberType.Unknown ? type : throw xml.Broken($"an array of {Which} has no number type");
    }

    private record struct ArrayTerms(
        Term Kind, long? Offset, long? Count, long? StoredBytes, NumberType Type, NumberType NamedType, Codec Codec, string? Unsupported);
}
