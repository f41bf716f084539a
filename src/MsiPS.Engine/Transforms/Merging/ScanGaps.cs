namespace MsiPS.Engine.Transforms.Merging;

/// <summary>
/// Finds what a sample did not measure, as between two scan windows: a stretch where it has no signal at all, though
/// the other samples have more common ions there than it could lack by chance.
/// </summary>
/// <param name="inputs">On one mass scale.</param>
/// <param name="ions">Those of all inputs, ascending.</param>
/// <param name="work">Threads.</param>
internal sealed class ScanGaps(MergeInput[] inputs, CommonIon[] ions, Work work)
{
    /// <summary>An ion in this share of a sample's pixels is no noise peak.</summary>
    private const double CommonShare = 0.1;

    /// <summary>Ions this close may be one compound's isotope peaks, which come and go together.</summary>
    private const double EnvelopeDaltons = 4;

    /// <summary>
    /// Adducts and relatives also vanish together, so a lack is taken to be at least this likely, however complete the
    /// sample is elsewhere. It then takes seven envelopes to make a gap.
    /// </summary>
    private const double LeastChanceOfLack = 0.25;

    private const double MostPValue = 1e-4;

    /// <summary>Of each input's own ions. Most merges never need them.</summary>
    private readonly double[]?[] frequencies = new double[inputs.Length][];

    public ScanGap[] Find() =>
    [
        .. from input in Enumerable.Range(0, inputs.Length)
           from origin in inputs[input].Origins()
           from stretch in origin.Import?.EmptyStretches ?? []
           where IsGap(input, stretch)
           from sample in origin.Samples
           select new ScanGap(sample, stretch),
    ];

    /// <summary>The samples that have an ion in a gap. The ions that bound a gap were measured.</summary>
    public IEnumerable<string> SamplesMissing(CommonIon ion, ScanGap[] gaps)
    {
        int InputOf(string sample) => Array.FindIndex(inputs, input => input.Samples.Values.Contains(sample));
        return gaps.Where(gap => gap.Stretch.Contains(ion.Mz) && Frequency(InputOf(gap.Sample), ion) == 0)
            .Select(gap => gap.Sample);
    }

    private static List<List<CommonIon>> Envelopes(IEnumerable<CommonIon> ascending)
    {
        var envelopes = new List<List<CommonIon>>();
        foreach (var ion in ascending)
        {
            if (envelopes.Count == 0 || ion.Mz - envelopes[^1][0].Mz > EnvelopeDaltons)
            {
                envelopes.Add([]);
            }

            envelopes[^1].Add(ion);
        }

        return envelopes;
    }

    private static bool BeatsChance(double chanceOfLack, int envelopeCount) =>
        Math.Pow(Math.Max(LeastChanceOfLack, chanceOfLack), envelopeCount) <= MostPValue;

    private bool IsGap(int input, MzRange stretch)
    {
        var inside = Array.FindAll(ions, ion => stretch.Contains(ion.Mz));
        if (!BeatsChance(LeastChanceOfLack, Envelopes(inside).Count))
        {
            return false;
        }

        bool IsLacked(CommonIon ion) => Frequency(input, ion) == 0;
        bool IsCommonElsewhere(CommonIon ion) =>
            Enumerable.Range(0, inputs.Length).Any(other => other != input && Frequency(other, ion) >= CommonShare);

        // A blank lacks most ions everywhere. Laplace's rule of succession gives the chance where there are few.
        var outside = Envelopes(ions.Where(ion => !stretch.Contains(ion.Mz) && IsCommonElsewhere(ion)));
        var chanceOfLack = (outside.Count(envelope => envelope.TrueForAll(IsLacked)) + 1.0) / (outside.Count + 2);
        return BeatsChance(chanceOfLack, Envelopes(inside.Where(IsLacked).Where(IsCommonElsewhere)).Count);
    }

    private double Frequency(int input, CommonIon ion)
    {
        if (!ion.IsOn(input))
        {
            return 0;
        }

        var matrix = inputs[input].Matrix;
        frequencies[input] ??= [.. IonSummaries.Compute(matrix, matrix.AllIons(), work).Select(own => own.Frequency)];
        return frequencies[input]![ion.Members[input]];
    }
}
