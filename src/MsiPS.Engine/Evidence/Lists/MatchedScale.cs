using System.Runtime.CompilerServices;
using MsiPS.Engine.Evidence.MassScale;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>
/// The mass error and the scatter about it, as the probable pairs show them. Weak peaks scatter further, so the peaks
/// are taken in strata by height.
/// </summary>
internal sealed class MatchedScale
{
    /// <summary>The strongest peaks. Each later stratum reaches three times as far down the ranks.</summary>
    private const int FirstStratumSize = 100;
    private const int StratumGrowth = 3;

    /// <summary>A stratum is taken to scatter as the stronger one does, with the weight of so many matches.</summary>
    private const double MatchesAssumedOfStratum = 5;

    /// <summary>A window must be so many scales wide to tell matches from their surroundings.</summary>
    private const double LeastScalesInWindow = 7;

    /// <summary>Least squares would give a pair that lies further out too much say.</summary>
    private const double FittedScales = 3;

    private readonly ListPairs pairs;
    private readonly MassAccuracy accuracy;
    private readonly double[] scatterOfStratum;
    private readonly double[] errorsPpm;
    private readonly double mostScatterPpm;

    public MatchedScale(ListPairs pairs, MassAccuracy accuracy, MassError error, double scatterPpm)
    {
        this.pairs = pairs;
        this.accuracy = accuracy;
        Error = error;
        Strata = Stratify(pairs.Heights);
        scatterOfStratum = new double[Strata.DefaultIfEmpty().Max() + 1];
        Array.Fill(scatterOfStratum, scatterPpm);
        mostScatterPpm = pairs.Mz
            .Select((mz, peak) => accuracy.ScalePpm(mz, pairs.HalfWidthsPpm[peak] / LeastScalesInWindow))
            .DefaultIfEmpty(scatterPpm)
            .Min();
        errorsPpm = new double[pairs.PeakCount];
        ScalesPpm = new double[pairs.PeakCount];
        TolerancesPpm = new double[pairs.PeakCount];
        Apply();
    }

    public MassError Error { get; private set; }

    /// <summary>That of the strongest peaks, as <see cref="MassScatter"/> takes it, and without rounding.</summary>
    public double ScatterPpm => scatterOfStratum[0];

    /// <summary>The pairs that the error was fitted to, by rising m/z.</summary>
    public MassPair[] Calibrants { get; private set; } = [];

    /// <summary>For each peak, from 0 for the strongest.</summary>
    public int[] Strata { get; }

    /// <summary>For each peak.</summary>
    public double[] ScalesPpm { get; }

    public double[] TolerancesPpm { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ResidualPpm(int peak, int pair) => pairs.Ppm[pair] - errorsPpm[peak];

    /// <summary>Takes each pair's probability of being right.</summary>
    public void Learn(double[] probabilities)
    {
        Calibrants = LikelyPairs(probabilities);
        if (Calibrants.Length >= MassScaleFit.LeastPairs)
        {
            Error = new MassErrorRegression(Calibrants).Simplest();
            Apply();
        }

        LearnScatter(probabilities);
        Apply();
    }

    private static int[] Stratify(double[] heights)
    {
        var strata = new int[heights.Length];
        var stratum = 0;
        var end = FirstStratumSize;
        var rank = 0;
        foreach (var peak in Enumerable.Range(0, heights.Length).OrderByDescending(peak => heights[peak]))
        {
            if (rank++ == end)
            {
                stratum++;
                end *= StratumGrowth;
            }

            strata[peak] = stratum;
        }

        return strata;
    }

    /// <summary>The likeliest ion of each peak that is likelier listed than not.</summary>
    [MethodImpl(Jit.Optimized)]
    private MassPair[] LikelyPairs(double[] probabilities)
    {
        var likely = new List<MassPair>();
        for (var peak = 0; peak < pairs.PeakCount; peak++)
        {
            var total = 0.0;
            var best = pairs.First(peak);
            for (var pair = best; pair < pairs.End(peak); pair++)
            {
                total += probabilities[pair];
                best = probabilities[pair] > probabilities[best] ? pair : best;
            }

            if (total > 0.5 && Math.Abs(ResidualPpm(peak, best)) <= FittedScales * ScalesPpm[peak])
            {
                likely.Add(new MassPair(pairs.Mz[peak], pairs.IonOf(best).Mz));
            }
        }

        return [.. likely];
    }

    [MethodImpl(Jit.Optimized)]
    private void LearnScatter(double[] probabilities)
    {
        var squares = new double[scatterOfStratum.Length];
        var counts = new double[scatterOfStratum.Length];
        for (var peak = 0; peak < pairs.PeakCount; peak++)
        {
            // In units of the peak's own scale, which holds its rounding too.
            for (var pair = pairs.First(peak); pair < pairs.End(peak); pair++)
            {
                var residual = ResidualPpm(peak, pair) / ScalesPpm[peak];
                squares[Strata[peak]] += probabilities[pair] * MassScatter.WeightedSquare(residual, 1);
                counts[Strata[peak]] += probabilities[pair];
            }
        }

        // The terms of the error have used up some of the pairs, and one more keeps a lone pair from showing none.
        var freedom = Math.Max(0, counts[0] - Error.TermCount);
        scatterOfStratum[0] = Bounded(ScatterPpm * Math.Sqrt((squares[0] + 1) / (freedom + 1)), MassScatter.LeastPpm);
        for (var stratum = 1; stratum < scatterOfStratum.Length; stratum++)
        {
            var stronger = scatterOfStratum[stratum - 1];
            var own = squares[stratum] * scatterOfStratum[stratum] * scatterOfStratum[stratum];
            var assumed = MatchesAssumedOfStratum * stronger * stronger;
            var variance = (own + assumed) / (counts[stratum] + MatchesAssumedOfStratum);
            scatterOfStratum[stratum] = Bounded(Math.Sqrt(variance), stronger);
        }
    }

    private double Bounded(double scatterPpm, double leastPpm) =>
        Math.Max(leastPpm, Math.Min(scatterPpm, mostScatterPpm));

    private void Apply()
    {
        for (var peak = 0; peak < pairs.PeakCount; peak++)
        {
            var mz = pairs.Mz[peak];
            var scatterPpm = scatterOfStratum[Strata[peak]];
            errorsPpm[peak] = Error.PpmAt(mz);
            ScalesPpm[peak] = accuracy.ScalePpm(mz, scatterPpm);
            TolerancesPpm[peak] = accuracy.TolerancePpm(mz, scatterPpm);
        }
    }
}
