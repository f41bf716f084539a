namespace MsiPS;

/// <summary>Pixels whose spectra are compared with each other.</summary>
/// <param name="Name">Low, Mid, High, or a label's value.</param>
/// <param name="Pixels">
/// Of a component, the best fitting first, so that a smaller group is the start of a larger one.
/// </param>
internal sealed record PixelGroup(string Name, int[] Pixels);

/// <summary>A principal component of RMS-normalised spectra.</summary>
/// <param name="Number">From 1.</param>
/// <param name="ExplainedVariance">A fraction.</param>
/// <param name="Scores">One a pixel.</param>
/// <param name="Ions">The ions that it was made from, ascending.</param>
/// <param name="Loadings">One for each of those.</param>
internal sealed record ScoreAxis(int Number, double ExplainedVariance, float[] Scores, int[] Ions, double[] Loadings);

/// <summary>
/// Groups that belong together: a component's Low, Mid and High, in that order, or the values of a label.
/// </summary>
internal sealed class PixelGrouping
{
    private readonly Lazy<Label> membership;

    public PixelGrouping(string name, PixelGroup[] groups, int pixelCount, ScoreAxis? component = null)
    {
        Name = name;
        Groups = groups;
        Component = component;
        membership = new(() => LabelPixels(pixelCount));
    }

    /// <summary>PC1, or the label's name.</summary>
    public string Name { get; }

    public PixelGroup[] Groups { get; }

    /// <summary>Null for a label.</summary>
    public ScoreAxis? Component { get; }

    /// <summary>Each pixel's group.</summary>
    public Label Membership => membership.Value;

    private Label LabelPixels(int pixelCount)
    {
        var names = new string?[pixelCount];
        foreach (var group in Groups)
        {
            foreach (var pixel in group.Pixels)
            {
                names[pixel] = names[pixel] is { } other ? $"{other} and {group.Name}" : group.Name;
            }
        }

        return new Label(Name, names);
    }
}
