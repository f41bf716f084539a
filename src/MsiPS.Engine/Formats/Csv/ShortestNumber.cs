using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>The fewest digits that read back as the same finite number, and the same digits on both editions.</summary>
internal static class ShortestNumber
{
    public static DecimalNumber Find(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value) & long.MaxValue;
        if (bits == 0)
        {
            return default;
        }

        var (mantissa, shift) = bits >> 52 == 0 ? (bits, -1074) : ((bits & ((1L << 52) - 1)) | (1L << 52), (int)(bits >> 52) - 1075);
        var (numerator, denominator) = shift < 0 ? (mantissa, BigInteger.One << -shift) : ((BigInteger)mantissa << shift, BigInteger.One);

        // Every number of up to 15 digits survives a double, so rounding to 15 finds any that is shorter.
        for (var exponent = PowerAtMost(shift + 52) - 13; ; exponent--)
        {
            var scale = BigInteger.Pow(10, Math.Abs(exponent));
            var digits = exponent < 0
                ? DecimalNumber.Rounded(numerator * scale, denominator)
                : DecimalNumber.Rounded(numerator, denominator * scale);
            var number = new DecimalNumber((ulong)digits, exponent, value < 0);
            if (number.ToDouble() == value)
            {
                return number;
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    public static DecimalNumber Find(float value)
    {
        const long halfway = 1L << 28;
        var size = Math.Abs((double)value);
        if (size <= 1 << 24 && size == (int)size)
        {
            return new((ulong)(int)size, 0, value < 0);
        }

        for (var exponent = PowerAtMost((int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023) - 4; ; exponent--)
        {
            var digits = (long)(DecimalNumber.Scale(size, -exponent) + 0.5);
            var read = DecimalNumber.Scale(digits, exponent);

            // Digits almost halfway between two floats would depend on whether their reader goes through a double.
            if ((float)read == (float)size && Math.Abs((BitConverter.DoubleToInt64Bits(read) & ((2 * halfway) - 1)) - halfway) > 4)
            {
                return new((ulong)digits, exponent, value < 0);
            }
        }
    }

    /// <summary>The exponent of the largest power of ten that does not exceed a power of two: 78913 / 2^18 is log10(2).</summary>
    private static int PowerAtMost(int powerOfTwo) => (powerOfTwo * 78913) >> 18;
}
