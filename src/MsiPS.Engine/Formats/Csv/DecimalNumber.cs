using System.Runtime.CompilerServices;
using System.Text;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>Digits times a power of ten, and their text, which is the same on both editions.</summary>
internal readonly record struct DecimalNumber(ulong Digits, int Exponent, bool IsNegative = false)
{
    /// <summary>Room for a sign, 20 digits, a point, and an exponent or the zeros in front of a fraction.</summary>
    public const int LongestText = 28;

    /// <summary>0.00001 is the smallest number that is written without an exponent.</summary>
    private const int LeastPlainPower = -5;

    /// <summary>From 10^15 on there is an exponent: a double need not hold all the digits of such a number.</summary>
    private const int GreatestPlainPower = 14;

    /// <summary>Writes ASCII, and gives its length.</summary>
    [MethodImpl(Jit.Optimized)]
    public int Write(Span<byte> text)
    {
        if (Digits == 0)
        {
            text[0] = (byte)'0';
            return 1;
        }

        var digits = Digits;
        var exponent = Exponent;
        while (digits % 10 == 0)
        {
            digits /= 10;
            exponent++;
        }

        var length = 0;
        if (IsNegative)
        {
            text[length++] = (byte)'-';
        }

        var digitCount = CountDigits(digits);
        var leadingPower = digitCount - 1 + exponent;
        if (leadingPower is >= LeastPlainPower and <= GreatestPlainPower)
        {
            return length + WritePlain(text.Slice(length), digits, digitCount, exponent);
        }

        length += WritePlain(text.Slice(length), digits, digitCount, exponent: 1 - digitCount);
        return length + WriteExponent(text.Slice(length), leadingPower);
    }

    public override string ToString()
    {
        var text = new byte[LongestText];
        return Encoding.ASCII.GetString(text, 0, Write(text));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountDigits(ulong digits)
    {
        var count = 1;
        for (; digits >= 10; digits /= 10)
        {
            count++;
        }

        return count;
    }

    /// <summary>Writes digits times a power of ten as 1200, 1.2 or 0.012, and gives the length.</summary>
    [MethodImpl(Jit.Optimized)]
    private static int WritePlain(Span<byte> text, ulong digits, int digitCount, int exponent)
    {
        if (exponent >= 0)
        {
            WriteLastDigits(text.Slice(0, digitCount), digits);
            text.Slice(digitCount, exponent).Fill((byte)'0');
            return digitCount + exponent;
        }

        var fractionLength = -exponent;
        var wholeLength = Math.Max(1, digitCount - fractionLength);
        var wholePart = WriteLastDigits(text.Slice(wholeLength + 1, fractionLength), digits);
        text[wholeLength] = (byte)'.';
        WriteLastDigits(text.Slice(0, wholeLength), wholePart);
        return wholeLength + 1 + fractionLength;
    }

    /// <summary>Writes E+20, E-06 or E+300, and gives the length.</summary>
    private static int WriteExponent(Span<byte> text, int power)
    {
        var magnitude = (ulong)Math.Abs(power);
        var digitCount = Math.Max(2, CountDigits(magnitude));
        text[0] = (byte)'E';
        text[1] = (byte)(power < 0 ? '-' : '+');
        WriteLastDigits(text.Slice(2, digitCount), magnitude);
        return 2 + digitCount;
    }

    /// <summary>Fills the text with a number's last digits, padded with zeros, and gives the other digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WriteLastDigits(Span<byte> text, ulong digits)
    {
        for (var i = text.Length - 1; i >= 0; i--)
        {
            text[i] = (byte)('0' + (digits % 10));
            digits /= 10;
        }

        return digits;
    }
}
