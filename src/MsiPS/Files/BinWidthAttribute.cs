namespace MsiPS.Commands;

/// <summary>Lets a bin width be a bare number, which means daltons.</summary>
internal sealed class BinWidthAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        TypedNumber.TryParse(LanguagePrimitives.ConvertTo<string>(inputData), out var number)
            ? number.Value > 0
                ? new MassTolerance(number.Value, ToleranceUnit.Da)
                : throw new ArgumentTransformationMetadataException("Give a bin width above zero, as in 0.1Da or 20ppm.")
            : inputData;
}
