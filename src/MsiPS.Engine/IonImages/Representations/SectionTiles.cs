using System.Runtime.CompilerServices;
using MsiPS.Engine.IonImages.Neural;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>Shows a section's image to a network, tile by tile. Unmeasured cells are black.</summary>
internal sealed class SectionTiles(
    Section section, double patchWidthCells, double patchHeightCells, IPatchNetwork network)
{
    private readonly Taps[][] tilesAcross =
        PatchAxis.Tiles(section.Width, patchWidthCells, network.PatchWidth, network.PatchesPerTile);

    private readonly Taps[][] tilesDown =
        PatchAxis.Tiles(section.Height, patchHeightCells, network.PatchHeight, network.PatchesPerTile);

    public int CellCount => section.Width * section.Height;

    /// <summary>In the network's pixels.</summary>
    public int LargestTile => tilesAcross.Max(tile => tile.Length) * tilesDown.Max(tile => tile.Length);

    /// <summary>Raises each feature to its largest value over this section's patches.</summary>
    /// <param name="image">A value for each pixel of the matrix.</param>
    /// <param name="maxima">For each feature, its largest value so far.</param>
    /// <param name="grid">Scratch space for <see cref="CellCount"/> values.</param>
    /// <param name="tile">Scratch space for <see cref="LargestTile"/> values.</param>
    /// <param name="cancellation">Checked before each tile.</param>
    public void UpdateMaxima(float[] image, float[] maxima, float[] grid, float[] tile, CancellationToken cancellation)
    {
        Array.Clear(grid, 0, CellCount);
        for (var i = 0; i < section.Pixels.Length; i++)
        {
            grid[(section.Y[i] * section.Width) + section.X[i]] = image[section.Pixels[i]];
        }

        foreach (var rows in tilesDown)
        {
            foreach (var columns in tilesAcross)
            {
                cancellation.ThrowIfCancellationRequested();
                Resample(grid, columns, rows, tile);
                network.UpdateMaxima(tile, columns.Length, rows.Length, maxima);
            }
        }
    }

    /// <remarks>
    /// Patches start at fractions of a cell. ImageSharp's Resize places an image only at whole pixels, which changed
    /// grey values of 0 to 1 by a median of 0.01 to 0.03, and by up to 0.86. Its Transform takes fractions, but 10 to
    /// 19 times as long: 1.3 ms against at most 0.12 ms for 260 × 134 cells.
    /// </remarks>
    [MethodImpl(Jit.Optimized)]
    private void Resample(float[] grid, Taps[] columns, Taps[] rows, float[] tile)
    {
        var target = 0;
        foreach (var row in rows)
        {
            foreach (var column in columns)
            {
                float sum = 0;
                for (var y = 0; y < row.Weights.Length; y++)
                {
                    var first = ((row.FirstCell + y) * section.Width) + column.FirstCell;
                    for (var x = 0; x < column.Weights.Length; x++)
                    {
                        sum += row.Weights[y] * column.Weights[x] * grid[first + x];
                    }
                }

                tile[target++] = sum;
            }
        }
    }
}
