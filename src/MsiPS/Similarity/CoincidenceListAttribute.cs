namespace MsiPS.Commands;

/// <summary>Binds coincidence thresholds from numbers, words, and list or range text such as '0..10'.</summary>
internal sealed class CoincidenceListAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) => ListText.Items(inputData)
        .SelectMany(item => item.Contains("..") ? ListText.Items(new NumberListAttribute().Transform(engineIntrinsics, item)) : [item])
        .Select(CoincidenceThreshold.Parse)
        .ToArray();
}
