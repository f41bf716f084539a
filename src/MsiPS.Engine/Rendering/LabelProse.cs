namespace MsiPS.Engine.Rendering;

/// <summary>A label's values as they stand in sentences and titles.</summary>
internal static class LabelProse
{
    /// <summary>Cortex stays Cortex, but a bare number becomes "region 2".</summary>
    public static string Spoken(this Label label, string value, bool startsSentence = false) =>
        !value.All(char.IsDigit) ? value : $"{(label.Name == Label.Region && !startsSentence ? "region" : label.Name)} {value}";
}
