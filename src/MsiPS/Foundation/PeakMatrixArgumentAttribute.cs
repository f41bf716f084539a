namespace MsiPS.Commands;

/// <summary>Revives matrices from another process, and says what to do about anything that is no matrix.</summary>
internal sealed class PeakMatrixArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) => inputData is null
        ? inputData!
        : (LanguagePrimitives.GetEnumerable(inputData)?.Cast<object?>() ?? [inputData]).Select(Matrix).ToArray();

    private static PeakMatrix Matrix(object? item) => (item is null ? null : PeakMatrixSerializer.Revived(PSObject.AsPSObject(item)).BaseObject) switch
    {
        PeakMatrix matrix => matrix,
        string or FileInfo => throw new ArgumentTransformationMetadataException(
            $"'{item}' is no peak matrix. Read the file first, with Import-MsiImzml, Import-MsiCsv or Import-MsiPeakMatrix."),
        var other => throw new ArgumentTransformationMetadataException(
            $"Pipe in a peak matrix, as an Import cmdlet gives it, and not {(other is null ? "$null" : "a " + other.GetType().Name)}."),
    };
}
