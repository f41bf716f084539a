using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Binary;

/// <summary>Reads arrays of any stored type as doubles or floats. One reader serves one thread.</summary>
internal sealed class ArrayReader(IbdFile ibd)
{
    private readonly Decompressor decompressor = new();
    private byte[] storedBuffer = [];
    private byte[] plainBuffer = [];
    private double[] doubleBuffer = [];

    public double[] ReadCopy(in StoredSpectrum spectrum, ArrayExtent array)
    {
        var values = new double[array.Count];
        Read(spectrum, array, values);
        return values;
    }

    [MethodImpl(Jit.Optimized)]
    public void Read(in StoredSpectrum spectrum, ArrayExtent array, Span<double> values)
    {
        var needsNoConversion = array is { Type: NumberType.Float64, Codec: Codec.None };
        if (needsNoConversion || array.Count == 0)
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
            var doubles = Buffers.Sized(ref doubleBuffer, values.Length);
            Read(spectrum, array, doubles);
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = (float)doubles[i];
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static void Widen<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : struct
    {
        var source = MemoryMarshal.Cast<byte, T>(bytes);
        for (var i = 0; i < source.Length; i++)
        {
            values[i] = ToDouble(source[i]);
        }
    }

    /// <summary>The JIT compiler makes a copy for each type, and drops the tests and the boxing from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ToDouble<T>(T value)
        where T : struct
    {
        if (typeof(T) == typeof(float))
        {
            return (float)(object)value;
        }

        if (typeof(T) == typeof(sbyte))
        {
            return (sbyte)(object)value;
        }

        if (typeof(T) == typeof(short))
        {
            return (short)(object)value;
        }

        if (typeof(T) == typeof(int))
        {
            return (int)(object)value;
        }

        return (long)(object)value;
    }

    /// <summary>The array's bytes without compression. They hold until the next read.</summary>
    private Span<byte> PlainBytes(in StoredSpectrum spectrum, ArrayExtent array)
    {
        var stored = Buffers.Sized(ref storedBuffer, array.StoredBytes);
        ibd.Read(array.Offset, stored);
        if (array.Codec == Codec.None)
        {
            return stored;
        }

        var plain = Buffers.Sized(ref plainBuffer, array.PlainBytes);
        var source = new ArraySegment<byte>(storedBuffer, 0, stored.Length);
        var target = new ArraySegment<byte>(plainBuffer, 0, plain.Length);
        if (!decompressor.TryExpand(array.Codec, source, target))
        {
            throw new MsiException(
                "ArrayCorrupt",
                ErrorKind.InvalidData,
                $"In '{ibd.Path}', an array of {spectrum.Place} does not decompress ({array.Codec}) "
                + $"to its {Prose.Count(array.Count, "value")}. The file is damaged: copy or export it again.");
        }

        return plain;
    }
}
