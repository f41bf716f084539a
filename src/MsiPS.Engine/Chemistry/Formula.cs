using System.Diagnostics.CodeAnalysis;

namespace MsiPS.Engine.Chemistry;

/// <summary>How many atoms of one kind a formula has.</summary>
/// <param name="Symbol">An element such as C, or a pure isotope such as [13C].</param>
/// <param name="Count">Negative where a difference of formulas lacks them.</param>
internal readonly record struct AtomCount(string Symbol, int Count);

/// <summary>A number of atoms of each kind, without charge.</summary>
internal sealed class Formula : IEquatable<Formula>
{
    public static readonly Formula Empty = new([]);

    private readonly AtomCount[] atoms;
    private string? text;

    private Formula(AtomCount[] atoms)
    {
        this.atoms = atoms;
        foreach (var (symbol, count) in atoms)
        {
            MonoisotopicMass += count * Elements.IsotopesOf(symbol)[0].Mz;
        }
    }

    /// <summary>In ordinal order of the symbols, and none with a count of zero.</summary>
    public IReadOnlyList<AtomCount> Atoms => atoms;

    /// <summary>The mass with each element's most abundant isotope.</summary>
    public double MonoisotopicMass { get; }

    /// <summary>Whether it could be a molecule: it has an atom, and no negative count.</summary>
    public bool IsPossible => atoms.Length > 0 && Array.TrueForAll(atoms, atom => atom.Count > 0);

    public int this[string symbol] => Array.Find(atoms, atom => atom.Symbol == symbol).Count;

    public static Formula operator +(Formula left, Formula right)
    {
        // Both sides are ordered by symbol, so one pass merges them.
        var sum = new List<AtomCount>(left.atoms);
        var at = 0;
        foreach (var (symbol, count) in right.atoms)
        {
            while (at < sum.Count && string.CompareOrdinal(sum[at].Symbol, symbol) < 0)
            {
                at++;
            }

            if (at < sum.Count && sum[at].Symbol == symbol)
            {
                sum[at] = new AtomCount(symbol, checked(sum[at].Count + count));
            }
            else
            {
                sum.Insert(at, new AtomCount(symbol, count));
            }
        }

        sum.RemoveAll(atom => atom.Count == 0);
        return new([.. sum]);
    }

    public static Formula operator -(Formula left, Formula right) => left + (-1 * right);

    public static Formula operator *(int times, Formula formula)
    {
        if (times == 0)
        {
            return Empty;
        }

        return new(Array.ConvertAll(formula.atoms, atom => atom with { Count = checked(times * atom.Count) }));
    }

    /// <summary>Reads C7H6O4, Ca(OH)2, CuSO4·5H2O, [13C]6H12O6 or CD3OD, or throws FormulaInvalid.</summary>
    public static Formula Parse(string text) => new FormulaParser(text).Read();

    public static bool TryParse(string text, [NotNullWhen(true)] out Formula? formula)
    {
        try
        {
            formula = Parse(text);
        }
        catch (MsiException)
        {
            formula = null;
        }

        return formula is not null;
    }

    public static Formula FromAtom(string symbol) => new([new AtomCount(symbol, 1)]);

    /// <summary>A cation has lost electrons and an anion has gained them. A charge of 0 gives the mass.</summary>
    public static double MzFromMass(double mass, int charge) =>
        (mass - (charge * Elements.ElectronMass)) / Math.Max(1, Math.Abs(charge));

    /// <summary>The monoisotopic m/z of these very atoms at a signed charge.</summary>
    public double Mz(int charge) => MzFromMass(MonoisotopicMass, charge);

    public bool Equals(Formula? other) => other is not null && atoms.AsSpan().SequenceEqual(other.atoms);

    public override bool Equals(object? obj) => Equals(obj as Formula);

    public override int GetHashCode() => MonoisotopicMass.GetHashCode();

    /// <summary>
    /// Hill order: carbon, hydrogen and then the alphabet; without carbon, the alphabet alone. An isotope label follows
    /// its element.
    /// </summary>
    public override string ToString() => text ??= WriteInHillOrder();

    private string WriteInHillOrder()
    {
        var hasCarbon = Array.Exists(atoms, atom => Elements.ElementOf(atom.Symbol) == "C");
        var parts = atoms
            .OrderBy(SortKey, StringComparer.Ordinal)
            .Select(atom => atom.Count == 1 ? atom.Symbol : Invariant($"{atom.Symbol}{atom.Count}"));
        return string.Concat(parts);

        // A space sorts before every letter.
        string SortKey(AtomCount atom)
        {
            var element = Elements.ElementOf(atom.Symbol);
            return hasCarbon && (element is "C" or "H") ? " " + element : element;
        }
    }
}
