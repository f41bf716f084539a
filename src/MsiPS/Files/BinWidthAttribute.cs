namespace MsiPS.Commands;

/// <summary>Lets a bin width be a bare number, which means daltons.</summary>
internal sealed class BinWidthAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        var text = LanguagePrimitives.ConvertTo<string>(inputData);
        if (!TypedNumber.TryParse(text, out var number))
        {
            return inputData;
        }

        if (number.Value > 0)
        {
            return new MassTolerance(number.Value, ToleranceUnit.Da);
        }

        throw new ArgumentTransformationMetadataException("Give a bin width above zero, as in 0.1Da or 20ppm.");
    }
}
