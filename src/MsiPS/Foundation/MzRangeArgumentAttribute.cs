namespace MsiPS.Commands;

/// <summary>
/// Lets an <see cref="MzRange"/> also be given as two numbers, or as the array that (400..900) evaluates to.
/// </summary>
internal sealed class MzRangeArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        if (LanguagePrimitives.GetEnumerable(inputData) is null)
        {
            return inputData;
        }

        var numbers = LanguagePrimitives.ConvertTo<double[]>(inputData);
        if (numbers.Length != 2 && !IsEvaluatedRange(numbers))
        {
            throw new ArgumentTransformationMetadataException("Give the two ends of the m/z range, as in 400..900.");
        }

        return new MzRange(numbers.First(), numbers.Last());
    }

    /// <summary>Whether the numbers rise in steps of one, as PowerShell's range operator gives them.</summary>
    private static bool IsEvaluatedRange(double[] numbers)
    {
        var impliedStarts = numbers.Select((number, step) => number - step);
        return numbers.Length > 2 && impliedStarts.Distinct().Count() == 1;
    }
}
