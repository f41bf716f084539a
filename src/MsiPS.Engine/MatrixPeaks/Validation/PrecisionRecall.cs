namespace MsiPS.Engine.MatrixPeaks.Validation;

/// <summary>The precision-recall curve of a ranking, with one point for each distinct score.</summary>
internal sealed record PrecisionRecall(double[] Thresholds, double[] Precision, double[] Recall, double Area)
{
    /// <summary>Needs a positive. Between points the area follows Davis and Goadrich 2006, since a straight line would flatter.</summary>
    public static PrecisionRecall FromRanking(IReadOnlyList<(double Score, bool IsPositive)> items)
    {
        double positives = items.Count(item => item.IsPositive), found = 0, wrong = 0, area = 0;
        var points = new List<(double Threshold, double Precision, double Recall)>();
        foreach (var tied in items.GroupBy(item => item.Score).OrderByDescending(tied => tied.Key))
        {
            double gained = tied.Count(item => item.IsPositive), misled = tied.Count() - gained;
            double PrecisionAfter(double step) => (found + step) / (found + step + wrong + (misled * step / gained));
            for (var step = 1; step <= gained; step++)
            {
                // The curve starts level, as precision is undefined before the first item.
                area += (PrecisionAfter(step == 1 && found + wrong == 0 ? 1 : step - 1) + PrecisionAfter(step)) / 2 / positives;
            }

            (found, wrong) = (found + gained, wrong + misled);
            points.Add((tied.Key, found / (found + wrong), found / positives));
        }

        return new(
            [.. points.Select(point => point.Threshold)],
            [.. points.Select(point => point.Precision)],
            [.. points.Select(point => point.Recall)],
            Math.Min(1, area));
    }
}
