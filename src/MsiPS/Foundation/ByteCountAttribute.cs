namespace MsiPS.Commands;

/// <summary>Reads a size in bytes, also from text such as 500MB.</summary>
internal sealed class ByteCountAttribute : ArgumentTransformationAttribute
{
    public static long Read(object value)
    {
        var text = LanguagePrimitives.ConvertTo<string>(value).Trim().ToUpperInvariant();
        var power = text.Length > 2 && text[text.Length - 1] == 'B' ? "KMGT".IndexOf(text[text.Length - 2]) + 1 : 0;
        return TypedNumber.TryParse(power > 0 ? text.Substring(0, text.Length - 2) : text, out var number) && number.Value >= 0
            ? (long)Math.Min(number.Value * Math.Pow(1024, power), long.MaxValue / 2)
            : throw new MsiException(
                "MemoryLimitInvalid", ErrorKind.InvalidArgument, $"'{value}' is not a memory limit. Give a size such as 500MB or 4GB.");
    }

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) => Read(inputData);
}
