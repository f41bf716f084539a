namespace MsiPS.Engine.KeyIons;

/// <summary>For every ion and every ordered pair of regions, why the pixels show it to be up, if they do.</summary>
internal sealed class PixelCalls
{
    /// <summary>
    /// The false discovery rate among all comparisons. It is also the most that pure noise gives any call, and an
    /// unattended run should hardly ever do that.
    /// </summary>
    private const double MostChanceQValue = 0.01;

    /// <summary>
    /// Between regions that are known to differ, the percentiles already limit the number of calls. Such a call need
    /// only be significant by itself.
    /// </summary>
    private const double MostChanceByItself = 0.05;

    private readonly RegionComparisons comparisons;
    private readonly PercentileRule percentiles;
    private readonly KeyIonOptions options;

    /// <summary>By ion, and then by <see cref="Place"/>. Bytes, since there may be tens of millions.</summary>
    private readonly byte[][] evidenceOfIon;

    public PixelCalls(RegionComparisons comparisons, KeyIonOptions options, Work work)
    {
        this.comparisons = comparisons;
        this.options = options;
        percentiles = new PercentileRule(comparisons, options, work);
        evidenceOfIon = new byte[comparisons.IonCount][];

        var candidatesOfIon = new List<Candidate>[comparisons.IonCount];
        work.For("Weighing evidence", comparisons.IonCount, ion => candidatesOfIon[ion] = Judge(ion));
        if (options.Rule == KeyIonRule.Evidence)
        {
            WithdrawChanceCalls([.. candidatesOfIon.SelectMany(candidates => candidates)]);
            work.Record("CallsWithinChance", WithdrawnCount);
        }
    }

    public KeyIonCutoffs Cutoffs => percentiles.Cutoffs with { Rule = options.Rule };

    /// <summary>The calls that passed a cut-off, but that shuffled pixels would give too.</summary>
    public int WithdrawnCount { get; private set; }

    public KeyIonEvidence EvidenceOfUp(int ion, int region, int versus) =>
        (KeyIonEvidence)evidenceOfIon[ion][Place(region, versus)];

    private int Place(int region, int versus) => (region * comparisons.RegionCount) + versus;

    private int UnorderedPlace(int place) =>
        Math.Min(place, Place(region: place % comparisons.RegionCount, versus: place / comparisons.RegionCount));

    /// <summary>Makes an ion's calls, and gives those that have yet to beat chance.</summary>
    private List<Candidate> Judge(int ion)
    {
        var candidates = new List<Candidate>();
        evidenceOfIon[ion] = new byte[comparisons.RegionCount * comparisons.RegionCount];
        for (var region = 1; region < comparisons.RegionCount; region++)
        {
            for (var versus = 0; versus < region; versus++)
            {
                var comparison = comparisons.Pair(ion, region, versus);
                JudgeUp(comparison, Place(region, versus));
                JudgeUp(comparison.Reversed, Place(versus, region));
            }
        }

        return candidates;

        void JudgeUp(in Comparison comparison, int place)
        {
            var evidence = percentiles.EvidenceOfUp(comparison);
            if (options.Rule == KeyIonRule.Evidence)
            {
                if (evidence == KeyIonEvidence.None && LargeEffect.IsUp(comparison, options))
                {
                    evidence = KeyIonEvidence.Effect;
                }

                if (evidence != KeyIonEvidence.None)
                {
                    candidates.Add(new Candidate(ion, place, ShuffleChance.OfUp(comparison)));
                }
            }

            evidenceOfIon[ion][place] = (byte)evidence;
        }
    }

    private void WithdrawChanceCalls(Candidate[] candidates)
    {
        var orderedComparisons = 2.0 * comparisons.PairCount * comparisons.IonCount;
        var chances = Array.ConvertAll(candidates, candidate => candidate.Chance);
        var qValues = BenjaminiHochberg.QValues(chances, orderedComparisons);
        var differingPairs = candidates.Where((_, i) => qValues[i] <= MostChanceQValue)
            .Select(candidate => UnorderedPlace(candidate.Place))
            .ToHashSet();

        bool StandsByItself(Candidate candidate) => candidate.Chance <= MostChanceByItself
            && evidenceOfIon[candidate.Ion][candidate.Place] != (byte)KeyIonEvidence.Effect
            && differingPairs.Contains(UnorderedPlace(candidate.Place));

        foreach (var candidate in candidates.Where((each, i) => qValues[i] > MostChanceQValue && !StandsByItself(each)))
        {
            evidenceOfIon[candidate.Ion][candidate.Place] = (byte)KeyIonEvidence.None;
            WithdrawnCount++;
        }
    }

    private readonly record struct Candidate(int Ion, int Place, double Chance);
}
