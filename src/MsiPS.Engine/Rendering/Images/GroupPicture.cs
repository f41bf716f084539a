namespace MsiPS.Engine.Rendering.Images;

/// <summary>The groups of an extended similarity analysis, over their component's scores (Ellin et al. 2024, Fig. 8).</summary>
internal static class GroupPicture
{
    public static LabelPicture Create(PeakMatrix matrix, PixelGrouping grouping)
    {
        var picture =
            new LabelPicture(matrix, $"{grouping.Name}-groups", $"{grouping.Name} groups", grouping.Membership) { Subject = grouping };
        return grouping.Component is not { } component ? picture : picture with
        {
            Note = $"{Prose.Count(grouping.Groups[0].Pixels.Length, "pixel")} each, over the scores",
            Underlay = new ValuePicture(matrix, grouping.Name, grouping.Name, () => component.Scores) { Subject = component, IsSigned = true },
        };
    }
}
