using System.ComponentModel;
using System.Globalization;

namespace MsiPS;

/// <summary>
/// An m/z as it was typed. Its last digit says how closely it is meant: 798.5 stands for 798.45 to 798.55.
/// </summary>
[TypeConverter(typeof(TextConverter<TypedMz>))]
public sealed class TypedMz
{
    /// <summary>A double has no more digits to show.</summary>
    private const int MostDecimals = 15;

    private readonly int decimals;

    private TypedMz(TypedNumber number)
    {
        Value = number.Value;
        decimals = number.Decimals;
    }

    /// <summary>The m/z.</summary>
    public double Value { get; }

    /// <summary>Half a unit of the last digit typed, in daltons.</summary>
    public double Precision => 0.5 * Math.Pow(10, -decimals);

    /// <summary>Reads an m/z with a decimal point or comma.</summary>
    public static TypedMz Parse(string text)
    {
        if (!TypedNumber.TryParse(text, out var number) || number.Value <= 0)
        {
            throw new FormatException($"'{text}' is not an m/z. Give a number above zero, as in 798.541.");
        }

        return new TypedMz(number);
    }

    /// <summary>The m/z with the digits that were typed.</summary>
    public override string ToString()
    {
        var format = FormattableString.Invariant($"F{Math.Min(decimals, MostDecimals)}");
        return Value.ToString(format, CultureInfo.InvariantCulture);
    }
}
