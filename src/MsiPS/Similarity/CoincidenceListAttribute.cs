namespace MsiPS.Commands;

/// <summary>Binds coincidence thresholds from numbers, words, and list or range text such as '0..10'.</summary>
internal sealed class CoincidenceListAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) => ListText.Items(inputData)
        .SelectMany(item => ExpandRange(engineIntrinsics, item))
        .Select(CoincidenceThreshold.Parse)
        .ToArray();

    private static IEnumerable<string> ExpandRange(EngineIntrinsics engineIntrinsics, string item)
    {
        if (!item.Contains(".."))
        {
            return [item];
        }

        var numbers = new NumberListAttribute().Transform(engineIntrinsics, item);
        return ListText.Items(numbers);
    }
}
