namespace MsiPS.Benchmarks.Harness;

/// <summary>One row of the results table.</summary>
internal sealed record Figure(string Case, string Ours, string Reference = "", string Ratio = "", string Target = "")
{
    public const string Header = "| Case | MsiPS | Compared with | Ratio | Target |\n|---|---|---|---|---|";

    /// <summary>How many times as fast as a peer we are.</summary>
    public static Figure Faster(string name, double seconds, string peer, double peerSeconds, double? atLeast = null)
    {
        var ratio = peerSeconds / seconds;
        var figure = new Figure(name, Time(seconds), $"{peer}: {Time(peerSeconds)}", $"{Digits(ratio)}× as fast");
        return atLeast is null ? figure : figure with { Target = Verdict($"≥ {atLeast}×", ratio >= atLeast) };
    }

    /// <summary>How many times as long as a baseline we take. The target may allow some seconds on top.</summary>
    public static Figure Slower(
        string name,
        double seconds,
        string baseline,
        double baselineSeconds,
        double? atMost = null,
        double plusSeconds = 0)
    {
        var reference = $"{baseline}: {Time(baselineSeconds)}";
        var figure = new Figure(name, Time(seconds), reference, $"{Digits(seconds / baselineSeconds)}× as long");
        if (atMost is null)
        {
            return figure;
        }

        var target = plusSeconds > 0 ? $"≤ {atMost}× + {plusSeconds} s" : $"≤ {atMost}×";
        var allowedSeconds = (atMost * baselineSeconds) + plusSeconds;
        return figure with { Target = Verdict(target, seconds <= allowedSeconds) };
    }

    public static Figure Memory(
        string name, double bytes, double? atMostBytes = null, string? peer = null, double peerBytes = 0)
    {
        var reference = peer is null ? "" : $"{peer}: {Size(peerBytes)}";
        var ratio = peer is null ? "" : $"{Digits(bytes / peerBytes)}× as much";
        var target = atMostBytes is null ? "" : Verdict($"≤ {Size(atMostBytes.Value)}", bytes <= atMostBytes);
        return new Figure(name, Size(bytes), reference, ratio, target);
    }

    public static string Verdict(string target, bool isMet) => $"{target}: {(isMet ? "met" : "**missed**")}";

    public static string Time(double seconds) => $"{Digits(seconds)} s";

    public static string Size(double bytes) => $"{bytes / 1e6:N0} MB";

    public override string ToString() => $"| {Case} | {Ours} | {Reference} | {Ratio} | {Target} |";

    private static string Digits(double value) => value >= 100 ? $"{value:F0}" : $"{value:G3}";
}
