using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>Numbers in cells, with a decimal point or comma and with or without separators of thousands.</summary>
internal static class CellNumbers
{
    private static readonly HashSet<string> Missing = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "NA", "N/A", "#N/A", "#NV", "<NA>", "NaN", "ND", "n.d.", "n.a.", "null", "None", "-", "\u2013", "\u2014",
    };

    /// <summary>The cell's number; null where it is empty or says NA.</summary>
    public static double? Number(this TableRow row, int column)
    {
        var number = TryReadPlain(row, column, out var plain) ? plain : ReadUnusual(row, column);
        if (number is { } value && double.IsInfinity(value))
        {
            throw TooLarge(row, column);
        }

        return number;
    }

    /// <summary>The cell's value; zero where it is empty or says NA.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Intensity(this TableRow row, int column)
    {
        if (!TryReadPlain(row, column, out var number))
        {
            number = ReadUnusual(row, column) ?? 0;
        }

        var intensity = (float)number;
        if (float.IsInfinity(intensity))
        {
            throw TooLarge(row, column);
        }

        return intensity;
    }

    /// <summary>An m/z or a mass. Nobody gives one in whole thousands, so its only mark is a decimal mark.</summary>
    public static bool TryMass(string text, out double mass)
    {
        var isNumber = NumberText.TryParsePlain(text.Replace(',', '.'), out var number)
            || NumberText.TryParse(text, DecimalMark.Point, out number)
            || NumberText.TryParse(text, DecimalMark.Comma, out number);
        mass = isNumber ? number : 0;
        return isNumber && double.IsFinite(mass);
    }

    /// <summary>Nearly every cell is read here, from its bytes. Without a known mark, none with a mark is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadPlain(TableRow row, int column, out double number)
    {
        var cell = row.Cell(column);
        if (row.DecimalMark is { } mark)
        {
            return NumberText.TryParsePlain(cell, mark, out number);
        }

        return NumberText.TryParsePlain(cell, DecimalMark.Point, out number) && cell.IndexOf((byte)'.') < 0;
    }

    private static double? ReadUnusual(TableRow row, int column)
    {
        // The commonest ways of saying "not detected" need no string.
        if (row.Cell(column) is [] or [(byte)'N', (byte)'A'])
        {
            return null;
        }

        var text = row[column].Trim();
        return Missing.Contains(text) ? null : ReadWithEitherMark(row, column, text);
    }

    private static double ReadWithEitherMark(TableRow row, int column, string text)
    {
        var mark = row.DecimalMark;
        var fitsPoint = NumberText.TryParse(text, DecimalMark.Point, out var withPoint);
        var fitsComma = NumberText.TryParse(text, DecimalMark.Comma, out var withComma);
        if (!fitsPoint && !fitsComma)
        {
            throw row.CellError(column, "CellNotNumber", "is not a finite number. Correct the cell, or empty it.");
        }

        if (mark is null && fitsPoint && fitsComma && withPoint != withComma)
        {
            throw Ambiguous(row, column, withPoint, withComma);
        }

        if (fitsPoint && mark != DecimalMark.Comma)
        {
            return withPoint;
        }

        if (fitsComma && mark != DecimalMark.Point)
        {
            return withComma;
        }

        throw row.CellError(
            column,
            "DecimalMarksMixed",
            $"does not fit the table's decimal {(mark == DecimalMark.Point ? "point" : "comma")}. "
            + "Use one mark throughout, and name it with -DecimalMark if need be.");
    }

    private static MsiException Ambiguous(TableRow row, int column, double withPoint, double withComma) =>
        row.CellError(
            column,
            "NumberAmbiguous",
            $"may be {RowTable.Text(withPoint)} or {RowTable.Text(withComma)}, "
            + "and nothing else in the table says which. Give -DecimalMark Point or Comma.");

    private static MsiException TooLarge(TableRow row, int column) =>
        row.CellError(column, "CellNotNumber", "is too large a number. Correct the cell, or empty it.");
}
