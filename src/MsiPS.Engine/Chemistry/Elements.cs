using System.Globalization;

namespace MsiPS.Engine.Chemistry;

/// <summary>A mass or m/z, and how much there is of it.</summary>
internal readonly record struct IsotopePeak(double Mz, double Abundance);

/// <summary>The kinds of atom in a formula: natural elements such as C, and pure isotopes such as [13C].</summary>
internal static class Elements
{
    /// <summary>In daltons.</summary>
    public const double ElectronMass = 0.000548579909;

    /// <summary>The step from a carbon compound's first isotope peak to its second.</summary>
    public const double Carbon13Step = 1.003354835;

    // These two occur only as labels, so the table of natural isotopes lacks them.
    private const double TritiumMass = 3.016049281;
    private const double Carbon14Mass = 14.003241988;

    private static readonly Dictionary<string, IsotopePeak[]> Table = ReadTable();

    public static bool Exists(string symbol) => Table.ContainsKey(symbol);

    /// <summary>The most abundant isotope comes first.</summary>
    public static IsotopePeak[] IsotopesOf(string symbol) => Table[symbol];

    /// <summary>C for [13C].</summary>
    public static string ElementOf(string symbol) =>
        symbol[0] == '[' ? new string([.. symbol.Where(char.IsLetter)]) : symbol;

    private static Dictionary<string, IsotopePeak[]> ReadTable()
    {
        var table = new Dictionary<string, IsotopePeak[]>();
        var linesOfElements = IsotopeTable.Text.Split('\n').GroupBy(line => line.Substring(0, line.IndexOf(' ')));
        foreach (var lines in linesOfElements)
        {
            var symbol = lines.Key;
            var isotopes = lines.SelectMany(line => line.Substring(symbol.Length).Split(',')).Select(ReadIsotope);
            table[symbol] = [.. isotopes.OrderByDescending(isotope => isotope.Abundance)];
            foreach (var isotope in table[symbol])
            {
                AddLabel(symbol, isotope.Mz);
            }
        }

        AddLabel("H", TritiumMass);
        AddLabel("C", Carbon14Mass);
        return table;

        void AddLabel(string element, double mass) =>
            table[Invariant($"[{mass:F0}{element}]")] = [new IsotopePeak(mass, Abundance: 1)];
    }

    private static IsotopePeak ReadIsotope(string massAndAbundance)
    {
        var numbers = massAndAbundance.Trim().Split(' ');
        return new IsotopePeak(
            double.Parse(numbers[0], CultureInfo.InvariantCulture),
            double.Parse(numbers[1], CultureInfo.InvariantCulture));
    }
}
