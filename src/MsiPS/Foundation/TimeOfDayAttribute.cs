using System.Globalization;

namespace MsiPS.Commands;

/// <summary>Reads a time of day: 23:30, 2am, or the time of a DateTime.</summary>
internal sealed class TimeOfDayAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        var text = LanguagePrimitives.ConvertTo<string>(inputData);
        if (!DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time))
        {
            throw new ArgumentTransformationMetadataException(
                $"'{inputData}' is not a time of day. Write it as in 23:30 or 2am.");
        }

        return time.TimeOfDay;
    }
}
