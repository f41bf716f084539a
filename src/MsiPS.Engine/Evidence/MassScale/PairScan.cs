using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.MassScale;

/// <summary>
/// Finds where the residuals of candidate pairs crowd, by a scan statistic (Kulldorff's likelihood ratio). Windows of
/// every width are tried, since the scatter is not known beforehand. A measured m/z counts once in a window, however
/// many partners it has there.
/// </summary>
internal sealed class PairScan
{
    /// <summary>About the scatter of the best instruments. Narrower windows would only reward rounded m/z.</summary>
    private const double NarrowestPpm = 1;

    /// <summary>A window that chance would fill with more than this share of the m/z singles nothing out.</summary>
    private const double WidestShare = 0.5;

    private const int MostRounds = 8;

    /// <summary>
    /// A window holds the core of the scatter. A fit also takes its flanks, into which a curve bends.
    /// </summary>
    private const double FittedWidths = 0.75;

    /// <summary>
    /// A rival lies at least so many of the fit's window widths away. Nearer pairs are the fit's tails.
    /// </summary>
    private const double RivalWidths = 2;

    /// <summary>From the median miss. For a normal scatter that is over five standard deviations.</summary>
    private const double StrayQuartileRanges = 4;

    private readonly List<MassPair> pairs;
    private readonly double pairsPerPpm;

    /// <summary>For each pair, the number of its measured m/z.</summary>
    private readonly int[] peakOf;
    private readonly int peakCount;

    /// <summary>The residuals of the last scan, ascending, and the pair of each.</summary>
    private readonly double[] residuals;
    private readonly int[] order;

    /// <summary>For each measured m/z, its pairs in the window at hand.</summary>
    private readonly int[] pairsInWindow;

    /// <param name="pairs">Every candidate, right or wrong, by ascending m/z. At least one.</param>
    /// <param name="pairsPerPpm">How many would fall into one ppm of residual if they scattered evenly.</param>
    [MethodImpl(Jit.Optimized)]
    public PairScan(List<MassPair> pairs, double pairsPerPpm)
    {
        this.pairs = pairs;
        this.pairsPerPpm = pairsPerPpm;
        peakOf = new int[pairs.Count];
        for (var i = 1; i < pairs.Count; i++)
        {
            peakOf[i] = peakOf[i - 1] + (pairs[i].Mz == pairs[i - 1].Mz ? 0 : 1);
        }

        peakCount = peakOf[^1] + 1;
        pairsInWindow = new int[peakCount];
        residuals = new double[pairs.Count];
        order = new int[pairs.Count];
    }

    /// <summary>Every candidate, by ascending m/z.</summary>
    public List<MassPair> Pairs => pairs;

    /// <summary>The evidence of the best window around an error, as it stands.</summary>
    public double EvidenceAround(MassError error) => WindowAround(error).Evidence;

    /// <summary>Fits the pairs of the best window, then scans again around that fit, for as long as it gains.</summary>
    [MethodImpl(Jit.Optimized)]
    public MassScaleFit FitFrom(MassError start)
    {
        var fitted = default(Window);
        var next = WindowAround(start);
        var error = start;
        MassPair[] agreeing = [];
        for (var round = 0; round < MostRounds && next.Evidence > fitted.Evidence; round++)
        {
            fitted = next;
            agreeing = PairsIn(fitted);
            error = new MassErrorRegression(agreeing).Simplest();
            next = WindowAround(error);
        }

        if (agreeing.Length == 0)
        {
            return MassScaleFit.Nothing;
        }

        var core = WithoutStrays(agreeing, error);
        if (core.Length < agreeing.Length && core.Length >= MassScaleFit.LeastPairs)
        {
            agreeing = core;
            error = new MassErrorRegression(core).Simplest();
            WindowAround(error);
        }

        return new MassScaleFit(error, agreeing, fitted.Evidence, RivalEvidence(fitted.WidthPpm));
    }

    /// <summary>Among few pairs, one that chance put into the window can hide the error that the others show.</summary>
    [MethodImpl(Jit.Optimized)]
    private static MassPair[] WithoutStrays(MassPair[] agreeing, MassError error)
    {
        var misses = Array.ConvertAll(agreeing, pair => pair.ResidualPpm(error));
        Array.Sort(misses);
        var middle = misses[misses.Length / 2];
        var quartileRange = misses[3 * misses.Length / 4] - misses[misses.Length / 4];
        var reach = StrayQuartileRanges * Math.Max(quartileRange, NarrowestPpm);
        return Array.FindAll(agreeing, pair => Math.Abs(pair.ResidualPpm(error) - middle) <= reach);
    }

    [MethodImpl(Jit.Optimized)]
    private Window WindowAround(MassError error)
    {
        for (var i = 0; i < residuals.Length; i++)
        {
            residuals[i] = pairs[i].ResidualPpm(error);
            order[i] = i;
        }

        Array.Sort(residuals, order);
        return BestWindow(0, residuals.Length);
    }

    /// <summary>The best window to either side of the fit that was scanned last.</summary>
    private double RivalEvidence(double widthPpm)
    {
        var below = BestWindow(0, MzSearch.FirstAtLeast(residuals, -RivalWidths * widthPpm));
        var above = BestWindow(MzSearch.FirstAtLeast(residuals, RivalWidths * widthPpm), residuals.Length);
        return Math.Max(below.Evidence, above.Evidence);
    }

    /// <summary>By ascending m/z. Where several share an m/z or a reference, the nearest stands for them.</summary>
    [MethodImpl(Jit.Optimized)]
    private MassPair[] PairsIn(Window window)
    {
        var first = MzSearch.FirstAtLeast(residuals, window.CentrePpm - (FittedWidths * window.WidthPpm));
        var end = MzSearch.FirstAtLeast(residuals, window.CentrePpm + (FittedWidths * window.WidthPpm));
        var distances = new double[pairs.Count];
        Array.Fill(distances, double.NaN);
        for (var i = first; i < end; i++)
        {
            distances[order[i]] = Math.Abs(residuals[i] - window.CentrePpm);
        }

        var chosen = new MassPair[end - first];
        var count = 0;
        var lastDistance = 0.0;
        for (var i = 0; i < distances.Length; i++)
        {
            if (double.IsNaN(distances[i]))
            {
                continue;
            }

            var competes = count > 0
                && (chosen[count - 1].Mz == pairs[i].Mz || chosen[count - 1].ReferenceMz == pairs[i].ReferenceMz);
            if (!competes || distances[i] < lastDistance)
            {
                count += competes ? 0 : 1;
                chosen[count - 1] = pairs[i];
                lastDistance = distances[i];
            }
        }

        Array.Resize(ref chosen, count);
        return chosen;
    }

    /// <summary>Among the residuals from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    [MethodImpl(Jit.Optimized)]
    private Window BestWindow(int start, int end)
    {
        var best = default(Window);
        var mostPossible = Math.Min(peakCount, end - start);
        for (var width = NarrowestPpm; width * pairsPerPpm <= WidestShare * peakCount; width *= 2)
        {
            if (LogLikelihoodRatio(mostPossible, width) <= best.Evidence)
            {
                break;
            }

            var window = FullestWindow(start, end, width);
            if (window.Evidence > best.Evidence)
            {
                best = window;
            }
        }

        return best;
    }

    [MethodImpl(Jit.Optimized)]
    private Window FullestWindow(int start, int end, double widthPpm)
    {
        Array.Clear(pairsInWindow);
        var inside = 0;
        var most = 0;
        var centre = 0.0;
        for (int first = start, last = start; last < end; last++)
        {
            inside += pairsInWindow[peakOf[order[last]]]++ == 0 ? 1 : 0;
            for (; residuals[last] - residuals[first] > widthPpm; first++)
            {
                inside -= --pairsInWindow[peakOf[order[first]]] == 0 ? 1 : 0;
            }

            if (inside > most)
            {
                most = inside;
                centre = (residuals[first] + residuals[last]) / 2;
            }
        }

        return new Window(centre, widthPpm, LogLikelihoodRatio(most, widthPpm));
    }

    /// <summary>Binomial. The first m/z is free, since a window can be laid over any pair.</summary>
    private double LogLikelihoodRatio(int inside, double widthPpm)
    {
        var expected = widthPpm * pairsPerPpm;
        double others = inside - 1;
        if (others <= expected)
        {
            return 0;
        }

        double outside = peakCount - inside;
        var outsideTerm = outside > 0 ? outside * Math.Log(outside / (peakCount - 1 - expected)) : 0;
        return (others * Math.Log(others / expected)) + outsideTerm;
    }

    private readonly record struct Window(double CentrePpm, double WidthPpm, double Evidence);
}
