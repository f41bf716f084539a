using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>A square of colour beside each name.</summary>
internal sealed record Swatches(IReadOnlyList<(Rgba Color, string Name)> Entries) : Legend
{
    // These keep a label with very many or very long values from making the legend dwarf the section.
    private const int MostEntries = 40;
    private const int WidestNameInEms = 22;

    public override Canvas Draw(int height, int textSize)
    {
        var shown = Entries.Take(MostEntries)
            .Select(entry => entry with { Name = Lettering.Fitted(entry.Name, textSize, WidestNameInEms * textSize) })
            .ToList();
        if (Entries.Count > MostEntries)
        {
            shown.Add((Rgba.White, Invariant($"and {Entries.Count - MostEntries} more")));
        }

        // A square is one em wide, with half an em free beside and under it.
        var pitch = textSize * 3 / 2;
        var widestName = shown.Max(entry => Lettering.Width(entry.Name, textSize));
        var canvas = new Canvas(pitch + widestName + 1, shown.Count * pitch, Rgba.White);
        for (var i = 0; i < shown.Count; i++)
        {
            canvas.Fill(0, i * pitch, textSize, textSize, shown[i].Color);
            canvas.Write(shown[i].Name, pitch, i * pitch, textSize, Rgba.Ink);
        }

        return canvas;
    }
}
