using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>Two peaks that an isotope step may join.</summary>
/// <param name="Light">The lighter peak.</param>
/// <param name="Heavy">The heavier one.</param>
/// <param name="Step">The step.</param>
/// <param name="ErrorDa">How far their distance lies outside the step's range.</param>
/// <param name="Correlation">That of their images.</param>
/// <param name="Score">Higher for a smaller error and a more special correlation.</param>
/// <param name="QValue">Among the pairs of this step.</param>
internal readonly record struct IsotopePair(
    int Light, int Heavy, IsotopeStep Step, double ErrorDa, double Correlation, double Score, double QValue = 1);

/// <summary>Narrows a search for pairs.</summary>
/// <param name="Admits">Whether a peak may stand in a pair.</param>
/// <param name="Error">That of the mass scale, which matters over a long step.</param>
internal sealed record PairScope(Func<int, bool> Admits, MassError Error)
{
    public static PairScope Everything { get; } = new(_ => true, MassError.None);

    /// <summary>What a pair's images must reach, beside looking like copies of one.</summary>
    public double LeastCorrelation { get; init; } = -1;

    /// <summary>How far a true distance from a measured m/z reads.</summary>
    public double Measured(double mz, double distance) =>
        Error.IsNone ? distance : Error.Measured(Error.Corrected(mz) + distance) - mz;
}

/// <summary>
/// Finds pairs with an isotope step's spacing, a plausible ratio and one image, and keeps those that beat decoys: the
/// same search at spacings that no isotope makes.
/// </summary>
internal sealed class IsotopePairSearch
{
    /// <summary>Noise and a saturated main peak may raise a ratio by this factor.</summary>
    public const double ExcessFactor = 1.3;

    /// <summary>Thresholds and ion statistics may leave only this share of a weak peak.</summary>
    private const double SuppressedShare = 0.2;

    /// <summary>An element is named only by a peak with this share of one atom's: their spacings are alike.</summary>
    private const double ElementShare = 0.4;

    /// <summary>At most about one pair in twenty is chance.</summary>
    private const double MostQValue = 0.05;

    /// <summary>The spacing's accuracy is measured on so many strong peaks, of which most have isotope peaks.</summary>
    private const int MostTeachers = 200;

    /// <summary>Fewer pairs give no median, and the matrix's tolerance stands in.</summary>
    private const int FewestTeachers = 5;

    /// <summary>Six standard deviations of the strong pairs, since weak peaks scatter further.</summary>
    private const double ReachInMedianErrors = 9;

    /// <summary>Weak peaks are this far off even where strong ones are exact.</summary>
    private const double LeastReachPpm = 3;

    /// <summary>Under half the spacing at charge 2.</summary>
    private const double MostReachDa = 0.2;

    /// <summary>The score halves at this share of the reach, which is 1.5 standard deviations.</summary>
    private const double UsualErrorShare = 0.25;

    /// <summary>Half the way from the heavy elements' peaks to a lipid with two more hydrogens.</summary>
    private const double FineReachDa = 0.008;

    /// <summary>With a wider reach, even that lipid would often come within <see cref="FineReachDa"/>.</summary>
    private const double WidestForFineStructureDa = 0.025;

    /// <summary>
    /// Decoys lie these numbers of steps further. Whole steps keep to the crowded part of each mass unit; even ones
    /// keep the step's parity; and the nearest is beyond a small molecule's isotope pattern.
    /// </summary>
    private static readonly int[] DecoyShifts = [.. Enumerable.Range(4, 12).SelectMany(n => new[] { -2 * n, 2 * n })];

    private readonly JoinedPeaks peaks;
    private readonly FamilyLink?[] lobes;
    private readonly IsotopeCheck check;
    private readonly ImageRanks ranks;
    private readonly int[] parents;
    private readonly double? reachPpm;

    public IsotopePairSearch(JoinedPeaks peaks, FamilyLink?[] lobes)
    {
        this.peaks = peaks;
        this.lobes = lobes;
        check = new IsotopeCheck(peaks.Mz, peaks) { DetectionLimit = peaks.Levels };
        ranks = new ImageRanks(peaks);
        parents = Array.FindAll(peaks.StrongestFirst, peak => lobes[peak] is null);
        reachPpm = MeasureReachPpm();
    }

    /// <summary>How far a pair's distance may be off.</summary>
    public double ReachDa(double mz)
    {
        var tolerance = peaks.Source.DaltonsAt(mz);
        var measured = (1e-6 * reachPpm * mz) ?? tolerance;
        var widest = peaks.Source.Tolerance is null ? MostReachDa : Math.Max(tolerance, 1e-6 * LeastReachPpm * mz);
        return Math.Min(measured, Math.Min(widest, MostReachDa));
    }

    public List<IsotopePair> Find(IsotopeStep step, Work work, PairScope scope)
    {
        var targets = Search(step, shift: 0, scope);
        if (targets.Count == 0)
        {
            return targets;
        }

        var decoys = new List<IsotopePair>[DecoyShifts.Length];
        work.For("Trying false spacings", decoys.Length, set =>
            decoys[set] = Search(step, DecoyShifts[set], scope));
        var decoyScores = decoys.SelectMany(set => set).Select(pair => pair.Score);
        var qValues = QValues.Estimate(targets.ConvertAll(pair => pair.Score), decoyScores, decoys.Length);
        var judged = targets.Select((pair, index) => pair with { QValue = qValues[index].Value });
        return [.. judged.Where(pair => pair.QValue <= MostQValue)];
    }

    private List<IsotopePair> Search(IsotopeStep step, int shift, PairScope scope)
    {
        var pairs = new List<IsotopePair>();
        foreach (var light in parents.Where(scope.Admits))
        {
            var reachDa = ReachDa(peaks.Mz[light]);
            if (!step.IsFineStructure)
            {
                AddPairs(light, step, shift, reachDa, scope, pairs);
            }
            else if (reachDa <= WidestForFineStructureDa)
            {
                AddPairs(light, step, shift, Math.Min(reachDa, FineReachDa), scope, pairs);
            }
        }

        return pairs;
    }

    private void AddPairs(
        int light, IsotopeStep step, int shift, double reachDa, PairScope scope, List<IsotopePair> pairs)
    {
        var distance = scope.Measured(peaks.Mz[light], step.Distance + (shift * IsotopeStep.Carbon.LongestDa));
        var inReach = check.InReach(new ExpectedPeak(light, distance), step.HalfRange + reachDa);
        for (var i = 0; i < inReach.Count; i++)
        {
            var seen = inReach[i];
            if (lobes[seen.Ion] is not null || !scope.Admits(seen.Ion) || !HasPlausibleHeight(seen, light, step))
            {
                continue;
            }

            var correlation = seen.Correlation;
            if (correlation >= scope.LeastCorrelation && peaks.MayShareImage(seen.Ion, light, correlation))
            {
                // The logarithm of a likelihood ratio, with Cauchy's distribution for the error's long tails.
                var errorDa = seen.ErrorDa - Math.Clamp(seen.ErrorDa, -step.HalfRange, step.HalfRange);
                var error = errorDa / (UsualErrorShare * reachDa);
                var score = -Math.Log((1 + (error * error)) * ranks.ChanceOf(seen.Ion, correlation));
                pairs.Add(new IsotopePair(light, seen.Ion, step, errorDa, correlation, score));
            }
        }
    }

    private bool HasPlausibleHeight(ObservedPeak seen, int light, IsotopeStep step)
    {
        var (least, most) = step.Ratios(peaks.Mz[light] * step.Charge);
        if (seen.Height <= 0 || seen.Ratio > ExcessFactor * most)
        {
            return false;
        }

        if (step.IsFineStructure)
        {
            return seen.Ratio >= ElementShare * least;
        }

        var weakest = new ExpectedPeak(light, step.Distance, SuppressedShare * least);
        return seen.Ratio >= weakest.Ratio || seen.Height >= check.Predict(weakest).Height;
    }

    /// <summary>From each strong peak's best partner about one ¹³C up; null where too few have one.</summary>
    private double? MeasureReachPpm()
    {
        var errorsPpm = new List<double>();
        foreach (var light in parents.Take(MostTeachers))
        {
            var pairs = new List<IsotopePair>();
            AddPairs(light, IsotopeStep.Carbon, shift: 0, MostReachDa, PairScope.Everything, pairs);
            var ranked = pairs.OrderByDescending(pair => pair.Correlation).ThenBy(pair => Math.Abs(pair.ErrorDa));
            foreach (var best in ranked.Take(1))
            {
                var errorDa = peaks.Mz[best.Heavy] - peaks.Mz[light] - IsotopeStep.Carbon.LongestDa;
                errorsPpm.Add(1e6 * Math.Abs(errorDa) / peaks.Mz[light]);
            }
        }

        if (errorsPpm.Count < FewestTeachers)
        {
            return null;
        }

        return Math.Max(LeastReachPpm, ReachInMedianErrors * Quantiles.Median(errorsPpm));
    }
}
