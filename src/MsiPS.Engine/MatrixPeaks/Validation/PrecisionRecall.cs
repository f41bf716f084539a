namespace MsiPS.Engine.MatrixPeaks.Validation;

/// <summary>The precision-recall curve of a ranking, with one point for each distinct score.</summary>
internal sealed record PrecisionRecall(double[] Thresholds, double[] Precision, double[] Recall, double Area)
{
    /// <summary>
    /// Needs a positive. Between points the area follows Davis and Goadrich 2006, since a straight line would overstate
    /// it: precision is taken after each further positive, with the tied negatives spread evenly among them.
    /// </summary>
    public static PrecisionRecall FromRanking(IReadOnlyList<(double Score, bool IsPositive)> items)
    {
        double positiveCount = items.Count(item => item.IsPositive);
        var ties = items.GroupBy(item => item.Score).OrderByDescending(tie => tie.Key).ToArray();
        var precision = new double[ties.Length];
        var recall = new double[ties.Length];

        var accepted = new Counts(Positives: 0, Negatives: 0);
        var area = 0.0;
        for (var i = 0; i < ties.Length; i++)
        {
            var tiedPositives = ties[i].Count(item => item.IsPositive);
            var tied = new Counts(tiedPositives, ties[i].Count() - tiedPositives);
            for (var step = 1; step <= tiedPositives; step++)
            {
                // The curve starts level, as precision is undefined before the first item.
                var isFirstItem = i == 0 && step == 1;
                var after = InterpolatePrecision(accepted, tied, step);
                var before = isFirstItem ? after : InterpolatePrecision(accepted, tied, step - 1);
                area += (before + after) / 2 / positiveCount;
            }

            accepted = new Counts(accepted.Positives + tied.Positives, accepted.Negatives + tied.Negatives);
            precision[i] = accepted.Positives / (accepted.Positives + accepted.Negatives);
            recall[i] = accepted.Positives / positiveCount;
        }

        // Rounding can take a perfect ranking's sum just above 1.
        return new PrecisionRecall(Array.ConvertAll(ties, tie => tie.Key), precision, recall, Math.Min(1, area));
    }

    /// <summary>
    /// The precision once some of the tied positives are accepted, with their share of the negatives.
    /// </summary>
    private static double InterpolatePrecision(Counts accepted, Counts tied, int furtherPositives)
    {
        var truePositives = accepted.Positives + furtherPositives;
        var furtherNegatives = tied.Negatives * furtherPositives / tied.Positives;
        return truePositives / (truePositives + accepted.Negatives + furtherNegatives);
    }

    private readonly record struct Counts(double Positives, double Negatives);
}
