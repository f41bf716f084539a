using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Binary;

/// <summary>Reads arrays of any stored type as doubles or floats. One reader serves one thread.</summary>
internal sealed class ArrayReader(IbdFile ibd)
{
    private readonly Decompressor decompressor = new();
    private byte[] stored = [];
    private byte[] plain = [];
    private double[] wide = [];

    public double[] ReadCopy(in StoredSpectrum spectrum, ArrayExtent array)
    {
        var values = new double[array.Count];
        Read(spectrum, array, values);
        return values;
    }

    [MethodImpl(Jit.Optimized)]
    public void Read(in StoredSpectrum spectrum, ArrayExtent array, Span<double> values)
    {
        if (array is { Type: NumberType.Float64, Codec: Codec.None } or { Count: 0 })
        {
            ibd.Read(array.Offset, MemoryMarshal.AsBytes(values));
            return;
        }

        var bytes = PlainBytes(spectrum, array);
        switch (array.Type)
        {
            case NumberType.Float64: bytes.CopyTo(MemoryMarshal.AsBytes(values)); break;
            case NumberType.Float32: Widen<float>(bytes, values); break;
            case NumberType.Int8: Widen<sbyte>(bytes, values); break;
            case NumberType.Int16: Widen<short>(bytes, values); break;
            case NumberType.Int32: Widen<int>(bytes, values); break;
            default: Widen<long>(bytes, values); break;
        }
    }

    [MethodImpl(Jit.Optimized)]
    public void Read(in StoredSpectrum spectrum, ArrayExtent array, Span<float> values)
    {
        if (array is { Type: NumberType.Float32, Codec: Codec.None })
        {
            ibd.Read(array.Offset, MemoryMarshal.AsBytes(values));
        }
        else if (array.Type == NumberType.Float32)
        {
            PlainBytes(spectrum, array).CopyTo(MemoryMarshal.AsBytes(values));
        }
        else
        {
            var doubles = Buffers.Sized(ref wide, values.Length);
            Read(spectrum, array, doubles);
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = (float)doubles[i];
            }
        }
    }

    /// <summary>The compiler makes a copy for each type, and drops the tests from it.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void Widen<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : struct
    {
        var source = MemoryMarshal.Cast<byte, T>(bytes);
        for (var i = 0; i < source.Length; i++)
        {
            values[i] = typeof(T) == typeof(float) ? (double)(float)(object)source[i]
                : typeof(T) == typeof(sbyte) ? (sbyte)(object)source[i]
                : typeof(T) == typeof(short) ? (short)(object)source[i]
                : typeof(T) == typeof(int) ? (int)(object)source[i]
                : (double)(long)(object)source[i];
        }
    }

    private Span<byte> PlainBytes(in StoredSpectrum spectrum, ArrayExtent array)
    {
        var bytes = Buffers.Sized(ref stored, array.StoredBytes);
        ibd.Read(array.Offset, bytes);
        if (array.Codec == Codec.None)
        {
            return bytes;
        }

        var result = Buffers.Sized(ref plain, array.PlainBytes);
        return decompressor.TryExpand(array.Codec, stored, bytes.Length, plain, result.Length) ? result : throw new MsiException(
            "ArrayCorrupt",
            ErrorKind.InvalidData,
            $"In '{ibd.Path}', an array of {spectrum.Place} does not decompress ({array.Codec}) to its {Prose.Count(array.Count, "value")}. "
            + "The file is damaged: copy or export it again.");
    }
}
