using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Quality;

/// <summary>
/// Looks for the loss of signal that a soiling source or a subliming matrix gives from the first row to the last.
/// Unlike anatomy, it lowers all ions, is gradual, and goes on through the whole run.
/// </summary>
internal static class FallingIntensityCheck
{
    public const string Name = "FallingIntensity";

    /// <summary>
    /// Beyond it, the two ends of one tissue differ by over 1.4 times, which passes for a real change.
    /// </summary>
    private const double ToleratedFall = 0.3;

    /// <summary>
    /// With a quarter of the signal left, weak ions are lost, and normalising cannot bring them back.
    /// </summary>
    private const double FailingFall = 0.75;

    /// <summary>Strong ions are detected even where the signal is low, so their ratios are not censored.</summary>
    private const int ComparedIons = 40;

    /// <summary>One or two ions that fade may as well be anatomy.</summary>
    private const int LeastIons = 3;

    /// <summary>This share of the ions must take part in the fall, so that a gradient in some is none.</summary>
    private const double ShareOfIons = 0.75;

    /// <summary>Single ions are noisy, so they take part if the median ion is at most this much steeper.</summary>
    private const double IonSpread = 2;

    /// <summary>The run is cut into this many parts, and each is compared with the next.</summary>
    private const int Parts = 8;

    /// <summary>Fewer steps between parts cannot tell a line from one sudden drop.</summary>
    private const int LeastSteps = 5;

    /// <summary>
    /// A change between two rows or pixels is an edge at this many standard deviations from the usual change.
    /// </summary>
    private const double EdgeDeviations = 4;

    /// <summary>A change in log intensity that is no edge, however even the other rows are.</summary>
    private const double SmallestEdge = 0.05;

    /// <summary>The standard deviation of a normal distribution over its median absolute deviation.</summary>
    private const double DeviationsPerMad = 1.4826;

    /// <summary>
    /// Null without positions, without the intensities as they were measured, or with too few of either.
    /// </summary>
    public static Finding? Judge(JudgedSample sample, Work work)
    {
        var rows = sample.Rows;
        var ions = sample.StrongestIons(ComparedIons);
        if (sample.Signal is null || rows.Count < Parts || ions.Length < LeastIons)
        {
            return null;
        }

        var (lag, pairs) = PairsBetweenEdges(rows, FindEdges(sample, ions, work));
        var byPart = LogChanges(sample, ions, pairs, work);
        var changes = Known(byPart.Select(MedianOfKnown)).ToArray();
        if (changes.Length < LeastSteps)
        {
            return null;
        }

        if (!Trend.IsSteadyFall(changes))
        {
            return Report(0, "The intensity does not fall steadily along the run.");
        }

        var ofIons = ions.Select((_, ion) => Trend.Slope([.. Known(byPart.Select(ofPart => ofPart[ion]))]));
        var ofMostIons = Quantiles.At(Known(ofIons), ShareOfIons);
        var changePerRow = Math.Max(Trend.Slope(changes), IonSpread * ofMostIons) / lag;
        var fall = Math.Max(0, 1 - Math.Exp(changePerRow * (rows.Count - 1)));
        return Report(fall, $"The strong ions lose {Finding.Percent(fall)} from the top row to the bottom.");
    }

    private static Finding Report(double fall, string observation) =>
        new(Name, fall, ToleratedFall, Finding.Grade(fall, ToleratedFall, FailingFall), observation)
        {
            Remedy = "Normalise before comparing regions. Clean the source, and check that the matrix lasts the run.",
        };

    /// <summary>
    /// For each row, whether the level jumps between it and the next, as at a stripe or another section.
    /// </summary>
    private static bool[] FindEdges(JudgedSample sample, int[] ions, Work work)
    {
        var rows = sample.Rows;
        PixelPair[][] neighbours = [.. Enumerable.Range(0, rows.Count - 1).Select(row => rows.Pairs(row, row + 1))];
        var changes = Array.ConvertAll(LogChanges(sample, ions, neighbours, work), MedianOfKnown);
        var usual = MedianOfKnown(changes);
        var deviation = DeviationsPerMad * MedianOfKnown(changes.Select(change => Math.Abs(change - usual)));
        var largestGradual = Math.Max(EdgeDeviations * deviation, SmallestEdge);
        return Array.ConvertAll(changes, change => double.IsNaN(change) || Math.Abs(change - usual) > largestGradual);
    }

    /// <summary>Pixels a whole part apart, or nearer where the pieces between the edges are too short.</summary>
    private static (int Lag, PixelPair[][] Pairs) PairsBetweenEdges(ScanLines rows, bool[] isEdgeBelow)
    {
        for (var lag = rows.Count / Parts; ; lag /= 2)
        {
            var pairs = PairsByPart(rows, lag, isEdgeBelow);
            if (lag == 1 || Array.TrueForAll(pairs, ofStep => ofStep.Length > 0))
            {
                return (lag, pairs);
            }
        }
    }

    /// <summary>Pairs each pixel with the one so many rows below it, unless an edge lies between them.</summary>
    private static PixelPair[][] PairsByPart(ScanLines rows, int lag, bool[] isEdgeBelow)
    {
        const int steps = Parts - 1;
        var upperRows = rows.Count - lag;
        var byStep = Enumerable.Range(0, upperRows)
            .Where(row => Array.IndexOf(isEdgeBelow, true, row, lag) < 0)
            .ToLookup(row => row * steps / upperRows, row => rows.Pairs(row, row + lag));
        return [.. Enumerable.Range(0, steps).Select(step => byStep[step].SelectMany(pairs => pairs).ToArray())];
    }

    /// <summary>
    /// For each group of pairs and each ion, the mean log ratio; NaN where no pair has the ion twice.
    /// </summary>
    private static double[][] LogChanges(JudgedSample sample, int[] ions, PixelPair[][] groups, Work work)
    {
        var changes = Array.ConvertAll(groups, _ => new double[ions.Length]);
        var mostPairs = groups.Max(pairs => pairs.Length);
        sample.ForEachMeasuredImage(ions, work, (ion, image) =>
        {
            var logRatios = new double[mostPairs];
            var deviations = new double[mostPairs];
            for (var group = 0; group < groups.Length; group++)
            {
                var count = 0;
                foreach (var (upper, lower) in groups[group])
                {
                    if (image[upper] > 0 && image[lower] > 0)
                    {
                        logRatios[count++] = Math.Log((double)image[lower] / image[upper]);
                    }
                }

                changes[group][ion] = TrimmedMean(logRatios.AsSpan(0, count), deviations);
            }
        });
        return changes;
    }

    /// <summary>
    /// Leaves out the pairs that span two tissues. A median would too, but in a mean each pixel's noise cancels between
    /// the step that ends at it and the step that starts there, instead of adding up along the run.
    /// </summary>
    private static double TrimmedMean(Span<double> values, double[] deviations)
    {
        var median = Quantiles.InPlace(values, 0.5);
        for (var i = 0; i < values.Length; i++)
        {
            deviations[i] = Math.Abs(values[i] - median);
        }

        var reach = EdgeDeviations * DeviationsPerMad * Quantiles.InPlace(deviations.AsSpan(0, values.Length), 0.5);
        double sum = 0;
        var count = 0;
        foreach (var value in values)
        {
            if (Math.Abs(value - median) <= reach)
            {
                sum += value;
                count++;
            }
        }

        return sum / count;
    }

    private static double MedianOfKnown(IEnumerable<double> values) => Quantiles.Median(Known(values));

    private static IEnumerable<double> Known(IEnumerable<double> values) => values.Where(value => !double.IsNaN(value));
}
