using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS.Commands;

/// <summary>
/// Reads a length of time: a TimeSpan, 1:30, 90s, 10min, 2h or 1d. A bare number counts minutes, where PowerShell would take ticks or days.
/// </summary>
internal sealed class DurationAttribute(int leastSeconds = 0, int mostDays = 3650) : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        var text = LanguagePrimitives.ConvertTo<string>(inputData).Trim();
        return Seconds(text) is { } seconds && seconds >= leastSeconds && seconds <= mostDays * 86400.0
            ? TimeSpan.FromSeconds(seconds)
            : throw new ArgumentTransformationMetadataException(
                $"'{text}' is not a time from {leastSeconds} seconds to {mostDays} days. Write it as in 1:30, 10min or 2h.");
    }

    private static double? Seconds(string text)
    {
        // TimeSpan would read 36:00:00 as 36 days.
        if (Regex.Match(text, @"^(?:([0-9]{1,5})\.)?([0-9]{1,5}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?$") is { Success: true } clock)
        {
            double Part(int group) => clock.Groups[group].Success ? double.Parse(clock.Groups[group].Value, CultureInfo.InvariantCulture) : 0;
            return (86400 * Part(1)) + (3600 * Part(2)) + (60 * Part(3)) + Part(4);
        }

        var match = Regex.Match(text, @"^(.+?)\s*(s|sec|m|min|h|d|days?)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        return TypedNumber.TryParse(match.Groups[1].Value, out var number)
            ? number.Value * match.Groups[2].Value.ToUpperInvariant() switch { ['S', ..] => 1, "H" => 3600, ['D', ..] => 86400, _ => 60 }
            : null;
    }
}
