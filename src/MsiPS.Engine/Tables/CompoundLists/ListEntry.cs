using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.CompoundLists;

/// <summary>The texts that a list has for one compound. One that it lacks is null.</summary>
/// <param name="line">Where the entry starts.</param>
/// <param name="textUnder">The text under one heading of <see cref="CompoundFields"/>, if there is such a one.</param>
internal sealed class ListEntry(long line, Func<string, string?> textUnder)
{
    public long Line => line;

    public string? Name { get; } = First(CompoundFields.Name, textUnder);

    public string? Id { get; } = First(CompoundFields.Id, textUnder);

    public string? Formula { get; } = First(CompoundFields.Formula, textUnder);

    public string? Mass { get; } = First(CompoundFields.Mass, textUnder);

    public string? Mz { get; } = First(CompoundFields.Mz, textUnder);

    public string? Adduct { get; } = First(CompoundFields.Adduct, textUnder);

    public string? Abbreviation { get; } = First(CompoundFields.Abbreviation, textUnder);

    public string? Class { get; } = First(CompoundFields.Class, textUnder);

    /// <summary>That of the formula, where the list states it apart.</summary>
    public int? Charge { get; init; }

    /// <summary>Null for an empty text, and for what databases write for no value.</summary>
    public static string? First(string[] headings, Func<string, string?> textUnder) => headings
        .Select(heading => textUnder(heading)?.Trim())
        .FirstOrDefault(text => text is not (null or "" or "-" or "NULL") && !CellText.MeansNone(text));
}
