using System.Runtime.CompilerServices;
using MsiPS.Engine.Evidence.MassScale;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>A mass scale from which a fit may start.</summary>
internal readonly record struct RoughScale(MassError Error, double ScatterPpm, double Score);

/// <summary>A measured m/z, the error that would put it on a known ion, and what that would be worth.</summary>
internal readonly record struct ScaleVote(double Mz, double Ppm, double Gain);

/// <summary>
/// Proposes mass errors for a list of known ions, by a Hough transform: for each shape of error and each width of
/// window, every pair votes for the offset that it needs, by what it would add to the evidence.
/// </summary>
internal static class RoughScales
{
    /// <summary>A window is about this many scales of the scatter wide.</summary>
    private const double ScalesPerWindow = 3;

    /// <summary>Beyond the 0.1 Da that are looked for at m/z 100.</summary>
    private const double MostOffsetPpm = 1200;

    /// <summary>Smaller votes change no ranking, and are the most.</summary>
    private const double LeastVote = 0.03;

    /// <summary>What a slope or a bow must gain: the vote of the one pair that it can always catch.</summary>
    private const double CostOfTerm = 2;

    /// <summary>From an Orbitrap's scatter to a poor time of flight's.</summary>
    private static readonly double[] WindowsPpm = [2, 6, 18, 54];

    /// <summary>For a matrix's clusters.</summary>
    public static List<RoughScale> Propose(ClusterPairs pairs)
    {
        if (pairs.All.Length == 0)
        {
            return [];
        }

        return Propose(pairs.All.Min(pair => pair.Masses.Mz), pairs.All.Max(pair => pair.Masses.Mz), VotesFor);

        ScaleVote[] VotesFor(double windowPpm) =>
        [
            .. pairs.All
                .Select(pair => new ScaleVote(pair.Masses.Mz, pair.Masses.Ppm, Gain(pair, windowPpm)))
                .Where(vote => vote.Gain >= LeastVote),
        ];

        double Gain(ClusterPair pair, double windowPpm) =>
            Math.Log(1 + (pairs.Lattice.BaseRates[pair.Cluster] * pair.RarityPpm / windowPpm));
    }

    /// <summary>For each width of window, the best plain offset and the best of each other shape.</summary>
    /// <param name="lowMz">The least m/z that votes.</param>
    /// <param name="highMz">The greatest.</param>
    /// <param name="votesFor">The votes for a window of so many ppm.</param>
    public static List<RoughScale> Propose(double lowMz, double highMz, Func<double, ScaleVote[]> votesFor)
    {
        var proposals = new List<RoughScale>();
        foreach (var windowPpm in WindowsPpm)
        {
            var votes = votesFor(windowPpm);
            var bins = new double[(int)(4 * MostOffsetPpm / windowPpm) + 2];
            var bestOfEachForm = Shapes(lowMz, highMz, windowPpm)
                .Select(shape => BestOffset(shape, votes, windowPpm, bins))
                .GroupBy(scale => (scale.Error.OffsetDaltons != 0, IsCurved(scale.Error)))
                .Select(form => form.MaxBy(scale => scale.Score));
            proposals.AddRange(bestOfEachForm);
        }

        return proposals;
    }

    private static bool IsCurved(MassError error) => error.SlopePpm != 0 || error.BowPpm != 0;

    /// <summary>
    /// Errors without an offset. A narrow window goes only with a small one, as it does in instruments.
    /// </summary>
    private static IEnumerable<MassError> Shapes(double lowMz, double highMz, double windowPpm)
    {
        yield return MassError.None;
        if (highMz <= lowMz)
        {
            yield break;
        }

        double[] bowsInWindows = [0, -1.5, 1.5, -4, 4];
        var level = new MassError { LowMz = lowMz, HighMz = highMz };
        var daltonsPerTilt = 1e-6 / ((1 / lowMz) - (1 / highMz));
        foreach (var tiltPpm in Tilts(windowPpm))
        {
            foreach (var bow in bowsInWindows.Where(bow => bow != 0 || tiltPpm != 0))
            {
                yield return level with { SlopePpm = tiltPpm / 2, BowPpm = bow * windowPpm };
            }

            var daltons = tiltPpm * daltonsPerTilt;
            if (daltons != 0 && Math.Abs(daltons) <= 2 * MassScaleSearch.UsualLimitDaltons)
            {
                yield return new MassError { OffsetDaltons = daltons };
            }
        }
    }

    /// <summary>Differences between the ends of the range, a window apart, and further apart as they grow.</summary>
    private static IEnumerable<double> Tilts(double windowPpm)
    {
        const double mostWindows = 40;
        const double growth = 0.1;

        yield return 0;
        for (var windows = 1.0; windows <= mostWindows; windows += Math.Max(1, growth * windows))
        {
            if (windows * windowPpm <= MostOffsetPpm)
            {
                yield return windows * windowPpm;
                yield return -windows * windowPpm;
            }
        }
    }

    /// <summary>A window is two neighbouring bins.</summary>
    [MethodImpl(Jit.Optimized)]
    private static RoughScale BestOffset(MassError shape, ScaleVote[] votes, double windowPpm, double[] bins)
    {
        var binPpm = windowPpm / 2;
        Array.Clear(bins);
        foreach (var vote in votes)
        {
            var place = (vote.Ppm - shape.PpmAt(vote.Mz) + MostOffsetPpm) / binPpm;
            if (place >= 0 && place < bins.Length)
            {
                bins[(int)place] += vote.Gain;
            }
        }

        var bestScore = double.NegativeInfinity;
        var bestOffsetPpm = 0.0;
        for (var bin = 1; bin < bins.Length; bin++)
        {
            var total = bins[bin - 1] + bins[bin];
            if (total <= bestScore)
            {
                continue;
            }

            var offsetPpm = (bin * binPpm) - MostOffsetPpm;
            var score = total - Math.Log(1 + (Math.Abs(offsetPpm) / windowPpm));
            if (score > bestScore)
            {
                bestScore = score;
                bestOffsetPpm = offsetPpm;
            }
        }

        var error = shape with { OffsetPpm = bestOffsetPpm };
        return new RoughScale(error, windowPpm / ScalesPerWindow, bestScore - (CostOfTerm * shape.TermCount));
    }
}
