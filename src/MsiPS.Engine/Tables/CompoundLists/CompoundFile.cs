using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.CompoundLists;

/// <summary>A user's list of compounds.</summary>
internal static class CompoundFile
{
    /// <summary>Every usable row: by its formula, else by its mass, else by its m/z.</summary>
    public static CompoundList Read(string path, TableOptions options, Work work)
    {
        const string expectedColumns = "Name, and Formula or the monoisotopic Mass";
        var table = Table.Open(path, CompoundReader.IsHeader, expectedColumns, work, options);
        return new CompoundList(table.Path, new CompoundReader(table).ReadAll(work));
    }

    /// <summary>Only the rows with a usable formula.</summary>
    public static CompoundList ReadFormulas(string path, TableOptions options, Work work)
    {
        var list = Read(path, options, work);
        return list with { Compounds = [.. list.Compounds.Where(compound => compound.Formula is not null)] };
    }
}
