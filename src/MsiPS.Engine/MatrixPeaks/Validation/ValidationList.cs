using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks.Validation;

/// <summary>Formulas whose clusters should be in the data, and formulas whose clusters should not.</summary>
/// <param name="Name">Stands in messages.</param>
/// <param name="Entries">At least one of each class.</param>
internal sealed record ValidationList(string Name, IReadOnlyList<ValidationList.Entry> Entries)
{
    /// <summary>Ag₆₀ lies near m/z 6,470, so that in practice the measured range ends the built-in series.</summary>
    private const int LargestSilverCluster = 60;

    private static readonly string[] AbsentWithSilver =
    [
        "AgF", "AgCl", "AgBr", "AgI", "AgH", "AgH2", "AgHe", "AgNO3", "AgTh2", "AgF2", "AgBF4",
        "C27H56Ag", "C29H60Ag", "C31H64Ag", "C26H54OAg", "C28H58OAg", "C30H62OAg", "C26H52O2Ag", "C30H60O2Ag",
    ];

    /// <summary>
    /// Table 2 of Baquer 2020: silver's own clusters against those of silver salts, synthetic compounds and plant
    /// waxes.
    /// </summary>
    public static ValidationList Silver { get; } = new(
        "the built-in silver list",
        [SilverEntry("Ag", isPresent: true), .. AbsentWithSilver.Select(text => SilverEntry(text, isPresent: false))]);

    /// <summary>The clusters of all entries in a range. A formula that two entries reach counts once.</summary>
    public List<(MatrixCandidate Candidate, bool IsPresent)> Candidates(MzRange range, int defaultCharge)
    {
        var clusters =
            from entry in Entries
            from candidate in Multiples(entry, defaultCharge).TakeWhile(multiple => multiple.Mz <= range.High)
            where range.Contains(candidate.Mz)
            orderby candidate.Mz, candidate.Size
            select (Candidate: candidate, entry.IsPresent);
        return [.. clusters.DistinctBy(cluster => (cluster.Candidate.Formula, cluster.Candidate.Charge))];
    }

    private static Entry SilverEntry(string formula, bool isPresent) =>
        new(Formula.Parse(formula), isPresent, Charge: null, LargestSilverCluster);

    /// <summary>All have the same complexity, so that the evidence rule's prior learns nothing of the class.</summary>
    private static IEnumerable<MatrixCandidate> Multiples(Entry entry, int defaultCharge)
    {
        var charge = entry.Charge ?? defaultCharge;
        for (var size = 1; size <= entry.MaximumSize; size++)
        {
            var formula = size * entry.Formula;
            yield return new MatrixCandidate(formula.ToString(), formula, charge, size, Complexity: 0);
        }
    }

    /// <param name="Formula">The ion's atoms.</param>
    /// <param name="IsPresent">Its class.</param>
    /// <param name="Charge">Null takes a single charge of the data's polarity.</param>
    /// <param name="MaximumSize">Its multiples up to this count too.</param>
    internal sealed record Entry(Formula Formula, bool IsPresent, int? Charge, int MaximumSize);
}
