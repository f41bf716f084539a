using System.Runtime.CompilerServices;
using MsiPS.Engine.Evidence.MassScale;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>
/// A sample's peaks as a mixture of listed ions and of others that match only by chance, fitted by
/// expectation-maximisation. It learns which kinds of ion occur, which kinds of peak they are, and the mass scale.
/// </summary>
internal sealed class ListMixture
{
    private readonly IonRates rates;
    private readonly PeakPriors priors;

    /// <summary>For each pair, its ion's odds times the likelihood ratio of its isotope peaks.</summary>
    private readonly double[] weights;

    /// <summary>
    /// For each peak, what turns a pair's weight times its density into odds against an unlisted ion.
    /// </summary>
    private readonly double[] oddsFactors;

    private readonly double[] startingOdds;
    private readonly double[] priorOdds;

    /// <param name="pairs">The peaks and their ions.</param>
    /// <param name="scale">Where the mass scale starts. The fit changes it.</param>
    /// <param name="hasIsotopes">
    /// For each peak, whether an isotope peak of it was found; null where that is unknown.
    /// </param>
    public ListMixture(ListPairs pairs, MatchedScale scale, bool[]? hasIsotopes = null)
    {
        Pairs = pairs;
        Scale = scale;
        rates = new IonRates(pairs.Catalogue, pairs.PeakCount);
        priors = new PeakPriors(scale.Strata, hasIsotopes ?? new bool[pairs.PeakCount]);
        weights = new double[pairs.Ions.Length];
        Odds = new double[pairs.Ions.Length];
        Probabilities = new double[pairs.Ions.Length];
        oddsFactors = new double[pairs.PeakCount];
        startingOdds = new double[pairs.PeakCount];
        priorOdds = new double[pairs.PeakCount];
    }

    public ListPairs Pairs { get; }

    public MatchedScale Scale { get; }

    /// <summary>For each pair, the odds that the peak is that ion and not an unlisted one.</summary>
    public double[] Odds { get; }

    /// <summary>For each pair, the probability that the peak is that ion.</summary>
    public double[] Probabilities { get; }

    /// <summary>
    /// The log likelihood ratio of the peaks' exact m/z and patterns, against chance. The crowding is left out, since a
    /// peak that lies on the lattice of formulas speaks for the mass scale whichever formula it is.
    /// </summary>
    public double Evidence { get; private set; }

    /// <summary>See <see cref="Lists.Crowding"/>.</summary>
    public double Crowding { get; private set; } = Lists.Crowding.Least;

    /// <param name="rounds">Of expectation and maximisation.</param>
    /// <param name="learnsScale">False keeps the mass error and the scatter as they are.</param>
    public ListMixture Fit(int rounds, bool learnsScale)
    {
        Expect();
        for (var round = 0; round < rounds; round++)
        {
            rates.Learn(Pairs.Ions, Probabilities);
            priors.Learn();
            if (learnsScale)
            {
                Scale.Learn(Probabilities);
            }

            Crowding = Lists.Crowding.Measure(Pairs, Scale, Probabilities);
            Expect();
        }

        return this;
    }

    /// <summary>What a pair's odds would be if its ion lay so many ppm lower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OddsAt(int peak, int pair, double shiftPpm)
    {
        var residual = Scale.ResidualPpm(peak, pair) + shiftPpm;
        return Math.Abs(residual) > Scale.TolerancesPpm[peak]
            ? 0
            : oddsFactors[peak] * weights[pair] * MassScatter.Density(residual, Scale.ScalesPpm[peak]);
    }

    [MethodImpl(Jit.Optimized)]
    private void Expect()
    {
        for (var peak = 0; peak < Pairs.PeakCount; peak++)
        {
            Weigh(peak);
        }

        KeepOnePeakOfEachIon();
        Evidence = 0;
        for (var peak = 0; peak < Pairs.PeakCount; peak++)
        {
            if (priorOdds[peak] == 0)
            {
                continue;
            }

            var total = 0.0;
            for (var pair = Pairs.First(peak); pair < Pairs.End(peak); pair++)
            {
                total += Odds[pair];
            }

            for (var pair = Pairs.First(peak); pair < Pairs.End(peak); pair++)
            {
                Probabilities[pair] = Odds[pair] / (1 + total);
            }

            Evidence += Math.Log((1 + (total * Crowding / Lists.Crowding.Least)) / (1 + priorOdds[peak]));
            priors.Observe(peak, startingOdds[peak], priorOdds[peak] / (1 + priorOdds[peak]), total / (1 + total));
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void Weigh(int peak)
    {
        var total = 0.0;
        for (var pair = Pairs.First(peak); pair < Pairs.End(peak); pair++)
        {
            weights[pair] = rates.OddsOf(Pairs.Ions[pair], Probabilities[pair]) * Pairs.PatternRatios[pair];
            total += weights[pair];
        }

        if (total == 0)
        {
            return;
        }

        var ionsPerPpm = total / (2 * Pairs.HalfWidthsPpm[peak]);
        startingOdds[peak] = ionsPerPpm / Pairs.PeaksPerPpm[peak];
        priorOdds[peak] = priors.OddsOf(peak, startingOdds[peak]);
        oddsFactors[peak] = priorOdds[peak] / (ionsPerPpm * Crowding);
        for (var pair = Pairs.First(peak); pair < Pairs.End(peak); pair++)
        {
            Odds[pair] = OddsAt(peak, pair, shiftPpm: 0);
        }
    }

    /// <summary>
    /// An ion gives one peak. Of two that it could be, the taller is preferred, since the other may be its shoulder.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private void KeepOnePeakOfEachIon()
    {
        var claims = new Dictionary<int, (int Pair, double Strength)>();
        for (var peak = 0; peak < Pairs.PeakCount; peak++)
        {
            for (var pair = Pairs.First(peak); pair < Pairs.End(peak); pair++)
            {
                if (Odds[pair] == 0)
                {
                    continue;
                }

                var strength = Odds[pair] * Math.Sqrt(Pairs.Heights[peak]);
                if (claims.TryGetValue(Pairs.Ions[pair], out var earlier))
                {
                    Odds[earlier.Strength >= strength ? pair : earlier.Pair] = 0;
                }

                if (Odds[pair] > 0)
                {
                    claims[Pairs.Ions[pair]] = (pair, strength);
                }
            }
        }
    }
}
