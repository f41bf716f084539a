namespace MsiPS.Tests.Scenes;

/// <summary>One measure of the import, pooled over scenes, with the share of failures that it allows.</summary>
/// <param name="Name">What counts as a failure.</param>
/// <param name="Allowed">The greatest share.</param>
/// <param name="Failures">In one scene.</param>
/// <param name="Cases">What they are a share of.</param>
internal sealed record SceneTarget(
    string Name, double Allowed, Func<SceneScore, int> Failures, Func<SceneScore, int> Cases)
{
    public static IReadOnlyList<SceneTarget> All { get; } =
    [
        new("Resolved, common ions missed", 0.01, score => score.Missed.Count, score => score.RequiredCount),
        new("Resolved, common ions split", 0.01, score => score.Split.Count, score => score.RequiredCount),
        new("Columns of noise", 0.02, score => score.NoiseMz.Count, score => score.ColumnCount),
        new("Scenes that lose over 5% in silence", 0, score => score.LosesInSilence ? 1 : 0, _ => 1),
        new(
            "Clean scenes that warn",
            0.05,
            score => score.WarnsThoughClean ? 1 : 0,
            score => score.Settings.Faults.IsClean ? 1 : 0),
    ];

    public bool IsMetBy(IReadOnlyList<SceneScore> scores) => scores.Sum(Failures) <= Allowed * scores.Sum(Cases);

    /// <summary>The scenes with a failure, the greatest share first.</summary>
    public IEnumerable<SceneScore> Worst(IEnumerable<SceneScore> scores) => scores
        .Where(score => Failures(score) > 0)
        .OrderByDescending(score => (double)Failures(score) / Cases(score));
}
