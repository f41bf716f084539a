using System.Collections.Concurrent;

namespace MsiPS.Engine.Chemistry;

/// <summary>A formula's isotopologues, by convolving its elements' distributions and pruning as it goes.</summary>
internal static class FineStructure
{
    /// <summary>Lines weaker than this share of the strongest are left out (Baquer 2020).</summary>
    private const double WeakestLine = 1e-3;

    /// <summary>Within one element many weak products add up to one line, so far weaker ones are kept until it is complete.</summary>
    private const double WeakestProduct = 1e-8;

    private const double SameMassDa = 1e-7;

    /// <summary>Beyond this, as in proteins and clusters of tin, the nearest lines are pooled, which keeps their sum and their mean mass.</summary>
    private const int MostLines = 1500;

    private static readonly ConcurrentDictionary<(string Symbol, int Count), IsotopePeak[]> ElementLines = new();

    /// <summary>Neutral masses, ascending; the strongest line has an abundance of 1.</summary>
    public static IsotopePeak[] Compute(Formula formula)
    {
        IsotopePeak[] lines = [new(0, 1)];
        foreach (var atoms in formula.Atoms)
        {
            lines = Convolve(lines, OfElement(atoms), WeakestLine);
        }

        return lines;
    }

    private static IsotopePeak[] OfElement((string Symbol, int Count) atoms) => ElementLines.GetOrAdd(atoms, static key => key.Count == 1
        ? Convolve([new(0, 1)], Elements.IsotopesOf(key.Symbol), 0)
        : Convolve(OfElement((key.Symbol, key.Count / 2)), OfElement((key.Symbol, key.Count - (key.Count / 2))), WeakestProduct));

    private static IsotopePeak[] Convolve(IsotopePeak[] left, IsotopePeak[] right, double weakest)
    {
        var lines = new List<IsotopePeak>();
        foreach (var a in left)
        {
            foreach (var b in right)
            {
                if (a.Abundance * b.Abundance >= weakest)
                {
                    lines.Add(new(a.Mz + b.Mz, a.Abundance * b.Abundance));
                }
            }
        }

        lines.Sort(static (a, b) => a.Mz.CompareTo(b.Mz));
        var width = SameMassDa;
        do
        {
            Pool(lines, width);
            width = Math.Max(2 * width, 1e-5);
        }
        while (lines.Count > MostLines);

        return ScaledToStrongest(lines);
    }

    public static IsotopePeak[] ScaledToStrongest(List<IsotopePeak> lines)
    {
        var strongest = lines.Max(line => line.Abundance);
        return [.. lines.ConvertAll(line => line with { Abundance = line.Abundance / strongest })];
    }

    private static void Pool(List<IsotopePeak> lines, double width)
    {
        var kept = 0;
        for (var next = 0; next < lines.Count;)
        {
            double first = lines[next].Mz, sum = 0, moment = 0;
            for (; next < lines.Count && lines[next].Mz - first <= width; next++)
            {
                sum += lines[next].Abundance;
                moment += lines[next].Abundance * (lines[next].Mz - first);
            }

            lines[kept++] = new(first + (moment / sum), sum);
        }

        lines.RemoveRange(kept, lines.Count - kept);
    }
}
