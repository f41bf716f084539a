using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.MassScale;

/// <summary>
/// Finds where the residuals of candidate pairs crowd, by a scan statistic (Kulldorff's likelihood ratio). Windows of
/// every width are tried, since the scatter is not known beforehand.
/// </summary>
/// <param name="pairs">Every candidate, right or wrong.</param>
/// <param name="pairsPerPpm">How many would fall into one ppm of residual if they scattered evenly.</param>
internal sealed class PairScan(MassPair[] pairs, double pairsPerPpm)
{
    /// <summary>About the scatter of the best instruments. Narrower windows would only reward rounded m/z.</summary>
    private const double NarrowestPpm = 1;

    /// <summary>A window that chance would fill with more than this share of the pairs singles nothing out.</summary>
    private const double WidestShare = 0.5;

    private const int MostRounds = 8;

    /// <summary>
    /// A rival lies at least this many widths of the fit's window away. Nearer pairs are the fit's tails.
    /// </summary>
    private const double RivalWidths = 2;

    private readonly double[] residuals = new double[pairs.Length];

    /// <summary>The evidence of the best window around an error, as it stands.</summary>
    public double EvidenceAround(MassError error) => WindowAround(error).Evidence;

    /// <summary>Fits the pairs of the best window, then scans again around that fit, for as long as it gains.</summary>
    [MethodImpl(Jit.Optimized)]
    public MassScaleFit FitFrom(MassError start)
    {
        var best = MassScaleFit.Nothing;
        var bestWindow = default(Window);
        var error = start;
        for (var round = 0; round < MostRounds; round++)
        {
            var window = WindowAround(error);
            if (window.Evidence <= bestWindow.Evidence)
            {
                break;
            }

            // The window holds the core of the scatter. The fit also takes its flanks, into which a curve bends.
            var agreeing = OneToOne(window.CentrePpm, reachPpm: 0.75 * window.WidthPpm);
            error = new MassErrorRegression(agreeing).Simplest();
            best = new MassScaleFit(error, agreeing, window.Evidence, 0);
            bestWindow = window;
        }

        return best.Pairs.Length == 0 ? best : best with { RivalEvidence = RivalOf(best.Error, bestWindow.WidthPpm) };
    }

    /// <summary>Leaves the pairs and their residuals in ascending order of the residuals.</summary>
    [MethodImpl(Jit.Optimized)]
    private Window WindowAround(MassError error)
    {
        SortBy(error);
        return BestWindow(residuals, pairsPerPpm);
    }

    [MethodImpl(Jit.Optimized)]
    private void SortBy(MassError error)
    {
        for (var i = 0; i < pairs.Length; i++)
        {
            residuals[i] = pairs[i].ResidualPpm(error);
        }

        Array.Sort(residuals, pairs);
    }

    [MethodImpl(Jit.Optimized)]
    private double RivalOf(MassError error, double widthPpm)
    {
        SortBy(error);
        var others = 0;
        foreach (var residual in residuals)
        {
            if (Math.Abs(residual) > RivalWidths * widthPpm)
            {
                residuals[others++] = residual;
            }
        }

        return BestWindow(residuals.AsSpan(0, others), pairsPerPpm * others / pairs.Length).Evidence;
    }

    /// <summary>The pairs near a residual. Where several share an m/z, the nearest stands for them.</summary>
    [MethodImpl(Jit.Optimized)]
    private MassPair[] OneToOne(double centrePpm, double reachPpm)
    {
        var first = MzSearch.FirstAtLeast(residuals, centrePpm - reachPpm);
        var count = MzSearch.FirstAtLeast(residuals, centrePpm + reachPpm) - first;
        var mz = new double[count];
        var order = new int[count];
        for (var i = 0; i < count; i++)
        {
            mz[i] = pairs[first + i].Mz;
            order[i] = first + i;
        }

        Array.Sort(mz, order);
        var kept = 0;
        foreach (var index in order)
        {
            var previous = kept > 0 ? order[kept - 1] : -1;
            var competes = previous >= 0
                && (pairs[previous].Mz == pairs[index].Mz || pairs[previous].ReferenceMz == pairs[index].ReferenceMz);
            if (!competes)
            {
                order[kept++] = index;
            }
            else if (Math.Abs(residuals[index] - centrePpm) < Math.Abs(residuals[previous] - centrePpm))
            {
                order[kept - 1] = index;
            }
        }

        var chosen = new MassPair[kept];
        for (var i = 0; i < kept; i++)
        {
            chosen[i] = pairs[order[i]];
        }

        return chosen;
    }

    [MethodImpl(Jit.Optimized)]
    private static Window BestWindow(ReadOnlySpan<double> ascending, double pairsPerPpm)
    {
        var best = default(Window);
        var total = ascending.Length;
        var most = 0;
        for (var width = NarrowestPpm; most < total && width * pairsPerPpm <= WidestShare * total; width *= 2)
        {
            var mostFirst = 0;
            most = 0;
            for (int first = 0, last = 0; last < total; last++)
            {
                while (ascending[last] - ascending[first] > width)
                {
                    first++;
                }

                if (last - first + 1 > most)
                {
                    most = last - first + 1;
                    mostFirst = first;
                }
            }

            var evidence = LogLikelihoodRatio(most, width * pairsPerPpm, total);
            if (evidence > best.Evidence)
            {
                var centre = (ascending[mostFirst] + ascending[mostFirst + most - 1]) / 2;
                best = new Window(centre, width, evidence);
            }
        }

        return best;
    }

    /// <summary>The first pair is free, since a window can be laid over any pair.</summary>
    private static double LogLikelihoodRatio(int inside, double expected, int total)
    {
        double others = inside - 1;
        if (others <= expected)
        {
            return 0;
        }

        double outside = total - inside;
        var outsideTerm = outside > 0 ? outside * Math.Log(outside / (total - 1 - expected)) : 0;
        return (others * Math.Log(others / expected)) + outsideTerm;
    }

    private readonly record struct Window(double CentrePpm, double WidthPpm, double Evidence);
}
