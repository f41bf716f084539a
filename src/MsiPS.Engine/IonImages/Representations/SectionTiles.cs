using System.Runtime.CompilerServices;
using MsiPS.Engine.IonImages.Neural;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>Shows a section's image to a network, tile by tile. Unmeasured cells are black.</summary>
internal sealed class SectionTiles(Section section, double patchWidthCells, double patchHeightCells, IPatchNetwork network)
{
    private readonly Taps[][] across = PatchAxis.Tiles(section.Width, patchWidthCells, network.PatchWidth, network.PatchesPerTile);
    private readonly Taps[][] down = PatchAxis.Tiles(section.Height, patchHeightCells, network.PatchHeight, network.PatchesPerTile);

    public int CellCount => section.Width * section.Height;

    public int LargestTile => across.Max(tile => tile.Length) * down.Max(tile => tile.Length);

    /// <summary>Raises each feature to its largest value over this section's patches.</summary>
    public void Raise(float[] image, float[] maxima, float[] grid, float[] tile, CancellationToken cancellation)
    {
        Array.Clear(grid, 0, CellCount);
        for (var i = 0; i < section.Pixels.Length; i++)
        {
            grid[(section.Y[i] * section.Width) + section.X[i]] = image[section.Pixels[i]];
        }

        foreach (var rows in down)
        {
            foreach (var columns in across)
            {
                cancellation.ThrowIfCancellationRequested();
                Resample(grid, columns, rows, tile);
                network.Raise(tile, columns.Length, rows.Length, maxima);
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void Resample(float[] grid, Taps[] columns, Taps[] rows, float[] tile)
    {
        var at = 0;
        foreach (var row in rows)
        {
            foreach (var column in columns)
            {
                float sum = 0;
                for (var y = 0; y < row.Weights.Length; y++)
                {
                    var first = ((row.First + y) * section.Width) + column.First;
                    for (var x = 0; x < column.Weights.Length; x++)
                    {
                        sum += row.Weights[y] * column.Weights[x] * grid[first + x];
                    }
                }

                tile[at++] = sum;
            }
        }
    }
}
