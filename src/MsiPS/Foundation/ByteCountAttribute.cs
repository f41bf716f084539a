namespace MsiPS.Commands;

/// <summary>Reads a size in bytes, also from text such as 500MB.</summary>
internal sealed class ByteCountAttribute : ArgumentTransformationAttribute
{
    /// <summary>The prefixes of KB, MB, GB and TB. As in PowerShell, each is 1024 times the one before.</summary>
    private const string Prefixes = "KMGT";
    private const double PrefixFactor = 1024;

    /// <summary>Larger sizes are cut down to this, so that they still fit a long after rounding as a double.</summary>
    private const long MostBytes = long.MaxValue / 2;

    public static long Read(object value)
    {
        var text = LanguagePrimitives.ConvertTo<string>(value).Trim().ToUpperInvariant();
        var (numberText, bytesPerUnit) = SplitUnit(text);
        if (TypedNumber.TryParse(numberText, out var number) && number.Value >= 0)
        {
            return (long)Math.Min(number.Value * bytesPerUnit, MostBytes);
        }

        throw new MsiException(
            "MemoryLimitInvalid",
            ErrorKind.InvalidArgument,
            $"'{value}' is not a memory limit. Give a size such as 500MB or 4GB.");
    }

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) => Read(inputData);

    private static (string Number, double BytesPerUnit) SplitUnit(string text)
    {
        for (var i = 0; i < Prefixes.Length; i++)
        {
            var unit = $"{Prefixes[i]}B";
            if (text.EndsWith(unit, StringComparison.Ordinal))
            {
                return (text.Substring(0, text.Length - unit.Length), Math.Pow(PrefixFactor, i + 1));
            }
        }

        return (text, 1);
    }
}
