using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Compounds.Metaspace;

/// <summary>
/// METASPACE's measure of spatial chaos: how few pieces an image falls into at 30 thresholds. One serves one thread.
/// </summary>
/// <remarks>
/// Closing commutes with thresholding, so the image of levels is closed once, and one pass from the highest level down
/// counts the pieces of all thresholds.
/// </remarks>
internal sealed class SpatialChaos(ChaosGrid grid)
{
    private const int LevelCount = 30;

    /// <summary>METASPACE takes a score this close to 1 for a flat image, and gives it 0.</summary>
    private const double FlatWithin = 1e-5;

    private const int Unreached = -1;

    /// <summary>For each cell, the number of thresholds that it exceeds.</summary>
    private readonly byte[] levels = new byte[grid.Width * grid.Height];
    private readonly byte[] spare = new byte[grid.Width * grid.Height];
    private readonly int[] parents = new int[grid.Width * grid.Height];
    private readonly int[] highestFirst = new int[grid.Width * grid.Height];

    public double Measure(float[] image)
    {
        var positiveCount = Quantise(image);
        if (positiveCount == 0)
        {
            return 0;
        }

        DilateByCross();
        ErodeBySquare();
        var score = 1 - ((double)CountPieces() / LevelCount / positiveCount);
        return Math.Abs(score - 1) < FlatWithin ? 0 : score;
    }

    [MethodImpl(Jit.Optimized)]
    private int Quantise(float[] image)
    {
        var maximum = image.Max();
        float[] thresholds = [.. Enumerable.Range(0, LevelCount).Select(level => maximum * level / LevelCount)];
        Array.Clear(levels);
        var positiveCount = 0;
        for (var pixel = 0; pixel < image.Length; pixel++)
        {
            var value = image[pixel];
            if (value > 0)
            {
                // Rounding can put the estimate one too high, and the thresholds themselves decide.
                var level = Math.Max(1, (int)(value / maximum * LevelCount) - 1);
                while (level < LevelCount && value > thresholds[level])
                {
                    level++;
                }

                levels[grid.CellOfPixel[pixel]] = (byte)level;
                positiveCount++;
            }
        }

        return positiveCount;
    }

    /// <summary>From <see cref="levels"/> to <see cref="spare"/>.</summary>
    [MethodImpl(Jit.Optimized)]
    private void DilateByCross()
    {
        var width = grid.Width;
        for (var start = 0; start < levels.Length; start += width)
        {
            var above = start > 0 ? -width : 0;
            var below = start + width < levels.Length ? width : 0;
            var last = start + width - 1;
            for (var cell = start; cell <= last; cell++)
            {
                var beside = Math.Max(levels[Math.Max(start, cell - 1)], levels[Math.Min(last, cell + 1)]);
                var upright = Math.Max(levels[cell + above], levels[cell + below]);
                spare[cell] = Math.Max(levels[cell], Math.Max(beside, upright));
            }
        }
    }

    /// <summary>And back, along the rows and then down the columns.</summary>
    [MethodImpl(Jit.Optimized)]
    private void ErodeBySquare()
    {
        var width = grid.Width;
        for (var start = 0; start < levels.Length; start += width)
        {
            var last = start + width - 1;
            var left = spare[start];
            for (var cell = start; cell <= last; cell++)
            {
                var here = spare[cell];
                spare[cell] = Math.Min(here, Math.Min(left, spare[Math.Min(last, cell + 1)]));
                left = here;
            }
        }

        for (var cell = 0; cell < levels.Length; cell++)
        {
            var above = cell >= width ? cell - width : cell;
            var below = cell + width < levels.Length ? cell + width : cell;
            levels[cell] = Math.Min(spare[cell], Math.Min(spare[above], spare[below]));
        }
    }

    /// <summary>
    /// Over all thresholds. A cell is a piece at each that it exceeds, and each union takes one away.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private long CountPieces()
    {
        var width = grid.Width;
        var markedCount = SortByLevel();
        Array.Fill(parents, Unreached);
        var pieces = 0L;
        for (var i = 0; i < markedCount; i++)
        {
            var cell = highestFirst[i];
            var column = cell % width;
            parents[cell] = cell;
            var unions = (column > 0 ? Unite(cell, cell - 1) : 0)
                + (column + 1 < width ? Unite(cell, cell + 1) : 0)
                + (cell >= width ? Unite(cell, cell - width) : 0)
                + (cell + width < levels.Length ? Unite(cell, cell + width) : 0);
            pieces += levels[cell] * (1 - unions);
        }

        return pieces;
    }

    /// <summary>A counting sort. Returns the number of cells above the lowest threshold.</summary>
    [MethodImpl(Jit.Optimized)]
    private int SortByLevel()
    {
        var next = new int[LevelCount + 2];
        foreach (var level in levels)
        {
            next[LevelCount - level + 1]++;
        }

        for (var rank = 1; rank < next.Length; rank++)
        {
            next[rank] += next[rank - 1];
        }

        var markedCount = next[LevelCount];
        for (var cell = 0; cell < levels.Length; cell++)
        {
            highestFirst[next[LevelCount - levels[cell]]++] = cell;
        }

        return markedCount;
    }

    /// <summary>1 if the two were different pieces, else 0.</summary>
    [MethodImpl(Jit.Optimized)]
    private int Unite(int cell, int neighbour)
    {
        if (parents[neighbour] == Unreached)
        {
            return 0;
        }

        var root = RootOf(cell);
        var otherRoot = RootOf(neighbour);
        parents[root] = otherRoot;
        return root == otherRoot ? 0 : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RootOf(int cell)
    {
        while (parents[cell] != cell)
        {
            parents[cell] = parents[parents[cell]];
            cell = parents[cell];
        }

        return cell;
    }
}
