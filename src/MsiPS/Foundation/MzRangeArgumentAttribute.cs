namespace MsiPS.Commands;

/// <summary>Lets an <see cref="MzRange"/> also be given as two numbers, or as the array that (400..900) evaluates to.</summary>
internal sealed class MzRangeArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        if (LanguagePrimitives.GetEnumerable(inputData) is null)
        {
            return inputData;
        }

        var ends = LanguagePrimitives.ConvertTo<double[]>(inputData);
        return ends.Length == 2 || (ends.Length > 2 && ends.Select((end, step) => end - step).Distinct().Count() == 1)
            ? new MzRange(ends[0], ends[ends.Length - 1])
            : throw new ArgumentTransformationMetadataException("Give the two ends of the m/z range, as in 400..900.");
    }
}
