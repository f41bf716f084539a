using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>Numbers in cells, with a decimal point or comma and with or without separators of thousands.</summary>
internal static class CellNumbers
{
    private static readonly HashSet<string> Missing = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "NA", "N/A", "#N/A", "#NV", "<NA>", "NaN", "ND", "n.d.", "n.a.", "null", "None", "-", "\u2013", "\u2014",
    };

    private static readonly Regex Grouped = new(
        @"\A[-+]?[1-9][0-9]{0,2}(?<by>[.,'\u2019\s])[0-9]{3}(\k<by>[0-9]{3})*(?![0-9])", RegexOptions.CultureInvariant);

    /// <summary>The cell's number; null where it is empty or says NA.</summary>
    public static double? Number(this TableRow row, int column) =>
        Read(row, column, row.DecimalMark) is { } number ? Finite(row, column, number.ToDouble()) : null;

    /// <summary>An m/z or a mass, or null. Nobody gives one in whole thousands, so its only mark is a decimal mark.</summary>
    public static double? Mass(this TableRow row, int column) => TryMass(row[column], out var mass) ? mass : row.Number(column);

    public static bool TryMass(string text, out double mass)
    {
        var isNumber = TryPlain(text.Replace(',', '.'), out var number)
            || TryRead(text, DecimalMark.Point, out number)
            || TryRead(text, DecimalMark.Comma, out number);
        mass = isNumber ? number.ToDouble() : 0;
        return isNumber && double.IsFinite(mass);
    }

    /// <summary>The cell's value; zero where it is empty or says NA.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Intensity(this TableRow row, int column)
    {
        var value = (float)(TryQuick(row.Cell(column), row.DecimalMark, out var number) ? number : Read(row, column, row.DecimalMark) ?? default)
            .Approximate();
        return Math.Abs(value) <= float.MaxValue ? value : (float)Finite(row, column, value);
    }

    /// <summary>The only decimal mark with which a text is a number; null where both fit, or neither.</summary>
    public static DecimalMark? MarkShownBy(string text) =>
        (TryRead(text, DecimalMark.Point, out _), TryRead(text, DecimalMark.Comma, out _)) switch
        {
            (true, false) => DecimalMark.Point,
            (false, true) => DecimalMark.Comma,
            _ => null,
        };

    /// <summary>A digit is never taken for the mark, so without a known mark only whole numbers pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryQuick(ReadOnlySpan<byte> cell, DecimalMark? mark, out DecimalNumber number) =>
        DecimalNumber.TryParse(cell, mark switch { DecimalMark.Point => (byte)'.', DecimalMark.Comma => (byte)',', _ => (byte)'0' }, out number);

    private static DecimalNumber? Read(TableRow row, int column, DecimalMark? mark)
    {
        if (TryQuick(row.Cell(column), mark, out var number))
        {
            return number;
        }

        if (row.Cell(column) is [] or [(byte)'N', (byte)'A'] || row[column].Trim() is var text && Missing.Contains(text))
        {
            return null;
        }

        var (isPoint, isComma) = (TryRead(text, DecimalMark.Point, out var point), TryRead(text, DecimalMark.Comma, out var comma));
        return (mark, isPoint, isComma) switch
        {
            (null, true, true) when point != comma => throw Error(
                row, column, "NumberAmbiguous",
                $"may be {point} or {comma}, and nothing else in the table says which. Give -DecimalMark Point or Comma."),
            (null or DecimalMark.Point, true, _) => point,
            (null or DecimalMark.Comma, _, true) => comma,
            (_, false, false) => throw Error(row, column, "CellNotNumber", "is not a finite number. Correct the cell, or empty it."),
            _ => throw Error(
                row,
                column,
                "DecimalMarksMixed",
                $"does not fit the table's decimal {(mark == DecimalMark.Point ? "point" : "comma")}. "
                + "Use one mark throughout, and name it with -DecimalMark if need be."),
        };
    }

    private static bool TryRead(string text, DecimalMark mark, out DecimalNumber number)
    {
        var (own, other) = mark == DecimalMark.Point ? ('.', ',') : (',', '.');
        text = string.Concat(text.Trim().Select(Narrow));
        if (Grouped.Match(text) is { Success: true } whole && whole.Groups["by"].Value is var by && by[0] != own)
        {
            text = whole.Value.Replace(by, "") + text.Substring(whole.Length);
        }

        number = default;
        return text.IndexOf(other) < 0 && TryPlain(text.Replace(own, '.'), out number);
    }

    /// <summary>ASCII for a typographic minus, and for the full-width forms of East Asian keyboards.</summary>
    private static char Narrow(char each) => each == '\u2212' ? '-' : each is >= '\uFF01' and <= '\uFF5E' ? (char)(each - 0xFEE0) : each;

    private static bool TryPlain(string text, out DecimalNumber number) =>
        DecimalNumber.TryParse(Encoding.ASCII.GetBytes(text), (byte)'.', out number);

    private static double Finite(TableRow row, int column, double value) =>
        double.IsFinite(value) ? value : throw Error(row, column, "CellNotNumber", "is too large a number. Correct the cell, or empty it.");

    private static MsiException Error(TableRow row, int column, string id, string text) =>
        row.Error(id, Invariant($"{TableRow.Shown(row[column])} in column {column + 1} {text}"));
}
