using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>The fewest digits that read back as the same finite number, and the same digits on both editions.</summary>
/// <remarks>
/// .NET Framework has no shortest format. CsvHelper's loses a guarantee: it writes the float 7.0385307E-26 as
/// 7.038531E-26, which is another float to a reader that goes through a double, as R and MsiPS do. It would also change
/// the text of 3.8% of a million intensities from 10 to 10^9, and it formats only into a CSV writer.
/// </remarks>
internal static class ShortestNumber
{
    // The layout of a double (IEEE 754).
    private const int FractionBits = 52;
    private const int ExponentBias = 1023;

    /// <summary>Rounding to 14 or 15 digits finds any shorter text, since a double holds every such number.</summary>
    private const int FirstDoubleDigits = 14;

    /// <summary>The same for a float, which holds every number of up to 6 digits.</summary>
    private const int FirstFloatDigits = 5;

    /// <summary>Up to here a float holds every whole number, so all of its digits are needed.</summary>
    private const int LargestExactWholeFloat = 1 << 24;

    /// <summary>A float has 29 bits fewer than a double. With only the first of them set, it lies halfway.</summary>
    private const long HalfwayBetweenFloats = 1L << 28;

    /// <summary>Units of a double's last place: twice what <see cref="Scale"/> may be off by.</summary>
    private const int HalfwayMargin = 4;

    /// <summary>Enough for the ninth digit of the smallest float, 1.4E-45.</summary>
    private const int PowerCount = 64;

    /// <summary>Exact up to 10^22, and correctly rounded beyond.</summary>
    private static readonly double[] PowersOfTen =
        [.. Enumerable.Range(0, PowerCount).Select(power => ToDouble(new DecimalNumber(1, power)))];

    /// <summary>Rounds the exact value to more and more digits, until they read back.</summary>
    public static DecimalNumber Find(double value)
    {
        if (value == 0)
        {
            return default;
        }

        var (significand, powerOfTwo) = Decompose(Math.Abs(value));
        var numerator = new BigInteger(significand) << Math.Max(powerOfTwo, 0);
        var denominator = BigInteger.One << Math.Max(-powerOfTwo, 0);

        var leadingPower = PowerOfTenAtMost(powerOfTwo + FractionBits);
        for (var exponent = leadingPower + 1 - FirstDoubleDigits; ; exponent--)
        {
            var scale = BigInteger.Pow(10, Math.Abs(exponent));
            var digits = exponent < 0
                ? RoundedQuotient(numerator * scale, denominator)
                : RoundedQuotient(numerator, denominator * scale);
            var number = new DecimalNumber((ulong)digits, exponent, IsNegative: value < 0);
            if (ToDouble(number) == value)
            {
                return number;
            }
        }
    }

    /// <summary>As for a double, but doubles are precise enough for the arithmetic.</summary>
    [MethodImpl(Jit.Optimized)]
    public static DecimalNumber Find(float value)
    {
        var magnitude = Math.Abs((double)value);
        if (magnitude <= LargestExactWholeFloat && magnitude == (int)magnitude)
        {
            return new DecimalNumber((ulong)(int)magnitude, 0, IsNegative: value < 0);
        }

        var leadingPower = PowerOfTenAtMost(BiasedExponent(magnitude) - ExponentBias);
        for (var exponent = leadingPower + 1 - FirstFloatDigits; ; exponent--)
        {
            var digits = (long)(Scale(magnitude, -exponent) + 0.5);
            var readBack = Scale(digits, exponent);
            if ((float)readBack == (float)magnitude && !IsNearlyHalfway(readBack))
            {
                return new DecimalNumber((ulong)digits, exponent, IsNegative: value < 0);
            }
        }
    }

    /// <summary>Digits almost halfway between two floats would depend on whether their reader uses a double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNearlyHalfway(double value)
    {
        var bitsBeyondFloat = BitConverter.DoubleToInt64Bits(value) & ((2 * HalfwayBetweenFloats) - 1);
        return Math.Abs(bitsBeyondFloat - HalfwayBetweenFloats) <= HalfwayMargin;
    }

    /// <summary>A value times a power of ten, within two units of the last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Scale(double value, int power) =>
        power < 0 ? value / PowersOfTen[-power] : value * PowersOfTen[power];

    /// <summary>The exponent of the largest power of ten within a power of two: 78913 / 2^18 is log10(2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PowerOfTenAtMost(int powerOfTwo) => (powerOfTwo * 78913) >> 18;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BiasedExponent(double positive) =>
        (int)(BitConverter.DoubleToInt64Bits(positive) >> FractionBits);

    /// <summary>A positive double as a whole number times a power of two.</summary>
    private static (long Significand, int PowerOfTwo) Decompose(double positive)
    {
        const long leadingBit = 1L << FractionBits;
        var fraction = BitConverter.DoubleToInt64Bits(positive) & (leadingBit - 1);
        var biased = BiasedExponent(positive);

        // A subnormal number has no leading bit, and the exponent of the smallest normal one.
        var significand = biased == 0 ? fraction : leadingBit | fraction;
        return (significand, Math.Max(biased, 1) - ExponentBias - FractionBits);
    }

    /// <summary>A quotient rounded to the nearest integer, and at a tie to the even one.</summary>
    private static BigInteger RoundedQuotient(BigInteger numerator, BigInteger denominator)
    {
        var quotient = BigInteger.DivRem(numerator, denominator, out var remainder);
        var twiceRemainder = remainder << 1;
        var roundsUp = twiceRemainder > denominator || (twiceRemainder == denominator && !quotient.IsEven);
        return roundsUp ? quotient + 1 : quotient;
    }

    private static double ToDouble(DecimalNumber number)
    {
        Span<byte> text = stackalloc byte[DecimalNumber.LongestText];
        var length = number.Write(text);
        NumberText.TryParsePlain(text.Slice(0, length), DecimalMark.Point, out var value);
        return value;
    }
}
