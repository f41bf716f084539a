using System.Diagnostics.CodeAnalysis;

namespace MsiPS.Engine.Chemistry;

/// <summary>A number of atoms of each kind, without charge. A difference of formulas may hold negative numbers.</summary>
internal sealed class Formula : IEquatable<Formula>
{
    public static readonly Formula Empty = new([]);

    private readonly (string Symbol, int Count)[] atoms;
    private string? text;

    private Formula((string Symbol, int Count)[] atoms)
    {
        this.atoms = atoms;
        foreach (var (symbol, count) in atoms)
        {
            MonoisotopicMass += count * Elements.IsotopesOf(symbol)[0].Mz;
        }
    }

    /// <summary>In ordinal order of the symbols, and none with a count of zero.</summary>
    public IReadOnlyList<(string Symbol, int Count)> Atoms => atoms;

    /// <summary>The mass with each element's most abundant isotope.</summary>
    public double MonoisotopicMass { get; }

    /// <summary>Whether it could be a molecule: it has an atom, and no negative count.</summary>
    public bool IsPossible => atoms.Length > 0 && Array.TrueForAll(atoms, atom => atom.Count > 0);

    public int this[string symbol] => Array.Find(atoms, atom => atom.Symbol == symbol).Count;

    public static Formula operator +(Formula left, Formula right)
    {
        var sum = new List<(string Symbol, int Count)>(left.atoms);
        var at = 0;
        foreach (var (symbol, count) in right.atoms)
        {
            while (at < sum.Count && string.CompareOrdinal(sum[at].Symbol, symbol) < 0)
            {
                at++;
            }

            if (at < sum.Count && sum[at].Symbol == symbol)
            {
                sum[at] = (symbol, checked(sum[at].Count + count));
            }
            else
            {
                sum.Insert(at, (symbol, count));
            }
        }

        sum.RemoveAll(atom => atom.Count == 0);
        return new([.. sum]);
    }

    public static Formula operator -(Formula left, Formula right) => left + (-1 * right);

    public static Formula operator *(int times, Formula formula) =>
        times == 0 ? Empty : new(Array.ConvertAll(formula.atoms, atom => (atom.Symbol, checked(times * atom.Count))));

    /// <summary>Reads C7H6O4, Ca(OH)2, CuSO4·5H2O, [13C]6H12O6 or CD3OD. A mistake is the error FormulaInvalid.</summary>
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

    public static Formula OfAtom(string symbol) => new([(symbol, 1)]);

    /// <summary>A cation has lost electrons and an anion has gained them. A charge of 0 gives the mass itself.</summary>
    public static double MzOf(double mass, int charge) => (mass - (charge * Elements.ElectronMass)) / Math.Max(1, Math.Abs(charge));

    /// <summary>The monoisotopic m/z of these very atoms at a signed charge.</summary>
    public double Mz(int charge) => MzOf(MonoisotopicMass, charge);

    public bool Equals(Formula? other) => other is not null && atoms.AsSpan().SequenceEqual(other.atoms);

    public override bool Equals(object? obj) => Equals(obj as Formula);

    public override int GetHashCode() => MonoisotopicMass.GetHashCode();

    /// <summary>Hill order: carbon, hydrogen and then the alphabet; without carbon, the alphabet alone. A label follows its element.</summary>
    public override string ToString()
    {
        return text ??= string.Concat(atoms
            .OrderBy(atom => HillKey(Elements.ElementOf(atom.Symbol)), StringComparer.Ordinal)
            .Select(atom => atom.Count == 1 ? atom.Symbol : Invariant($"{atom.Symbol}{atom.Count}")));

        string HillKey(string element) =>
            element is "C" or "H" && Array.Exists(atoms, atom => Elements.ElementOf(atom.Symbol) == "C") ? " " + element : element;
    }
}
