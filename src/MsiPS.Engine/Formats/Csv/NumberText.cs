using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using csFastFloat;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// Parses numbers with csFastFloat, which gives the nearest double on both editions. .NET Framework's parser does not.
/// </summary>
internal static class NumberText
{
    private const NumberStyles PlainStyle =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>A double holds every whole number of this many digits.</summary>
    private const int ExactDigits = 15;

    private static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    /// <summary>A whole part in groups of three digits, with the same separator between all of them.</summary>
    private static readonly Regex GroupedDigits = new(
        @"\A[-+]?[1-9][0-9]{0,2}(?<separator>[.,'\u2019\s])[0-9]{3}(\k<separator>[0-9]{3})*(?![0-9])",
        RegexOptions.CultureInvariant);

    /// <summary>Reads nothing but a number such as -1.5e3. One that is too large for a double gives infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(ReadOnlySpan<byte> text, DecimalMark mark, out double number)
    {
        var markByte = (byte)CharacterOf(mark);
        return TryParseShort(text, markByte, out number) || TryParseAnyLength(text, markByte, out number);
    }

    /// <summary>Reads nothing but a number such as -1.5e3, with a decimal point.</summary>
    public static bool TryParsePlain(string text, out double number) =>
        TryParsePlain(Encoding.ASCII.GetBytes(text), DecimalMark.Point, out number);

    /// <summary>Reads a number as people write it: perhaps with separators of thousands, or not in ASCII.</summary>
    public static bool TryParse(string text, DecimalMark mark, out double number)
    {
        var ownMark = CharacterOf(mark);
        var otherMark = ownMark == '.' ? ',' : '.';
        var narrowed = string.Concat(text.Trim().Select(ToAscii));
        var ungrouped = WithoutGroupSeparators(narrowed, ownMark);

        number = 0;
        return !ungrouped.Contains(otherMark) && TryParsePlain(ungrouped.Replace(ownMark, '.'), out number);
    }

    /// <summary>The only decimal mark with which a text is a number; null where both fit, or neither.</summary>
    public static DecimalMark? MarkShownBy(string text)
    {
        var fitsPoint = TryParse(text, DecimalMark.Point, out _);
        var fitsComma = TryParse(text, DecimalMark.Comma, out _);
        if (fitsPoint == fitsComma)
        {
            return null;
        }

        return fitsPoint ? DecimalMark.Point : DecimalMark.Comma;
    }

    /// <summary>
    /// Digits with at most a decimal mark, as nearly all intensities are. Both the digits and the power of ten are
    /// exact in a double, so their quotient is the nearest double (Clinger 1990).
    /// </summary>
    /// <remarks>
    /// csFastFloat gives the same, but runs unoptimised for much of a process's first table. With it alone, reading
    /// 109 MB on two cores took 1.8 s instead of 1.2 s, and pandas took 1.6 s.
    /// </remarks>
    [MethodImpl(Jit.Optimized)]
    private static bool TryParseShort(ReadOnlySpan<byte> text, byte mark, out double number)
    {
        number = 0;
        if (text.Length > ExactDigits)
        {
            return false;
        }

        var digits = 0L;
        var markAt = -1;
        for (var i = 0; i < text.Length; i++)
        {
            var digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (text[i] == mark && markAt < 0)
            {
                markAt = i;
            }
            else
            {
                return false;
            }
        }

        if (markAt < 0)
        {
            number = digits;
            return text.Length > 0;
        }

        number = digits / PowersOfTen[text.Length - 1 - markAt];
        return text.Length > 1;
    }

    private static bool TryParseAnyLength(ReadOnlySpan<byte> text, byte mark, out double number)
    {
        // csFastFloat would skip white space in front, and stops quietly where the number ends.
        number = 0;
        if (text.IsEmpty || text[0] <= Syntax.Space)
        {
            return false;
        }

        var isNumber = FastDoubleParser.TryParseDouble(text, out var length, out number, PlainStyle, mark);
        return isNumber && length == text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static char CharacterOf(DecimalMark mark) => mark == DecimalMark.Point ? '.' : ',';

    private static string WithoutGroupSeparators(string text, char decimalMark)
    {
        var wholePart = GroupedDigits.Match(text);
        var separator = wholePart.Groups["separator"].Value;
        if (!wholePart.Success || separator[0] == decimalMark)
        {
            return text;
        }

        return wholePart.Value.Replace(separator, "") + text.Substring(wholePart.Length);
    }

    /// <summary>ASCII for a typographic minus, and for the full-width forms of East Asian keyboards.</summary>
    private static char ToAscii(char character) => character switch
    {
        '\u2212' => '-',
        >= '\uFF01' and <= '\uFF5E' => (char)(character - '\uFF01' + '!'),
        _ => character,
    };
}
