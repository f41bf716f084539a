namespace MsiPS.Engine.Rendering;

/// <summary>Regions as they stand in sentences and titles.</summary>
internal static class LabelProse
{
    /// <summary>Cortex stays Cortex, but a bare number becomes "region 2".</summary>
    public static string Spoken(this Label label, string value, bool startsSentence = false)
    {
        if (!value.All(char.IsDigit))
        {
            return value;
        }

        var noun = label.Name == Label.Region && !startsSentence ? "region" : label.Name;
        return $"{noun} {value}";
    }

    /// <summary>What the row's region is compared with.</summary>
    public static string Rival(this KeyIon row) =>
        row.Versus ?? (row.Scope == KeyIonScope.Rest ? "the rest" : "every other region");
}
