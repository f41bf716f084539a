namespace MsiPS.Engine.Evidence.Lists;

/// <summary>
/// The odds that a peak is some listed ion, before its exact m/z is looked at. They start from the density of likely
/// ions over that of peaks, and a logistic regression corrects them by the peak's height, by whether it has isotope
/// peaks, and by their own size. So only matches beyond chance can raise them, however dense a list is.
/// </summary>
internal sealed class PeakPriors
{
    /// <summary>No peak is named for where it lies alone: its exact m/z or its pattern must speak too.</summary>
    private const double MostOdds = 4;

    /// <summary>Starting odds are grouped in steps of this factor, from <see cref="LeastGroupedOdds"/> up.</summary>
    private const double OddsStep = 4;
    private const double LeastGroupedOdds = 1.0 / 64;
    private const int OddsGroupCount = 5;

    /// <summary>Three corrections move at once, so each takes this share of Newton's step.</summary>
    private const double Damping = 0.6;

    private readonly int[] strata;
    private readonly bool[] hasIsotopes;
    private readonly Correction[] byStratum;
    private readonly Correction[] byIsotopes = [new(), new()];
    private readonly Correction[] byOdds = [.. Enumerable.Range(0, OddsGroupCount).Select(_ => new Correction())];

    /// <param name="strata">For each peak, its group by height.</param>
    /// <param name="hasIsotopes">For each peak, whether an isotope peak of it was found.</param>
    public PeakPriors(int[] strata, bool[] hasIsotopes)
    {
        this.strata = strata;
        this.hasIsotopes = hasIsotopes;
        byStratum = [.. Enumerable.Range(0, strata.DefaultIfEmpty().Max() + 1).Select(_ => new Correction())];
    }

    public double OddsOf(int peak, double startingOdds)
    {
        var logFactor = byStratum[strata[peak]].Log + ByIsotopes(peak).Log + ByOdds(startingOdds).Log;
        return Math.Min(MostOdds, startingOdds * Math.Exp(logFactor));
    }

    /// <summary>Notes what a peak's exact m/z has made of its prior probability.</summary>
    public void Observe(int peak, double startingOdds, double prior, double posterior)
    {
        byStratum[strata[peak]].Add(prior, posterior);
        ByIsotopes(peak).Add(prior, posterior);
        ByOdds(startingOdds).Add(prior, posterior);
    }

    /// <summary>Moves the corrections by what has been observed since the last time.</summary>
    public void Learn()
    {
        foreach (var correction in byStratum.Concat(byIsotopes).Concat(byOdds))
        {
            correction.Step();
        }
    }

    private Correction ByIsotopes(int peak) => byIsotopes[hasIsotopes[peak] ? 1 : 0];

    private Correction ByOdds(double odds) =>
        byOdds[(int)Math.Clamp(Math.Log(odds / LeastGroupedOdds, OddsStep), 0, OddsGroupCount - 1)];

    /// <summary>A term of the log odds, with a standard normal prior.</summary>
    private sealed class Correction
    {
        private double gradient;
        private double curvature;

        public double Log { get; private set; }

        public void Add(double prior, double posterior)
        {
            gradient += posterior - prior;
            curvature += Math.Max(prior * (1 - prior), Math.Abs(posterior - prior) / 2);
        }

        public void Step()
        {
            Log += Damping * (gradient - Log) / (curvature + 1);
            gradient = 0;
            curvature = 0;
        }
    }
}
