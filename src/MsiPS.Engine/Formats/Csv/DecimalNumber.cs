using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// Digits times a power of ten, which is what text holds. .NET Framework neither parses nor prints every double correctly, so both
/// editions convert here.
/// </summary>
internal readonly record struct DecimalNumber(ulong Digits, int Exponent, bool IsNegative = false)
{
    public const int LongestText = 28;

    private const int LargestPower = 308;

    /// <summary>Exact up to 10^22, and correctly rounded beyond.</summary>
    private static readonly double[] Powers = [.. Enumerable.Range(0, LargestPower + 1).Select(power => Nearest(1, power))];

    /// <summary>Reads a plain number such as -1.5e3 that has the given decimal mark. Digits past the nineteenth are dropped.</summary>
    [MethodImpl(Jit.Optimized)]
    public static bool TryParse(ReadOnlySpan<byte> text, byte mark, out DecimalNumber number)
    {
        const ulong full = 1_000_000_000_000_000_000;
        var first = text.Length > 0 && text[0] is (byte)'-' or (byte)'+' ? 1 : 0;
        var (digits, exponent, fraction, at) = (0UL, 0, 0, first);
        for (; at < text.Length; at++)
        {
            var digit = (uint)(text[at] - '0');
            if (digit <= 9)
            {
                exponent += (digits < full ? 0 : 1) - fraction;
                digits = digits < full ? (digits * 10) + digit : digits;
            }
            else if (text[at] == mark && fraction == 0)
            {
                fraction = 1;
            }
            else
            {
                break;
            }
        }

        var power = 0;
        var isNumber = at > first + fraction && (at == text.Length || TryParsePower(text.Slice(at), out power));
        number = new(digits, exponent + power, first == 1 && text[0] == '-');
        return isNumber;
    }

    /// <summary>A value times a power of ten, within two units of the last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Scale(double value, int power) =>
        power < 0 ? value / Powers[Math.Min(-power, LargestPower)] : value * Powers[Math.Min(power, LargestPower)];

    /// <summary>Fast, and far closer than a float32 can tell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Approximate() => Scale(IsNegative ? -(double)Digits : Digits, Exponent);

    /// <summary>The nearest double. One operation on exact operands gives it (Clinger 1990); the rest takes big integers.</summary>
    public double ToDouble() =>
        Digits == 0 || (Digits <= 1UL << 53 && Math.Abs(Exponent) <= 22) ? Approximate() : (IsNegative ? -1 : 1) * Nearest(Digits, Exponent);

    /// <summary>Writes ASCII, without an exponent from 0.00001 to 10^15, and gives the position after it.</summary>
    [MethodImpl(Jit.Optimized)]
    public int Write(byte[] text, int at)
    {
        var (digits, exponent, count) = (Digits, Digits == 0 ? 0 : Exponent, 1);
        for (; digits != 0 && digits % 10 == 0; digits /= 10)
        {
            exponent++;
        }

        for (var rest = digits; rest >= 10; rest /= 10)
        {
            count++;
        }

        text[at] = (byte)'-';
        at += IsNegative && digits != 0 ? 1 : 0;
        var whole = count + exponent;
        if (whole is >= -4 and <= 15)
        {
            return WritePlain(text, at, digits, count, exponent);
        }

        at = WritePlain(text, at, digits, count, 1 - count);
        (text[at], text[at + 1]) = ((byte)'E', (byte)(whole > 0 ? '+' : '-'));
        var power = Math.Abs(whole - 1);
        return WritePlain(text, at + 2, (ulong)power, power < 100 ? 2 : 3, 0);
    }

    public override string ToString()
    {
        var text = new byte[LongestText];
        return Encoding.ASCII.GetString(text, 0, Write(text, 0));
    }

    /// <summary>A quotient rounded to the nearest integer, and at a tie to the even one.</summary>
    public static BigInteger Rounded(BigInteger numerator, BigInteger denominator)
    {
        var quotient = BigInteger.DivRem(numerator, denominator, out var rest);
        var side = (rest << 1).CompareTo(denominator);
        return side > 0 || (side == 0 && !quotient.IsEven) ? quotient + 1 : quotient;
    }

    [MethodImpl(Jit.Optimized)]
    private static int WritePlain(byte[] text, int start, ulong digits, int count, int exponent)
    {
        var end = start + (exponent >= 0 ? count + exponent : Math.Max(count, 1 - exponent) + 1);
        var point = exponent < 0 ? end + exponent - 1 : -1;
        for (var at = end - 1; at >= start; at--)
        {
            var isDigit = at != point && at < end - exponent;
            text[at] = (byte)(isDigit ? '0' + (digits % 10) : at == point ? '.' : '0');
            digits = isDigit ? digits / 10 : digits;
        }

        return end;
    }

    [MethodImpl(Jit.Optimized)]
    private static bool TryParsePower(ReadOnlySpan<byte> text, out int power)
    {
        power = 0;
        var first = text.Length > 1 && text[1] is (byte)'-' or (byte)'+' ? 2 : 1;
        for (var at = first; at < text.Length; at++)
        {
            if ((uint)(text[at] - '0') > 9)
            {
                return false;
            }

            power = Math.Min((power * 10) + text[at] - '0', 9999);
        }

        power = first == 2 && text[1] == '-' ? -power : power;
        return text.Length > first && text[0] is (byte)'e' or (byte)'E';
    }

    private static double Nearest(ulong digits, int exponent)
    {
        const int leastShift = -1074;
        var scale = BigInteger.Pow(10, Math.Min(Math.Abs(exponent), 400));
        var (numerator, denominator) = exponent < 0 ? (digits, scale) : (digits * scale, BigInteger.One);
        var shift = Math.Max(leastShift, (int)Math.Floor(BigInteger.Log(numerator, 2) - BigInteger.Log(denominator, 2)) - 54);
        (numerator, denominator) = shift < 0 ? (numerator << -shift, denominator) : (numerator, denominator << shift);
        for (; numerator >= denominator << 53; shift++)
        {
            denominator <<= 1;
        }

        // The mantissa's leading bit, or a carry out of it, adds itself to the exponent's field.
        var field = (long)shift - leastShift;
        return field < 2046 ? BitConverter.Int64BitsToDouble((field << 52) + (long)Rounded(numerator, denominator)) : double.PositiveInfinity;
    }
}
