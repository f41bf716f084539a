using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.MatrixPeaks.Validation;

/// <summary>Formulas whose clusters should be in the data, and formulas whose clusters should not.</summary>
/// <param name="Name">Stands in messages.</param>
/// <param name="Entries">At least one of each class.</param>
internal sealed record ValidationList(string Name, IReadOnlyList<ValidationList.Entry> Entries)
{
    private const int LargestSize = 60;

    private const string AbsentWithSilver = "AgF AgCl AgBr AgI AgH AgH2 AgHe AgNO3 AgTh2 AgF2 AgBF4 "
        + "C27H56Ag C29H60Ag C31H64Ag C26H54OAg C28H58OAg C30H62OAg C26H52O2Ag C30H60O2Ag";

    private static readonly string[] ClassColumns = ["Present", "IsPresent", "Class"];

    /// <summary>Table 2 of Baquer 2020: silver's own clusters against those of silver salts, synthetic compounds and plant waxes.</summary>
    public static ValidationList Silver { get; } = new(
        "the built-in silver list",
        [new(Formula.Parse("Ag"), true, null, LargestSize),
            .. AbsentWithSilver.Split(' ').Select(text => new Entry(Formula.Parse(text), false, null, LargestSize))]);

    public static ValidationList Read(string path, Work work)
    {
        var table = Table.Open(path, header => header.Has("Formula") && header.Has(ClassColumns), "the columns Formula and Present", work);
        var header = table.Header;
        int formula = header.Find("Formula"), present = header.Find(ClassColumns), charge = header.Find("Charge"), size = header.Find("MaximumSize");
        List<Entry> entries =
        [
            .. table.Rows().Select(row => new Entry(
                FormulaOf(row, formula), IsPresent(row, present),
                    WholeNumber(row, charge, "Charge", -20, 20), WholeNumber(row, size, "MaximumSize", 1, 1000) ?? 1)),
        ];
        var fault = ClassCount(entries) < 2 ? "needs a formula that is present and one that is absent, or nothing can be told apart"
            : entries.GroupBy(entry => (entry.Formula, entry.Charge)).FirstOrDefault(same => ClassCount(same) > 1) is { } both
                ? $"lists {both.Key.Formula} as both present and absent"
            : null;
        return fault is null ? new($"'{path}'", entries)
            : throw new MsiException("ValidationListInvalid", ErrorKind.InvalidData, $"'{path}' {fault}. Correct the list.");
    }

    /// <summary>Each entry's clusters in a range, all equally plain, so that the rules learn nothing of the class. A formula counts once.</summary>
    public List<(MatrixCandidate Candidate, bool IsPresent)> Candidates(MzRange range, int usualCharge) =>
    [
        .. Entries.SelectMany(entry => Enumerable.Range(1, entry.MaximumSize)
                .Select(size => (Candidate: Multiple(entry, size, usualCharge), entry.IsPresent))
                .TakeWhile(each => each.Candidate.Mz <= range.High))
            .Where(each => range.Contains(each.Candidate.Mz))
            .OrderBy(each => each.Candidate.Mz).ThenBy(each => each.Candidate.Size)
            .GroupBy(each => (each.Candidate.Formula, each.Candidate.Charge), (_, same) => same.First()),
    ];

    private static MatrixCandidate Multiple(Entry entry, int size, int usualCharge) =>
        new((size * entry.Formula).ToString(), size * entry.Formula, entry.Charge ?? usualCharge, size, Complexity: 0);

    private static int ClassCount(IEnumerable<Entry> entries) => entries.Select(entry => entry.IsPresent).Distinct().Count();

    private static Formula FormulaOf(TableRow row, int column)
    {
        try
        {
            return Formula.Parse(row[column]);
        }
        catch (MsiException cause)
        {
            throw row.Error(cause.ErrorId, cause.Message);
        }
    }

    private static bool IsPresent(TableRow row, int column) => row[column].ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "1" or "PRESENT" or "POSITIVE" => true,
        "FALSE" or "NO" or "0" or "ABSENT" or "NEGATIVE" => false,
        _ => throw row.Error(
            "ValidationListInvalid", $"{TableRow.Shown(row[column])} does not say whether the formula is present. Write True or False."),
    };

    private static int? WholeNumber(TableRow row, int column, string name, int least, int most) => row[column].Length == 0 ? null
        : TypedNumber.TryParse(row[column], out var number) && number.Value is not 0 and var value
            && value == (int)value && value >= least && value <= most ? (int)value
        : throw row.Error("ValidationListInvalid",
            Invariant($"{name} is {TableRow.Shown(row[column])}. Give a whole number from {least} to {most} that is not 0."));

    /// <param name="Formula">The ion's atoms.</param>
    /// <param name="IsPresent">Its class.</param>
    /// <param name="Charge">Null takes a single charge of the data's polarity.</param>
    /// <param name="MaximumSize">Its multiples up to this count too.</param>
    internal sealed record Entry(Formula Formula, bool IsPresent, int? Charge, int MaximumSize);
}
