namespace MsiPS.Engine.MatrixPeaks.Published;

/// <summary>Splits a few points into the two groups with the least sum of squares, with no random start.</summary>
internal sealed class TwoMeans
{
    private const int MostForExhaustiveSearch = 16;
    private const double Rounding = 1e-12;

    private readonly double[][] points;
    private readonly double[] total;
    private readonly double[] movedSum;
    private readonly bool[] isMoved;
    private int movedCount;

    private TwoMeans(double[][] points)
    {
        this.points = points;
        total = [.. points[0].Select((_, axis) => points.Sum(point => point[axis]))];
        movedSum = new double[total.Length];
        isMoved = new bool[points.Length];
    }

    /// <summary>Each point's side. Both sides have a point.</summary>
    public static bool[] Split(double[][] points) => points.Length <= MostForExhaustiveSearch
        ? new TwoMeans(points).TryEverySplit()
        : Enumerable.Range(0, points.Length).Select(seed => new TwoMeans(points).ClimbFrom(seed)).MaxBy(split => split.Separation())!.isMoved;

    /// <summary>In Gray code order, so that each split is one move from the last.</summary>
    private bool[] TryEverySplit()
    {
        var (best, bestSeparation) = (isMoved, double.NegativeInfinity);
        for (var step = 1; step < 1 << (points.Length - 1); step++)
        {
            var point = 0;
            while ((step >> point & 1) == 0)
            {
                point++;
            }

            Move(point);
            if (Separation() is var separation && separation > bestSeparation + Rounding)
            {
                (best, bestSeparation) = ([.. isMoved], separation);
            }
        }

        return best;
    }

    /// <summary>Hartigan's method: moves single points for as long as that helps.</summary>
    private TwoMeans ClimbFrom(int seed)
    {
        Move(seed);
        for (int point = 0, sinceGain = 0; sinceGain < points.Length; point = (point + 1) % points.Length)
        {
            var before = Separation();
            Move(point);
            sinceGain = Separation() > before + Rounding ? 0 : sinceGain + 1;
            if (sinceGain > 0)
            {
                Move(point);
            }
        }

        return this;
    }

    private void Move(int point)
    {
        var direction = (isMoved[point] = !isMoved[point]) ? 1 : -1;
        movedCount += direction;
        for (var axis = 0; axis < total.Length; axis++)
        {
            movedSum[axis] += direction * points[point][axis];
        }
    }

    /// <summary>The sum of squares between the sides, up to a constant. It is largest where that within them is least.</summary>
    private double Separation()
    {
        double moved = 0, rest = 0;
        for (var axis = 0; axis < total.Length; axis++)
        {
            moved += movedSum[axis] * movedSum[axis];
            rest += (total[axis] - movedSum[axis]) * (total[axis] - movedSum[axis]);
        }

        return movedCount == 0 || movedCount == points.Length
            ? double.NegativeInfinity
            : (moved / movedCount) + (rest / (points.Length - movedCount));
    }
}
