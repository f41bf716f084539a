using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.MatrixPeaks.Validation;

/// <summary>Reads a user's validation list from a table.</summary>
internal static class ValidationListReader
{
    private const string ErrorId = "ValidationListInvalid";

    // The same bounds as those of a matrix search's -Charge and -Size.
    private const int HighestCharge = 20;
    private const int LargestSize = 1000;

    private static readonly string[] ClassHeadings = ["Present", "IsPresent", "Class"];

    public static ValidationList Read(string path, Work work)
    {
        var table = Table.Open(path, IsHeader, "the columns Formula and Present", work);
        var formulaColumn = table.Header.Find("Formula");
        var classColumn = table.Header.Find(ClassHeadings);
        var chargeColumn = table.Header.Find("Charge");
        var sizeColumn = table.Header.Find("MaximumSize");

        var entries = new List<ValidationList.Entry>();
        foreach (var row in table.Rows())
        {
            entries.Add(new ValidationList.Entry(
                ReadFormula(row, formulaColumn),
                ReadIsPresent(row, classColumn),
                ReadWholeNumber(row, chargeColumn, "Charge", -HighestCharge, HighestCharge),
                ReadWholeNumber(row, sizeColumn, "MaximumSize", 1, LargestSize) ?? 1));
        }

        CheckClasses(entries, path);
        return new ValidationList($"'{path}'", entries);
    }

    private static bool IsHeader(TableHeader header) => header.Has("Formula") && header.Has(ClassHeadings);

    private static void CheckClasses(List<ValidationList.Entry> entries, string path)
    {
        if (!HasBothClasses(entries))
        {
            throw Invalid("needs a formula that is present and one that is absent, or nothing can be told apart");
        }

        var contradiction = entries.GroupBy(entry => (entry.Formula, entry.Charge)).FirstOrDefault(HasBothClasses);
        if (contradiction is not null)
        {
            throw Invalid($"lists {contradiction.Key.Formula} as both present and absent");
        }

        MsiException Invalid(string fault) =>
            new(ErrorId, ErrorKind.InvalidData, $"'{path}' {fault}. Correct the list.");
    }

    private static bool HasBothClasses(IEnumerable<ValidationList.Entry> entries) =>
        entries.Any(entry => entry.IsPresent) && entries.Any(entry => !entry.IsPresent);

    private static Formula ReadFormula(TableRow row, int column)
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

    private static bool ReadIsPresent(TableRow row, int column) => row[column].ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "1" or "PRESENT" or "POSITIVE" => true,
        "FALSE" or "NO" or "0" or "ABSENT" or "NEGATIVE" => false,
        _ => throw row.Error(
            ErrorId,
            $"{TableRow.Shown(row[column])} does not say whether the formula is present. Write True or False."),
    };

    /// <summary>Null for an empty cell.</summary>
    private static int? ReadWholeNumber(TableRow row, int column, string heading, int least, int most)
    {
        var text = row[column];
        if (text.Length == 0)
        {
            return null;
        }

        if (TypedNumber.TryParse(text, out var number) && IsAllowed(number.Value))
        {
            return (int)number.Value;
        }

        throw row.Error(
            ErrorId,
            $"{heading} is {TableRow.Shown(text)}. "
            + Invariant($"Give a whole number from {least} to {most} that is not 0."));

        bool IsAllowed(double value) => value != 0 && value == (int)value && value >= least && value <= most;
    }
}
