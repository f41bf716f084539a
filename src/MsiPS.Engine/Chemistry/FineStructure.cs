using System.Collections.Concurrent;

namespace MsiPS.Engine.Chemistry;

/// <summary>A formula's isotopologues, by convolving its elements' distributions and pruning as it goes.</summary>
internal static class FineStructure
{
    /// <summary>Lines weaker than this share of the strongest are left out (Baquer 2020).</summary>
    private const double WeakestLine = 1e-3;

    /// <summary>Within one element many weak products add up to one line, so far weaker ones are kept there.</summary>
    private const double WeakestProduct = 1e-8;

    /// <summary>Lines this close are one isotopologue, whose masses were added in different orders.</summary>
    private const double SameMassDa = 1e-7;

    /// <summary>
    /// A convolution's cost grows with the square of the lines. Beyond this many, as in proteins and clusters of tin,
    /// the nearest lines are pooled.
    /// </summary>
    private const int MostLines = 1500;

    /// <summary>
    /// That pooling starts below the width of a measured peak, and doubles until few enough are left.
    /// </summary>
    private const double FirstPoolWidthDa = 1e-5;

    /// <summary>The distribution of no atoms, with which a convolution changes nothing.</summary>
    private static readonly IsotopePeak[] NoAtoms = [new(Mz: 0, Abundance: 1)];

    private static readonly ConcurrentDictionary<AtomCount, IsotopePeak[]> KnownElementLines = new();

    /// <summary>Neutral masses, ascending; the strongest line has an abundance of 1.</summary>
    public static IsotopePeak[] Compute(Formula formula, double weakestLine = WeakestLine)
    {
        var lines = NoAtoms;
        foreach (var atoms in formula.Atoms)
        {
            lines = Convolve(lines, ElementLines(atoms), weakestLine);
        }

        return lines;
    }

    public static IsotopePeak[] ScaledToStrongest(List<IsotopePeak> lines)
    {
        var strongest = lines.Max(line => line.Abundance);
        return [.. lines.ConvertAll(line => line with { Abundance = line.Abundance / strongest })];
    }

    private static IsotopePeak[] ElementLines(AtomCount atoms) =>
        KnownElementLines.GetOrAdd(atoms, ComputeElementLines);

    /// <summary>Convolves the two halves, so that n atoms take a number of steps that grows with log n.</summary>
    private static IsotopePeak[] ComputeElementLines(AtomCount atoms)
    {
        if (atoms.Count == 1)
        {
            return Convolve(NoAtoms, Elements.IsotopesOf(atoms.Symbol), weakest: 0);
        }

        var half = atoms with { Count = atoms.Count / 2 };
        var rest = atoms with { Count = atoms.Count - half.Count };
        return Convolve(ElementLines(half), ElementLines(rest), WeakestProduct);
    }

    private static IsotopePeak[] Convolve(IsotopePeak[] leftLines, IsotopePeak[] rightLines, double weakest)
    {
        var lines = new List<IsotopePeak>();
        foreach (var left in leftLines)
        {
            foreach (var right in rightLines)
            {
                var abundance = left.Abundance * right.Abundance;
                if (abundance >= weakest)
                {
                    lines.Add(new IsotopePeak(left.Mz + right.Mz, abundance));
                }
            }
        }

        lines.Sort(static (one, other) => one.Mz.CompareTo(other.Mz));
        Pool(lines, SameMassDa);
        for (var widthDa = FirstPoolWidthDa; lines.Count > MostLines; widthDa *= 2)
        {
            Pool(lines, widthDa);
        }

        return ScaledToStrongest(lines);
    }

    /// <summary>Replaces each run of lines within a width by one line with their sum and their mean mass.</summary>
    private static void Pool(List<IsotopePeak> lines, double widthDa)
    {
        var kept = 0;
        var next = 0;
        while (next < lines.Count)
        {
            var firstMass = lines[next].Mz;
            var abundance = 0.0;
            var weightedOffset = 0.0;
            while (next < lines.Count && lines[next].Mz - firstMass <= widthDa)
            {
                abundance += lines[next].Abundance;
                weightedOffset += lines[next].Abundance * (lines[next].Mz - firstMass);
                next++;
            }

            lines[kept] = new IsotopePeak(firstMass + (weightedOffset / abundance), abundance);
            kept++;
        }

        lines.RemoveRange(kept, lines.Count - kept);
    }
}
