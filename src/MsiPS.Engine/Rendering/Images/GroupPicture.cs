namespace MsiPS.Engine.Rendering.Images;

/// <summary>
/// The groups of an extended similarity analysis, over their component's scores (Ellin et al. 2024, Fig. 8).
/// </summary>
internal static class GroupPicture
{
    public static LabelPicture Create(PeakMatrix matrix, PixelGrouping grouping)
    {
        var name = grouping.Name;
        var map = new LabelPicture(matrix, $"{name}-groups", $"{name} groups", grouping.Membership)
        {
            Subject = grouping,
        };
        if (grouping.Component is not { } component)
        {
            return map;
        }

        var groupSize = Prose.Count(grouping.Groups[0].Pixels.Length, "pixel");
        var scores = new ValuePicture(matrix, name, name, () => component.Scores)
        {
            Subject = component,
            IsSigned = true,
        };
        return map with { Note = $"{groupSize} each, over the scores", Underlay = scores };
    }
}
