namespace MsiPS.Engine.Similarity.Indices;

/// <summary>The similarities of one component's three groups.</summary>
internal readonly record struct GroupSimilarities(double Low, double Mid, double High)
{
    /// <summary>Both ends are more alike than the middle, which marks real structure (Ellin et al. 2024, Fig. 7).</summary>
    public bool HasVShape => Low > Mid && High > Mid;

    /// <summary>Null where any is undefined.</summary>
    public static GroupSimilarities? IfComplete(params double?[] lowMidHigh) => lowMidHigh is [{ } low, { } mid, { } high] ? new(low, mid, high) : null;

    /// <summary>
    /// The base value ε (Ellin et al. 2024, eqs. 1 and 2). A negative Mid, as Goodman-Kruskal can give, would turn its meaning round.
    /// </summary>
    public double? Contrast(EIndexBase basis) =>
        Mid > 0 ? (basis == EIndexBase.Maximum ? Math.Max(Low, High) - Mid : Low - Mid + (High - Mid)) / Mid : null;
}
