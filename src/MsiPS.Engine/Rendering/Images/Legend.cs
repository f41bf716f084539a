using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>Says what a picture's colours mean.</summary>
internal abstract record Legend
{
    /// <param name="height">The height of the section beside it. The legend may be taller or shorter.</param>
    /// <param name="textSize">In pixels.</param>
    public abstract Canvas Draw(int height, int textSize);
}

/// <summary>A square of colour beside each name.</summary>
internal sealed record Swatches(IReadOnlyList<(Rgba Color, string Name)> Entries) : Legend
{
    private const int MostEntries = 40;
    private const int WidestNameInEms = 22;

    public override Canvas Draw(int height, int textSize)
    {
        var widest = WidestNameInEms * textSize;
        var shown = Entries.Take(MostEntries).Select(entry => entry with { Name = Lettering.Fitted(entry.Name, textSize, widest) }).ToList();
        if (Entries.Count > MostEntries)
        {
            shown.Add((Rgba.White, Invariant($"and {Entries.Count - MostEntries} more")));
        }

        int step = textSize * 3 / 2, indent = step;
        var canvas = new Canvas(indent + shown.Max(entry => Lettering.Width(entry.Name, textSize)) + 1, shown.Count * step, Rgba.White);
        for (var i = 0; i < shown.Count; i++)
        {
            canvas.Fill(0, i * step, textSize, textSize, shown[i].Color);
            canvas.Write(shown[i].Name, indent, i * step, textSize, Rgba.Ink);
        }

        return canvas;
    }
}
