namespace MsiPS.Engine.Similarity.Indices;

/// <summary>The similarities of one component's three groups.</summary>
internal readonly record struct GroupSimilarities(double Low, double Mid, double High)
{
    /// <summary>Both ends are more alike than the middle (Ellin et al. 2024, Fig. 7).</summary>
    /// <param name="beatsChance">False for a component of noise, which has no V; null where that is not asked.</param>
    public bool HasVShape(bool? beatsChance) => beatsChance != false && Low > Mid && High > Mid;

    /// <summary>Null where any of the three is undefined.</summary>
    public static GroupSimilarities? IfComplete(params double?[] lowMidHigh) =>
        lowMidHigh is [double low, double mid, double high] ? new GroupSimilarities(low, mid, high) : null;

    /// <summary>The base value ε: how far the ends exceed the middle (Ellin et al. 2024, eqs. 1 and 2).</summary>
    public double? Contrast(EIndexBase basis)
    {
        // Dividing by a negative Mid, as Goodman-Kruskal can give, would reverse the contrast's meaning.
        if (Mid <= 0)
        {
            return null;
        }

        var excess = basis == EIndexBase.Maximum ? Math.Max(Low, High) - Mid : (Low - Mid) + (High - Mid);
        return excess / Mid;
    }
}
