using MsiPS.Engine.Formats.Npz;

namespace MsiPS.Commands;

/// <summary>
/// Carries a peak matrix whole through jobs, remoting and Export-Clixml, as the bytes of its .npz. MsiPS.Types.ps1xml
/// attaches it.
/// </summary>
public sealed class PeakMatrixSerializer : PSTypeConverter
{
    /// <summary>
    /// As Base64 text, a matrix grows by a third, and must stay within remoting's usual limit of 200 MB for one object.
    /// </summary>
    private const int MostMegabytes = 128;
    private const long MostBytes = MostMegabytes * 1024L * 1024;

    private const string SerializedType = "Deserialized.MsiPS.PeakMatrix";

    /// <summary>The bytes that stand for a matrix, or null for one that is too large.</summary>
    public static byte[]? GetBytes(PSObject instance)
    {
        var matrix = (PeakMatrix)instance.BaseObject;
        var intensityBytes = (long)matrix.PixelCount * matrix.IonCount * sizeof(float);
        if (intensityBytes > MostBytes)
        {
            return null;
        }

        using var stream = new MemoryStream();
        PeakMatrixFile.Write(matrix, stream, new Work());
        return stream.Length > MostBytes ? null : stream.ToArray();
    }

    /// <inheritdoc/>
    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) =>
        sourceValue.TypeNames.Contains(SerializedType);

    /// <inheritdoc/>
    public override object ConvertFrom(
        PSObject sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) =>
        Revived(sourceValue).BaseObject;

    /// <inheritdoc/>
    public override bool CanConvertFrom(object sourceValue, Type destinationType) =>
        CanConvertFrom(PSObject.AsPSObject(sourceValue), destinationType);

    /// <inheritdoc/>
    public override object ConvertFrom(
        object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) =>
        Revived(PSObject.AsPSObject(sourceValue)).BaseObject;

    /// <inheritdoc/>
    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    /// <inheritdoc/>
    public override object ConvertTo(
        object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) =>
        throw new NotSupportedException();

    /// <summary>
    /// The live matrix for one that arrived before the module was loaded. Anything else comes back as it is.
    /// </summary>
    internal static PSObject Revived(PSObject item)
    {
        if (item.BaseObject is not PSCustomObject || !item.TypeNames.Contains(SerializedType))
        {
            return item;
        }

        var name = item.Properties[nameof(PeakMatrix.Name)]?.Value?.ToString() ?? "";
        var payload = item.Properties["SerializedMatrix"]?.Value;
        if (payload is null || PSObject.AsPSObject(payload).BaseObject is not byte[] bytes)
        {
            throw new MsiException(
                "MatrixTooLargeToSend",
                ErrorKind.LimitsExceeded,
                $"'{name}' is over {MostMegabytes} MB, so only its name and size reached this process. "
                + "Save it with Export-MsiPeakMatrix, pass the file's path, and read that with Import-MsiPeakMatrix.");
        }

        return new PSObject(PeakMatrixFile.Read(new MemoryStream(bytes), name, new Work()));
    }
}
