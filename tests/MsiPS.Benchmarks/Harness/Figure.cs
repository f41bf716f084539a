namespace MsiPS.Benchmarks.Harness;

/// <summary>One row of the results table.</summary>
internal sealed record Figure(string Case, string Ours, string Reference = "", string Ratio = "", string Target = "")
{
    public const string Header = "| Case | MsiPS | Compared with | Ratio | Target |\n|---|---|---|---|---|";

    /// <summary>How many times as fast as a peer we are.</summary>
    public static Figure Faster(string name, double seconds, string peer, double peerSeconds, double? atLeast = null) => new(
        name,
        Time(seconds),
        $"{peer}: {Time(peerSeconds)}",
        $"{Digits(peerSeconds / seconds)}× as fast",
        atLeast is null ? "" : Verdict($"≥ {atLeast}×", peerSeconds / seconds >= atLeast));

    /// <summary>How many times as long as a baseline we take. The target may allow some seconds on top.</summary>
    public static Figure Slower(string name, double seconds, string baseline, double baselineSeconds, double? atMost = null, double plusSeconds = 0) => new(
        name,
        Time(seconds),
        $"{baseline}: {Time(baselineSeconds)}",
        $"{Digits(seconds / baselineSeconds)}× as long",
        atMost is null ? "" : Verdict($"≤ {atMost}×" + (plusSeconds > 0 ? $" + {plusSeconds} s" : ""), seconds <= (atMost * baselineSeconds) + plusSeconds));

    public static Figure Memory(string name, double bytes, double? atMostBytes = null, string? peer = null, double peerBytes = 0) => new(
        name,
        Size(bytes),
        peer is null ? "" : $"{peer}: {Size(peerBytes)}",
        peer is null ? "" : $"{Digits(bytes / peerBytes)}× as much",
        atMostBytes is null ? "" : Verdict($"≤ {Size(atMostBytes.Value)}", bytes <= atMostBytes));

    public static string Verdict(string target, bool isMet) => $"{target}: {(isMet ? "met" : "**missed**")}";

    public static string Time(double seconds) => $"{Digits(seconds)} s";

    public static string Size(double bytes) => $"{bytes / 1e6:N0} MB";

    public override string ToString() => $"| {Case} | {Ours} | {Reference} | {Ratio} | {Target} |";

    private static string Digits(double value) => value >= 100 ? $"{value:F0}" : $"{value:G3}";
}
