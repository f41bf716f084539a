using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Tables.CompoundLists;

namespace MsiPS.Engine.Compounds;

/// <summary>A user's table of names with formulas or masses, such as an export from HMDB or LIPID MAPS.</summary>
internal sealed class CompoundTable
{
    private CompoundTable(string path, List<Compound> compounds)
    {
        Path = path;
        Molecules = new MassIndex(compounds.Where(compound => compound.Charge is null));
        Ions = new MassIndex(compounds.Where(compound => compound.Charge is not null));
    }

    public string Path { get; }

    public MassIndex Molecules { get; }

    /// <summary>Those that carry their own charge, and those that are given by m/z.</summary>
    public MassIndex Ions { get; }

    public static CompoundTable Read(string path, TableOptions options, Work work)
    {
        var list = CompoundFile.Read(path, options, work);
        return new CompoundTable(list.Name, [.. list.Compounds]);
    }

    /// <summary>Compounds by rising mass.</summary>
    internal sealed class MassIndex
    {
        private readonly Compound[] compounds;
        private readonly double[] masses;

        public MassIndex(IEnumerable<Compound> unordered)
        {
            compounds = [.. unordered.OrderBy(compound => compound.Mass)];
            masses = Array.ConvertAll(compounds, compound => compound.Mass);
        }

        public IEnumerable<Compound> Within(double mass, double daltons)
        {
            var (first, count) = MzSearch.Within(masses, mass, daltons);
            return new ArraySegment<Compound>(compounds, first, count);
        }
    }
}
