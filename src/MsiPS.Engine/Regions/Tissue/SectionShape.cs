using MathNet.Numerics;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>Which of a section's pixels touch, which pieces they form, and which are on a piece's edge.</summary>
internal sealed class SectionShape
{
    /// <summary>The distance of a pixel that no path reaches.</summary>
    public const int Unreached = int.MaxValue;

    /// <summary>A pixel with fewer, in a corner or on a thin strip, has too few to be outvoted.</summary>
    private const int FewestOutvotingNeighbours = 4;

    /// <summary>
    /// How far an area's share of its own neighbours must lie from chance (0) towards all (1). Lower, noise could pass
    /// for a slide; higher, a ragged or narrow slide would not.
    /// </summary>
    private const double LeastAdjacency = 0.35;

    /// <summary>Likewise for its share of the edge, which has fewer pixels and so varies more by chance.</summary>
    private const double LeastEdgeExcess = 0.5;

    /// <summary>Fewer are a speck that a ragged outline has cut off.</summary>
    private const int FewestPixelsOfPiece = 4;

    /// <summary>Short of 1, since noise puts a few pixels of any area on the other side.</summary>
    private const double BlankShare = 0.8;

    /// <param name="positions">Of the section's pixels.</param>
    /// <param name="hasSignal">The edge lies within empty pixels, which may only pad an outline to a rectangle.</param>
    public SectionShape(PixelPositions positions, bool[] hasSignal)
    {
        Positions = positions;
        Neighbours = FindNeighbours(positions);
        Pieces = Patches(Array.ConvertAll(hasSignal, _ => true));

        // Spots that do not touch are no pieces, but one sparse raster.
        if (Pieces.Count > positions.Count / 2)
        {
            Pieces = [[.. Enumerable.Range(0, positions.Count)]];
        }

        Edge = [.. Pieces.SelectMany(piece => EdgeOf(Array.FindAll(piece, pixel => hasSignal[pixel])))];
    }

    public PixelPositions Positions { get; }

    /// <summary>Up to eight for each pixel.</summary>
    public int[][] Neighbours { get; }

    /// <summary>The areas that were measured apart from each other.</summary>
    public List<int[]> Pieces { get; }

    /// <summary>The pixels that are the first or last of their row or column, in their piece.</summary>
    public int[] Edge { get; }

    /// <summary>The connected sets of the chosen pixels.</summary>
    public List<int[]> Patches(bool[] isChosen)
    {
        var patches = new List<int[]>();
        var isLeft = (bool[])isChosen.Clone();
        for (var first = Array.IndexOf(isLeft, true); first >= 0; first = Array.IndexOf(isLeft, true, first))
        {
            isLeft[first] = false;
            List<int> patch = [first];
            for (var i = 0; i < patch.Count; i++)
            {
                foreach (var neighbour in Neighbours[patch[i]].Where(neighbour => isLeft[neighbour]))
                {
                    isLeft[neighbour] = false;
                    patch.Add(neighbour);
                }
            }

            patches.Add([.. patch]);
        }

        return patches;
    }

    /// <summary>The pieces that are all slide, but for stray pixels.</summary>
    public List<int[]> BlankPieces(bool[] isSlide) => Pieces.Count == 1
        ? []
        : Pieces.FindAll(piece =>
            piece.Length >= FewestPixelsOfPiece && piece.Count(pixel => isSlide[pixel]) >= BlankShare * piece.Length);

    /// <summary>Each pixel's steps from the nearest chosen one.</summary>
    public int[] DistancesFrom(bool[] isChosen)
    {
        var distances = Array.ConvertAll(isChosen, chosen => chosen ? 0 : Unreached);
        var front = new Queue<int>(Enumerable.Range(0, isChosen.Length).Where(pixel => isChosen[pixel]));
        while (front.Count > 0)
        {
            var pixel = front.Dequeue();
            foreach (var neighbour in Neighbours[pixel].Where(neighbour => distances[neighbour] == Unreached))
            {
                distances[neighbour] = distances[pixel] + 1;
                front.Enqueue(neighbour);
            }
        }

        return distances;
    }

    /// <summary>A failed spectrum in the tissue, or dust beside it, takes the side of its neighbours.</summary>
    public bool[] WithoutLonePixels(bool[] sides) =>
    [
        .. sides.Select((side, pixel) =>
        {
            var isLone = Neighbours[pixel].Length >= FewestOutvotingNeighbours
                && Array.TrueForAll(Neighbours[pixel], neighbour => sides[neighbour] != side);
            return isLone ? !side : side;
        }),
    ];

    /// <summary>
    /// Whether the chosen pixels lie neither beside each other nor along the edge much more than by chance, as when
    /// noise has split a section. A thin frame passes by the edge.
    /// </summary>
    public bool IsScattered(bool[] isChosen, bool[] isCounted)
    {
        double ShareChosen(IEnumerable<int> pixels) => pixels
            .Where(pixel => isCounted[pixel])
            .Select(pixel => isChosen[pixel] ? 1.0 : 0)
            .DefaultIfEmpty()
            .Average();

        var all = Enumerable.Range(0, isChosen.Length);
        var chance = ShareChosen(all);
        double AboveChance(IEnumerable<int> pixels) => (ShareChosen(pixels) - chance) / (1 - chance);

        var neighbours = all.Where(pixel => isChosen[pixel] && isCounted[pixel]).SelectMany(pixel => Neighbours[pixel]);
        return AboveChance(neighbours) < LeastAdjacency && AboveChance(Edge) < LeastEdgeExcess;
    }

    /// <summary>Positions may count in steps of more than one, as stage coordinates do.</summary>
    private static int[][] FindNeighbours(PixelPositions positions)
    {
        var columns = InSteps(positions.X);
        var rows = InSteps(positions.Y);
        var pixelAt = new Dictionary<(long, long, int), int>(positions.Count);
        for (var pixel = 0; pixel < positions.Count; pixel++)
        {
            pixelAt[(columns[pixel], rows[pixel], positions.Z?[pixel] ?? 0)] = pixel;
        }

        (int X, int Y)[] offsets = [(-1, -1), (0, -1), (1, -1), (-1, 0), (1, 0), (-1, 1), (0, 1), (1, 1)];
        var neighbours = new int[positions.Count][];
        var found = new List<int>();
        for (var pixel = 0; pixel < positions.Count; pixel++)
        {
            found.Clear();
            foreach (var (x, y) in offsets)
            {
                if (pixelAt.TryGetValue((columns[pixel] + x, rows[pixel] + y, positions.Z?[pixel] ?? 0), out var other))
                {
                    found.Add(other);
                }
            }

            neighbours[pixel] = [.. found];
        }

        return neighbours;
    }

    private static long[] InSteps(int[] places)
    {
        var offsets = Array.ConvertAll(places, place => (long)place - places[0]);
        var step = Math.Max(1, offsets.Aggregate(0L, Euclid.GreatestCommonDivisor));
        return Array.ConvertAll(offsets, offset => offset / step);
    }

    private IEnumerable<int> EdgeOf(int[] pixels) =>
        EndsOfLines(pixels, Positions.Y, Positions.X).Union(EndsOfLines(pixels, Positions.X, Positions.Y));

    private IEnumerable<int> EndsOfLines(int[] pixels, int[] lineOfPixel, int[] placeInLine)
    {
        foreach (var line in pixels.GroupBy(pixel => (Positions.Z?[pixel], lineOfPixel[pixel])))
        {
            yield return line.MinBy(pixel => placeInLine[pixel]);
            yield return line.MaxBy(pixel => placeInLine[pixel]);
        }
    }
}
