using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.MassScale;

/// <summary>
/// Finds the error of a list of measured m/z against reference masses, without knowing which is which. A fit counts
/// only if it clearly beats the same search on shifted m/z. Threads may share it.
/// </summary>
/// <remarks>
/// Chance pairs grow with the product of the lists' lengths, so give each as its strongest ions, a few hundred at most:
/// see <see cref="StrongestPeaks"/>.
/// </remarks>
/// <param name="references">Ascending.</param>
internal sealed class MassScaleSearch(double[] references)
{
    /// <summary>The largest error that is looked for, as in Baquer 2020.</summary>
    public const double UsualLimitPpm = 400;

    /// <summary>Or this, where it is more: time of flight can be 75 mDa off, which is 500 ppm at m/z 150.</summary>
    public const double UsualLimitDaltons = 0.1;

    /// <summary>About two peak widths in linear mode. Only a match of most ions is believed from so far.</summary>
    public const double WidestLimitPpm = 2000;

    /// <summary>The best of so many exceeds a twenty-first in 1 of 21 cases, before the fit's own margin.</summary>
    public const int DecoyCount = 20;

    /// <summary>
    /// So many of the tilted starts are refined. The best at first sight is not always the best in the end.
    /// </summary>
    private const int StartsRefined = 3;

    /// <summary>Fewer pairs than this can be most of a short list by chance.</summary>
    private const int LeastSeriesLength = 6;

    public double LimitPpm { get; init; } = UsualLimitPpm;

    public double LimitDaltons { get; init; } = UsualLimitDaltons;

    /// <summary>In daltons, how far from a reference its ion is looked for under the usual limits.</summary>
    public static double UsualReachAt(double mz) => Math.Max(UsualLimitDaltons, 1e-6 * UsualLimitPpm * mz);

    /// <summary>The best fit if it beats chance, or else null.</summary>
    public MassScaleFit? Confirm(double[] measured, Work work)
    {
        var fit = FitThoroughly(measured);
        return fit.Beats(0) && fit.Beats(ChanceEvidence(measured, work)) ? fit : null;
    }

    /// <summary>The same within <see cref="WidestLimitPpm"/>, where most of the m/z find their partner.</summary>
    public MassScaleFit? ConfirmFar(double[] measured, Work work)
    {
        var far = new MassScaleSearch(references) { LimitPpm = WidestLimitPpm };
        var fit = far.FitThoroughly(measured);
        var isBelieved = MatchesWhole(fit, measured.Length) && fit.Beats(far.ChanceEvidence(measured, work));
        return isBelieved ? fit : null;
    }

    /// <summary>The most evidence that <see cref="FitThoroughly"/> finds for any decoy.</summary>
    public double ChanceEvidence(double[] measured, Work work)
    {
        var fits = new MassScaleFit[DecoyCount];
        work.For("Testing the mass scale", DecoyCount, i => fits[i] = FitThoroughly(Decoy(measured, i)));
        return ChanceAmong(fits, _ => measured.Length);
    }

    /// <summary>
    /// The most evidence among decoys' fits. A series, such as a polymer's, matches itself whole where a shift comes
    /// near its step. That is no chance, so those fits are left out for as long as they are the fewer.
    /// </summary>
    /// <param name="fits">Of the decoys.</param>
    /// <param name="peakCount">Of the list that each was made from.</param>
    public static double ChanceAmong(MassScaleFit[] fits, Func<int, int> peakCount)
    {
        var byChance = fits.Where((fit, i) => !MatchesWhole(fit, peakCount(i))).ToArray();
        return (2 * byChance.Length > fits.Length ? byChance : fits).Max(fit => fit.Evidence);
    }

    /// <summary>
    /// The m/z moved by an odd number of mass units, from 5 on, with the mass defect of organic ions. They crowd where
    /// real ions do, but are clear of their own isotopes and of relatives that differ by H₂, CH₂, O or an adduct.
    /// </summary>
    public double[] Decoy(ReadOnlySpan<double> measured, int index)
    {
        const double organicMassUnit = 1.0003;
        const int leastUnits = 5;

        // Among proteins the search reaches over several daltons, and would find its way back from a short shift.
        var reach = measured.IsEmpty ? 0 : ReachAt(measured[^1]);
        var oddFactor = 1 + (2 * (int)((reach / leastUnits) + 0.5));
        var sign = index % 2 == 0 ? 1 : -1;
        var shift = sign * oddFactor * (leastUnits + (2 * (index / 2))) * organicMassUnit;
        return [.. measured.ToArray().Select(mz => mz + shift).Where(mz => mz > 0)];
    }

    /// <summary>
    /// Starts from no tilt. That is enough where many of the m/z have a partner, as a pixel's do in its run.
    /// </summary>
    public MassScaleFit FitQuickly(ReadOnlySpan<double> measured) =>
        NewScan(measured) is { } scan ? FitFromLevel(scan) : MassScaleFit.Nothing;

    /// <summary>
    /// Also starts from offsets in daltons and from slopes, which finds a steep error among many wrong pairs.
    /// </summary>
    public MassScaleFit FitThoroughly(ReadOnlySpan<double> measured)
    {
        if (NewScan(measured) is not { } scan)
        {
            return MassScaleFit.Nothing;
        }

        var untilted = FitFromLevel(scan);
        var lowMz = Math.Max(measured[0], references[0]);
        var highMz = Math.Min(measured[^1], references[^1]);
        var starts = TiltedStarts(lowMz, highMz).OrderByDescending(scan.EvidenceAround).Take(StartsRefined).ToList();
        return starts.Select(scan.FitFrom).Prepend(untilted).MaxBy(fit => fit.Evidence)!;
    }

    /// <summary>
    /// Errors that differ between the ends of a range by ever larger amounts, in both shapes and both signs.
    /// </summary>
    private IEnumerable<MassError> TiltedStarts(double lowMz, double highMz)
    {
        // The nearest start leaves at most a sixth of a tilt, which the scan's wider windows then take up.
        const double leastTiltPpm = 6;
        const double step = 1.4;

        var mostTiltPpm = highMz > lowMz ? 1e6 * ReachAt(lowMz) / lowMz : 0;
        for (var tilt = leastTiltPpm; tilt < mostTiltPpm; tilt *= step)
        {
            foreach (var signed in new[] { tilt, -tilt })
            {
                yield return new MassError { SlopePpm = signed / 2, LowMz = lowMz, HighMz = highMz };
                yield return new MassError { OffsetDaltons = 1e-6 * signed / ((1 / lowMz) - (1 / highMz)) };
            }
        }
    }

    private static bool MatchesWhole(MassScaleFit fit, int peakCount) =>
        fit.Pairs.Length >= LeastSeriesLength && 2 * fit.Pairs.Length > peakCount;

    private static MassScaleFit FitFromLevel(PairScan scan)
    {
        MassScaleFit Retried(MassScaleFit fit, MassError? start)
        {
            var second = start is null ? fit : scan.FitFrom(start);
            return second.Evidence > fit.Evidence ? second : fit;
        }

        var first = scan.FitFrom(MassError.None);
        var uncurved = Retried(first, DaltonOffset.InPlaceOfCurve(first));
        return Retried(uncurved, DaltonOffset.TowardsLeftOut(uncurved, scan.Pairs));
    }

    private double ReachAt(double mz) => Math.Max(LimitDaltons, 1e-6 * LimitPpm * mz);

    /// <summary>Null where no m/z has a reference in reach.</summary>
    [MethodImpl(Jit.Optimized)]
    private PairScan? NewScan(ReadOnlySpan<double> measured)
    {
        var pairs = new List<MassPair>(2 * measured.Length);
        var pairsPerPpm = 0.0;
        foreach (var mz in measured)
        {
            var reach = ReachAt(mz);
            var (first, count) = MzSearch.Within(references, mz, reach);
            for (var i = first; i < first + count; i++)
            {
                pairs.Add(new MassPair(mz, references[i]));
            }

            pairsPerPpm += count * mz / (2e6 * reach);
        }

        return pairs.Count == 0 ? null : new PairScan(pairs, pairsPerPpm);
    }
}
