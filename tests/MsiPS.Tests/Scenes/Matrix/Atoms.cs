namespace MsiPS.Tests.Scenes.Matrix;

/// <summary>One isotopologue: its mass, and its abundance over the strongest one's.</summary>
internal readonly record struct IsotopeLine(double Mass, double Abundance);

/// <summary>A formula, with masses and isotope arithmetic of the simulator's own.</summary>
internal readonly record struct Atoms(
    int C = 0, int H = 0, int N = 0, int O = 0, int Na = 0, int K = 0, int P = 0, int S = 0, int Ag = 0, int Au = 0)
{
    private const double Faintest = 0.002;

    public double Mass =>
        (12.0 * C) + (1.00782503 * H) + (14.0030740 * N) + (15.9949146 * O) + (22.9897693 * Na) + (38.9637065 * K)
        + (30.9737620 * P) + (31.9720712 * S) + (106.905092 * Ag) + (196.966569 * Au);

    public static Atoms operator +(Atoms a, Atoms b) => new(
        a.C + b.C, a.H + b.H, a.N + b.N, a.O + b.O, a.Na + b.Na, a.K + b.K,
        a.P + b.P, a.S + b.S, a.Ag + b.Ag, a.Au + b.Au);

    public static Atoms operator *(int n, Atoms a) =>
        new(n * a.C, n * a.H, n * a.N, n * a.O, n * a.Na, n * a.K, n * a.P, n * a.S, n * a.Ag, n * a.Au);

    /// <summary>Of the lightest isotopologue, as a singly charged ion.</summary>
    public double Mz(int charge) => Mass - (0.00054858 * charge);

    /// <summary>Each heavy isotope is binomial, and they are taken to be independent.</summary>
    public List<IsotopeLine> Lines(int charge)
    {
        (int Count, double Shift, double Odds)[] isotopes =
        [
            (Ag, 1.999664, 0.9290), (C, 1.003355, 0.01082), (K, 1.998119, 0.07217), (S, 1.995796, 0.04474),
            (O, 2.004245, 0.002055), (N, 0.997035, 0.003653), (H, 1.006277, 0.000115), (O, 1.004217, 0.000381),
        ];
        List<IsotopeLine> lines = [new(Mz(charge), 1)];
        foreach (var (count, shift, odds) in isotopes)
        {
            lines = [.. lines.SelectMany(line => WithHeavyAtoms(line, count, shift, odds))];
            var strongest = lines.Max(line => line.Abundance);
            lines = lines.ConvertAll(line => line with { Abundance = line.Abundance / strongest });
            lines.RemoveAll(line => line.Abundance < Faintest);
        }

        return lines;
    }

    private static IEnumerable<IsotopeLine> WithHeavyAtoms(IsotopeLine line, int count, double shift, double odds)
    {
        var abundance = line.Abundance;
        for (var heavy = 0; heavy <= count && abundance > 1e-9; heavy++)
        {
            yield return new IsotopeLine(line.Mass + (heavy * shift), abundance);
            abundance *= odds * (count - heavy) / (heavy + 1);
        }
    }
}
