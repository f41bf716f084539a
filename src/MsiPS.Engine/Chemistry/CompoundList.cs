namespace MsiPS.Engine.Chemistry;

/// <summary>The compounds that a search may find.</summary>
/// <param name="Name">For messages: a built-in list's name, or a file's path.</param>
/// <param name="Compounds">In the list's order. Isomers are separate entries.</param>
internal sealed record CompoundList(string Name, IReadOnlyList<Compound> Compounds)
{
    private static readonly Lazy<CompoundList> Lipids =
        new(() => new(nameof(CompoundDatabase.Lipids), LipidRules.Species()));

    private static readonly Lazy<CompoundList> Metabolites =
        new(() => new(nameof(CompoundDatabase.Metabolites), MetaboliteTable.Read()));

    /// <summary>Several lists as one. A file is named without its folder.</summary>
    public static CompoundList Join(IEnumerable<CompoundList> lists)
    {
        var parts = lists.ToList();
        var name = string.Join(" and ", parts.Select(list => Path.GetFileName(list.Name)));
        return new CompoundList(name, [.. parts.SelectMany(list => list.Compounds)]);
    }

    public static CompoundList BuiltIn(CompoundDatabase database) =>
        database == CompoundDatabase.Lipids ? Lipids.Value : Metabolites.Value;
}
