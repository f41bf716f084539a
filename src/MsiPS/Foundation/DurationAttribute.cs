using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS.Commands;

/// <summary>
/// Reads a length of time: a TimeSpan, 1:30, 90s, 10min, 2h or 1d. A bare number counts minutes, where PowerShell would
/// take ticks or days.
/// </summary>
/// <param name="leastSeconds">The shortest time that is accepted.</param>
/// <param name="mostDays">The longest time that is accepted; ten years by default.</param>
internal sealed class DurationAttribute(int leastSeconds = 0, int mostDays = 3650) : ArgumentTransformationAttribute
{
    private const double SecondsPerMinute = 60;
    private const double SecondsPerHour = 60 * SecondsPerMinute;
    private const double SecondsPerDay = 24 * SecondsPerHour;

    /// <summary>[d.]h:mm[:ss[.f]]. TimeSpan's own parser would read 36:00:00 as 36 days.</summary>
    private const string ClockPattern =
        @"^(?:(?<days>[0-9]{1,5})\.)?(?<hours>[0-9]{1,5}):(?<minutes>[0-5][0-9])"
        + @"(?::(?<seconds>[0-5][0-9](?:\.[0-9]+)?))?$";

    private const string NumberWithUnitPattern = @"^(?<number>.+?)\s*(?<unit>s|sec|m|min|h|d|days?)?$";

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        var text = LanguagePrimitives.ConvertTo<string>(inputData).Trim();
        var seconds = SecondsOfClock(text) ?? SecondsOfNumberWithUnit(text);
        if (seconds >= leastSeconds && seconds <= mostDays * SecondsPerDay)
        {
            return TimeSpan.FromSeconds(seconds.Value);
        }

        throw new ArgumentTransformationMetadataException(
            $"'{text}' is not a time from {leastSeconds} seconds to {mostDays} days. "
            + "Write it as in 1:30, 10min or 2h.");
    }

    private static double? SecondsOfClock(string text)
    {
        var clock = Regex.Match(text, ClockPattern);
        if (!clock.Success)
        {
            return null;
        }

        double Part(string name) =>
            clock.Groups[name].Success ? double.Parse(clock.Groups[name].Value, CultureInfo.InvariantCulture) : 0;

        return (SecondsPerDay * Part("days"))
            + (SecondsPerHour * Part("hours"))
            + (SecondsPerMinute * Part("minutes"))
            + Part("seconds");
    }

    private static double? SecondsOfNumberWithUnit(string text)
    {
        var match = Regex.Match(text, NumberWithUnitPattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        if (!TypedNumber.TryParse(match.Groups["number"].Value, out var number))
        {
            return null;
        }

        var secondsPerUnit = match.Groups["unit"].Value.ToUpperInvariant() switch
        {
            "S" or "SEC" => 1,
            "H" => SecondsPerHour,
            "D" or "DAY" or "DAYS" => SecondsPerDay,
            _ => SecondsPerMinute,
        };
        return number.Value * secondsPerUnit;
    }
}
