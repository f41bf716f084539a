namespace MsiPS.Engine.MatrixPeaks.Published;

/// <summary>Splits a few points into the two groups with the least sum of squares, with no random start.</summary>
/// <remarks>All points start on the first side, and are moved across one at a time.</remarks>
internal sealed class TwoMeans
{
    /// <summary>n points have 2ⁿ⁻¹ − 1 splits, which is 32,767 here. More points get a local search.</summary>
    private const int MostForExhaustiveSearch = 16;

    /// <summary>A smaller gain is rounding error in the running sums. To count it could undo and redo a move.</summary>
    private const double LeastGain = 1e-12;

    private readonly double[][] points;
    private readonly double[] sumOfAll;
    private readonly double[] sumOfSecondSide;
    private readonly bool[] isOnSecondSide;
    private int secondSideCount;

    private TwoMeans(double[][] points)
    {
        this.points = points;
        sumOfAll = [.. Enumerable.Range(0, points[0].Length).Select(axis => points.Sum(point => point[axis]))];
        sumOfSecondSide = new double[sumOfAll.Length];
        isOnSecondSide = new bool[points.Length];
    }

    /// <summary>Each point's side. Both sides have a point.</summary>
    public static bool[] Split(double[][] points)
    {
        if (points.Length <= MostForExhaustiveSearch)
        {
            return new TwoMeans(points).TryEverySplit();
        }

        var localOptima = Enumerable.Range(0, points.Length).Select(seed => new TwoMeans(points).ClimbFrom(seed));
        return localOptima.MaxBy(split => split.Separation())!.isOnSecondSide;
    }

    private static int LowestSetBit(int number)
    {
        var bit = 0;
        while (((number >> bit) & 1) == 0)
        {
            bit++;
        }

        return bit;
    }

    /// <summary>In Gray code order, so that each split is one move from the last. The last point never moves.</summary>
    private bool[] TryEverySplit()
    {
        var best = isOnSecondSide;
        var bestSeparation = double.NegativeInfinity;
        var splitCount = (1 << (points.Length - 1)) - 1;
        for (var step = 1; step <= splitCount; step++)
        {
            MoveAcross(LowestSetBit(step));
            var separation = Separation();
            if (separation > bestSeparation + LeastGain)
            {
                best = [.. isOnSecondSide];
                bestSeparation = separation;
            }
        }

        return best;
    }

    /// <summary>Hartigan's method: moves single points until a whole round brings no gain.</summary>
    private TwoMeans ClimbFrom(int seed)
    {
        MoveAcross(seed);
        var triesSinceGain = 0;
        for (var point = 0; triesSinceGain < points.Length; point = (point + 1) % points.Length)
        {
            var before = Separation();
            MoveAcross(point);
            if (Separation() > before + LeastGain)
            {
                triesSinceGain = 0;
            }
            else
            {
                MoveAcross(point);
                triesSinceGain++;
            }
        }

        return this;
    }

    private void MoveAcross(int point)
    {
        isOnSecondSide[point] = !isOnSecondSide[point];
        var change = isOnSecondSide[point] ? 1 : -1;
        secondSideCount += change;
        for (var axis = 0; axis < sumOfAll.Length; axis++)
        {
            sumOfSecondSide[axis] += change * points[point][axis];
        }
    }

    /// <summary>
    /// |sum|² / count, added over the two sides. That is the sum of squares between them, up to a constant, so it is
    /// largest where the sum of squares within them is least.
    /// </summary>
    private double Separation()
    {
        var firstSideCount = points.Length - secondSideCount;
        if (firstSideCount == 0 || secondSideCount == 0)
        {
            return double.NegativeInfinity;
        }

        var firstSquared = 0.0;
        var secondSquared = 0.0;
        for (var axis = 0; axis < sumOfAll.Length; axis++)
        {
            var sumOfFirstSide = sumOfAll[axis] - sumOfSecondSide[axis];
            firstSquared += sumOfFirstSide * sumOfFirstSide;
            secondSquared += sumOfSecondSide[axis] * sumOfSecondSide[axis];
        }

        return (secondSquared / secondSideCount) + (firstSquared / firstSideCount);
    }
}
