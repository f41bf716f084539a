using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Mass errors that follow Student's t with 4 degrees of freedom, whose tails allow for weak peaks.</summary>
internal readonly record struct MassErrors(double OffsetPpm, double SpreadPpm)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DensityOf(double errorPpm)
    {
        var spreads = (errorPpm - OffsetPpm) / SpreadPpm;
        var core = 1 + (spreads * spreads / 4);
        return 0.375 / (SpreadPpm * core * core * Math.Sqrt(core));
    }
}

/// <summary>Finds the offset and the spread of mass error under which a family's usual clusters are most likely.</summary>
internal static class MassScan
{
    private const int MostComplexity = 1;
    private const int DecoySetCount = 20;
    private const double UsualReachPpm = 300;
    private const double SmallestSpreadPpm = 0.6;
    private const double SpreadStep = 1.5;
    private const double UsualOffsetPpm = 5;
    private const int CellsPerSpread = 2;
    private const int KernelCells = 5 * CellsPerSpread;

    /// <summary>The log-likelihood by which the family must beat every decoy set, each at its own best offset and spread.</summary>
    private const double Margin = 3;

    /// <summary>Null where the family fits no better than its decoys do, so that nothing can be learned from it.</summary>
    public static MassErrors? FamilyErrors(SearchedIons list, ClusterPattern[] patterns, Decoys decoys, double tolerancePpm, Work work)
    {
        var usual = Array.FindAll(patterns, pattern => pattern.Candidate.Complexity <= MostComplexity && list.Range.Contains(pattern.StrongestMz));
        var reachPpm = Math.Clamp(tolerancePpm, UsualReachPpm, 10 * UsualReachPpm);
        var fits = new (MassErrors Errors, double Likelihood)[1 + DecoySetCount];
        work.For("Measuring the mass error", fits.Length, set =>
        {
            var hits = Hits(list, usual, pattern => set == 0 ? 0 : decoys.WholeShift(pattern, set - 1), reachPpm);
            fits[set] = Spreads(reachPpm).Select(spread => BestOffset(hits, spread, reachPpm)).MaxBy(fit => fit.Likelihood);
        });
        return fits[0].Likelihood > fits.Skip(1).Max(fit => fit.Likelihood) + Margin ? fits[0].Errors : null;
    }

    private static IEnumerable<double> Spreads(double reachPpm) =>
        Enumerable.Range(0, 100).Select(step => SmallestSpreadPpm * Math.Pow(SpreadStep, step)).TakeWhile(spread => spread <= reachPpm / 3);

    /// <summary>Each ion within reach of a candidate, weighted by the candidate's prior over the chance of an ion there.</summary>
    private static List<(double ErrorPpm, double Weight)> Hits(
        SearchedIons list, ClusterPattern[] patterns, Func<ClusterPattern, double> shiftOf, double reachPpm)
    {
        var hits = new List<(double, double)>();
        foreach (var pattern in patterns)
        {
            var mz = pattern.StrongestMz + shiftOf(pattern);
            var (first, count) = MzSearch.Within(list.Mz, mz, mz * reachPpm * 1e-6);
            for (var ion = first; ion < first + count; ion++)
            {
                hits.Add((ClusterVerdict.ErrorPpm(list.Mz[ion], mz), FamilyPrior.Usual(pattern.Candidate) / list.DensityAt(ion)));
            }
        }

        return hits;
    }

    [MethodImpl(Jit.Optimized)]
    private static (MassErrors Errors, double Likelihood) BestOffset(List<(double ErrorPpm, double Weight)> hits, double spread, double reachPpm)
    {
        var step = spread / CellsPerSpread;
        var half = (int)(reachPpm / step);
        var likelihoods = new double[(2 * half) + 1];
        foreach (var (error, weight) in hits)
        {
            var centre = (int)Math.Round(error / step);
            for (var cell = Math.Max(-half, centre - KernelCells); cell <= Math.Min(half, centre + KernelCells); cell++)
            {
                likelihoods[half + cell] += Math.Log(1 + (weight * new MassErrors(cell * step, spread).DensityOf(error)));
            }
        }

        // A Cauchy prior on the offset: a large one needs more clusters to vouch for it.
        var scale = Math.Max(UsualOffsetPpm, spread);
        var best = (Errors: new MassErrors(0, spread), Likelihood: double.NegativeInfinity);
        for (var cell = -half; cell <= half; cell++)
        {
            var offset = cell * step;
            var likelihood = likelihoods[half + cell] + Math.Log(spread * scale / ((scale * scale) + (offset * offset)));
            best = likelihood > best.Likelihood ? (new(offset, spread), likelihood) : best;
        }

        return best;
    }
}
