using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Mass errors that follow Student's t with 4 degrees of freedom, whose tails allow for weak peaks.</summary>
internal readonly record struct MassErrors(double OffsetPpm, double SpreadPpm)
{
    /// <summary>3/8 · (1 + t²/4)^(−5/2), for each ppm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DensityOf(double errorPpm)
    {
        var t = (errorPpm - OffsetPpm) / SpreadPpm;
        var kernel = 1 + (t * t / 4);
        return 0.375 / (SpreadPpm * kernel * kernel * Math.Sqrt(kernel));
    }
}

/// <summary>
/// Finds the offset and the spread of mass error under which a family's usual clusters are likeliest.
/// </summary>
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

    /// <summary>The log-likelihood by which the family must beat every decoy set, each at its own best fit.</summary>
    private const double Margin = 3;

    /// <summary>Null where the family fits no better than its decoys do, so that it teaches nothing.</summary>
    public static MassErrors? FamilyErrors(
        SearchedIons ions, ClusterPattern[] patterns, Decoys decoys, double tolerancePpm, Work work)
    {
        var usual = Array.FindAll(patterns, pattern =>
            pattern.Candidate.Complexity <= MostComplexity && ions.Range.Contains(pattern.StrongestMz));
        var reachPpm = Math.Clamp(tolerancePpm, UsualReachPpm, 10 * UsualReachPpm);

        // The first fit is the family's own.
        var fits = new Fit[1 + DecoySetCount];
        work.For("Measuring the mass error", fits.Length, set =>
        {
            var hits = Hits(ions, usual, pattern => set == 0 ? 0 : decoys.WholeShift(pattern, set - 1), reachPpm);
            var fitOfEachSpread = Spreads(reachPpm).Select(spread => BestOffset(hits, spread, reachPpm));
            fits[set] = fitOfEachSpread.MaxBy(fit => fit.LogLikelihood);
        });

        var bestOfDecoys = fits.Skip(1).Max(fit => fit.LogLikelihood);
        return fits[0].LogLikelihood > bestOfDecoys + Margin ? fits[0].Errors : null;
    }

    private static IEnumerable<double> Spreads(double reachPpm) =>
        Enumerable.Range(0, 100)
            .Select(step => SmallestSpreadPpm * Math.Pow(SpreadStep, step))
            .TakeWhile(spread => spread <= reachPpm / 3);

    /// <summary>Each ion in reach of a candidate, weighted by its prior over the background peak density.</summary>
    private static List<Hit> Hits(
        SearchedIons ions, ClusterPattern[] patterns, Func<ClusterPattern, double> shiftOf, double reachPpm)
    {
        var hits = new List<Hit>();
        foreach (var pattern in patterns)
        {
            var mz = pattern.StrongestMz + shiftOf(pattern);
            var (first, count) = MzSearch.Within(ions.Mz, mz, mz * reachPpm * 1e-6);
            for (var ion = first; ion < first + count; ion++)
            {
                var weight = FamilyPrior.BaseRate(pattern.Candidate) / ions.DensityAt(ion);
                hits.Add(new Hit(ClusterVerdict.ErrorPpm(ions.Mz[ion], mz), weight));
            }
        }

        return hits;
    }

    [MethodImpl(Jit.Optimized)]
    private static Fit BestOffset(List<Hit> hits, double spread, double reachPpm)
    {
        var step = spread / CellsPerSpread;
        var half = (int)(reachPpm / step);
        var logLikelihoods = new double[(2 * half) + 1];
        foreach (var (errorPpm, weight) in hits)
        {
            var centre = (int)Math.Round(errorPpm / step);
            var lastCell = Math.Min(half, centre + KernelCells);
            for (var cell = Math.Max(-half, centre - KernelCells); cell <= lastCell; cell++)
            {
                var density = new MassErrors(cell * step, spread).DensityOf(errorPpm);
                logLikelihoods[half + cell] += Math.Log(1 + (weight * density));
            }
        }

        // A Cauchy prior on the offset: a large one needs more clusters to support it.
        var scale = Math.Max(UsualOffsetPpm, spread);
        var best = new Fit(new MassErrors(0, spread), double.NegativeInfinity);
        for (var cell = -half; cell <= half; cell++)
        {
            var offset = cell * step;
            var logPrior = Math.Log(spread * scale / ((scale * scale) + (offset * offset)));
            var logLikelihood = logLikelihoods[half + cell] + logPrior;
            if (logLikelihood > best.LogLikelihood)
            {
                best = new Fit(new MassErrors(offset, spread), logLikelihood);
            }
        }

        return best;
    }

    private readonly record struct Hit(double ErrorPpm, double Weight);

    private readonly record struct Fit(MassErrors Errors, double LogLikelihood);
}
