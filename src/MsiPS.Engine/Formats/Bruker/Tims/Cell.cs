namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>Reads a table's value as a number, which SQLite may have stored as an integer or as a real.</summary>
internal static class Cell
{
    /// <summary>Null unless it is a finite number.</summary>
    public static double? Real(object? value) => value switch
    {
        long whole => whole,
        double real when double.IsFinite(real) => real,
        _ => null,
    };

    /// <summary>Null unless it is a whole number of 32 bits.</summary>
    public static int? Whole(object? value) =>
        Real(value) is { } real and >= int.MinValue and <= int.MaxValue && real == Math.Floor(real) ? (int)real : null;

    public static Polarity Sign(object? value) => value switch
    {
        "+" => Polarity.Positive,
        "-" => Polarity.Negative,
        _ => Polarity.Unknown,
    };
}
