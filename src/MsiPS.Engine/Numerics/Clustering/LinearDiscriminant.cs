namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>Gives points to the cloud whose mean is nearest, measured by the clouds' pooled covariance.</summary>
internal static class LinearDiscriminant
{
    private const int PointsPerBlock = 4096;

    /// <summary>Of the pooled variance. A direction in which no cloud varies must not get all the weight.</summary>
    private const double Ridge = 1e-3;

    /// <param name="clouds">At least one.</param>
    /// <param name="columns">The points, as one array a dimension.</param>
    /// <param name="work">For threads.</param>
    public static int[] Assign(PointCloud[] clouds, float[][] columns, Work work)
    {
        var scatter = clouds.Select(cloud => cloud.Scatter).Aggregate((sum, each) => sum + each).Clone();
        var ridge = scatter.Trace() > 0 ? Ridge * scatter.Trace() : 1;
        scatter.SetDiagonal(scatter.Diagonal() + ridge);
        var directions = Array.ConvertAll(clouds, cloud => scatter.Solve(cloud.Mean));
        double[] offsets = [.. clouds.Select((cloud, i) => cloud.Mean * directions[i] / 2)];
        var weights = Array.ConvertAll(directions, direction => direction.ToArray());

        var cloudOfPoint = new int[columns[0].Length];
        work.ForBlocks("Assigning points", cloudOfPoint.Length, PointsPerBlock, () => 0, (first, count, _) =>
        {
            for (var point = first; point < first + count; point++)
            {
                cloudOfPoint[point] = BestCloud(columns, point, weights, offsets);
            }
        });
        return cloudOfPoint;
    }

    private static int BestCloud(float[][] columns, int point, double[][] weights, double[] offsets)
    {
        var best = 0;
        var bestScore = double.NegativeInfinity;
        for (var cloud = 0; cloud < weights.Length; cloud++)
        {
            var score = -offsets[cloud];
            for (var dimension = 0; dimension < columns.Length; dimension++)
            {
                score += weights[cloud][dimension] * columns[dimension][point];
            }

            if (score > bestScore)
            {
                best = cloud;
                bestScore = score;
            }
        }

        return best;
    }
}
