using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS;

/// <summary>The unit of a <see cref="MassTolerance"/>.</summary>
public enum ToleranceUnit
{
    /// <summary>Parts per million of the m/z.</summary>
    Ppm,

    /// <summary>Daltons, the same at every m/z.</summary>
    Da,

    /// <summary>Steps of a profile spectrum's m/z axis.</summary>
    Scans,
}

/// <summary>How far an m/z may lie to either side of another: 5ppm, 0.01Da, 10mDa or 4scans.</summary>
[TypeConverter(typeof(TextConverter<MassTolerance>))]
public sealed record MassTolerance
{
    /// <summary>Makes a tolerance from a positive value and its unit.</summary>
    public MassTolerance(double value, ToleranceUnit unit)
    {
        if (!(value > 0) || double.IsInfinity(value))
        {
            throw new ArgumentOutOfRangeException(nameof(value), "A tolerance must be above zero, as in 5ppm.");
        }

        Value = value;
        Unit = unit;
    }

    /// <summary>The size, in <see cref="Unit"/>.</summary>
    public double Value { get; }

    /// <summary>The unit of <see cref="Value"/>.</summary>
    public ToleranceUnit Unit { get; }

    /// <summary>Reads text such as 5ppm, 0.01Da, 10mDa or 4scans. The unit is required.</summary>
    public static MassTolerance Parse(string text)
    {
        const RegexOptions anyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
        var match = Regex.Match(text, @"^\s*(.+?)\s*(ppm|mda|da|scans?)\s*$", anyCase);
        if (!match.Success || !TypedNumber.TryParse(match.Groups[1].Value, out var number) || number.Value <= 0)
        {
            throw new FormatException(
                $"'{text}' is not a tolerance. Give a number above zero and a unit: 5ppm, 0.01Da, 10mDa or 4scans.");
        }

        return match.Groups[2].Value.ToUpperInvariant() switch
        {
            "PPM" => new(number.Value, ToleranceUnit.Ppm),
            "DA" => new(number.Value, ToleranceUnit.Da),
            "MDA" => new(number.Value / 1000, ToleranceUnit.Da),
            _ => new(number.Value, ToleranceUnit.Scans),
        };
    }

    /// <summary>Text that <see cref="Parse"/> reads.</summary>
    public override string ToString() =>
        Value.ToString("0.############", CultureInfo.InvariantCulture)
        + Unit switch { ToleranceUnit.Ppm => "ppm", ToleranceUnit.Da => "Da", _ => "scans" };

    internal static MassTolerance Ppm(double value) => new(value, ToleranceUnit.Ppm);

    /// <summary>The half-width in daltons at an m/z.</summary>
    internal double DaltonsAt(double mz, MzCurve? scanSpacing) => Unit switch
    {
        ToleranceUnit.Ppm => mz * Value * 1e-6,
        ToleranceUnit.Da => Value,
        _ when scanSpacing is not null => Value * scanSpacing.At(mz),
        _ => throw new MsiException(
            "ScanSpacingUnknown",
            ErrorKind.InvalidArgument,
            $"The tolerance {this} counts scans, which only data from profile spectra have. "
            + "Give it in ppm or Da, as in 10ppm."),
    };
}
