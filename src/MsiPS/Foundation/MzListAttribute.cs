namespace MsiPS.Commands;

/// <summary>
/// Binds a <see cref="TypedMz"/> array from numbers, text or rows that have an Mz, and keeps the digits that were
/// typed.
/// </summary>
internal sealed class MzListAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        ListText.Items(inputData, property: "Mz", commaMayBeDecimal: true).Select(TypedMz.Parse).ToArray();
}
