using System.Globalization;

namespace MsiPS.Engine.Chemistry;

/// <summary>A mass or m/z, and how much there is of it.</summary>
internal readonly record struct IsotopePeak(double Mz, double Abundance);

/// <summary>The kinds of atom that a formula may hold: natural elements such as C, and pure isotopes such as [13C].</summary>
internal static class Elements
{
    public const double ElectronMass = 0.000548579909;

    /// <summary>The step from a carbon compound's first isotope peak to its second.</summary>
    public const double Carbon13Step = 1.003354835;

    private static readonly Dictionary<string, IsotopePeak[]> Table = ReadTable();

    public static bool Exists(string symbol) => Table.ContainsKey(symbol);

    /// <summary>The most abundant isotope comes first.</summary>
    public static IsotopePeak[] IsotopesOf(string symbol) => Table[symbol];

    /// <summary>C for [13C].</summary>
    public static string ElementOf(string symbol) => symbol[0] == '[' ? new string([.. symbol.Where(char.IsLetter)]) : symbol;

    private static Dictionary<string, IsotopePeak[]> ReadTable()
    {
        var natural = IsotopeTable.Text.Split('\n')
            .SelectMany(line => line.Substring(3).Split(',').Select(pair => (Symbol: line.Substring(0, 2).Trim(), Isotope: ReadIsotope(pair))))
            .ToList();
        var table = natural.GroupBy(each => each.Symbol, each => each.Isotope)
            .ToDictionary(element => element.Key, element => element.OrderByDescending(isotope => isotope.Abundance).ToArray());

        // Tritium and carbon-14 occur only as labels.
        foreach (var (symbol, isotope) in natural.Concat([("H", new(3.016049281, 0)), ("C", new(14.003241988, 0))]))
        {
            table[Invariant($"[{isotope.Mz:F0}{symbol}]")] = [isotope with { Abundance = 1 }];
        }

        return table;
    }

    private static IsotopePeak ReadIsotope(string pair)
    {
        var numbers = Array.ConvertAll(pair.Trim().Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture));
        return new(numbers[0], numbers[1]);
    }
}
