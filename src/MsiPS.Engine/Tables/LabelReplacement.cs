namespace MsiPS.Engine.Tables;

/// <summary>Says when values that the user gave to pixels are lost. A segmentation's can be computed again.</summary>
internal static class LabelReplacement
{
    private const int MostValuesListed = 4;

    /// <param name="labels">Those that the pixels had.</param>
    /// <param name="replacement">Takes the place of its namesake, if there is one.</param>
    /// <param name="source">Where the new values come from.</param>
    /// <param name="remedy">How to keep both.</param>
    /// <param name="work">Gets the warning.</param>
    public static void Warn(Label[] labels, Label replacement, string source, string remedy, Work work)
    {
        var old = Array.Find(labels, label => label.Name.Equals(replacement.Name, StringComparison.OrdinalIgnoreCase));
        if (old is null || old.IsSegmentation)
        {
            return;
        }

        // Segments that happen to have the same numbers are still no longer the user's regions.
        bool IsLost(string? value, int pixel) => replacement.IsSegmentation || value != replacement[pixel];
        var lost = old.Where(IsLost).OfType<string>().ToList();
        if (lost.Count > 0)
        {
            work.Warn(
                "LabelReplaced",
                $"Your label '{old.Name}' ({Prose.Quoted(lost.Distinct(), MostValuesListed)}) was replaced in "
                + $"{Prose.Count(lost.Count, "pixel")} by {source}. {remedy}");
        }
    }
}
