namespace MsiPS.Commands;

/// <summary>Revives matrices from another process, and says what to do about anything that is no matrix.</summary>
internal sealed class PeakMatrixArgumentAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        // PowerShell's own check of a mandatory parameter refuses a lone $null.
        if (inputData is null)
        {
            return inputData!;
        }

        var items = LanguagePrimitives.GetEnumerable(inputData)?.Cast<object?>() ?? [inputData];
        return items.Select(ToMatrix).ToArray();
    }

    private static PeakMatrix ToMatrix(object? item)
    {
        var value = item is null ? null : PeakMatrixSerializer.Revived(PSObject.AsPSObject(item)).BaseObject;
        if (value is PeakMatrix matrix)
        {
            return matrix;
        }

        if (value is string or FileInfo)
        {
            throw new ArgumentTransformationMetadataException(
                $"'{item}' is no peak matrix. "
                + "Read the file first, with Import-MsiImzml, Import-MsiCsv or Import-MsiPeakMatrix.");
        }

        var given = value is null ? "$null" : $"a {value.GetType().Name}";
        throw new ArgumentTransformationMetadataException(
            $"Pipe in a peak matrix, as an Import cmdlet gives it, and not {given}.");
    }
}
