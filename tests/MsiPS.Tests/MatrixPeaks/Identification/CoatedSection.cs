using MsiPS.Engine.Chemistry;
using MsiPS.Tests.Scenes;

namespace MsiPS.Tests.MatrixPeaks.Identification;

/// <summary>
/// A peak table of random compounds with real formulas, under any number of matrices. The clusters come from a list of
/// its own, and nothing from the presets. It does not say its polarity.
/// </summary>
internal sealed class CoatedSection
{
    private const int Side = 6;
    private const double DetectionLimit = 1;

    private static readonly string[] Cations = ["+H", "+Na", "+K", "-H2O+H", "-H+2Na", "-H+Na+K"];
    private static readonly string[] Anions = ["-H", "-2H+Na", "-2H+K", "+Cl"];

    private readonly Dice dice;
    private readonly Polarity polarity;
    private readonly double resolvingPower;
    private readonly List<Signal> signals = [];

    public CoatedSection(int seed, Polarity polarity, int compoundCount)
    {
        dice = new Dice(seed, 15);
        this.polarity = polarity;
        resolvingPower = dice.LogBetween(20_000, 150_000);
        for (var i = 0; i < compoundCount; i++)
        {
            var molecule = dice.Chance(0.5) ? DrawLipid() : DrawMetabolite();
            AddCompound(molecule, level: Math.Pow(10, Math.Min(4, dice.Exponential())));
        }
    }

    private int Charge => polarity == Polarity.Negative ? -1 : 1;

    private string[] Forms => polarity == Polarity.Negative ? Anions : Cations;

    /// <summary>A compound of the tissue, with its usual adducts.</summary>
    public CoatedSection AddCompound(Formula molecule, double level)
    {
        var image = DrawImage(onSlide: 0);
        foreach (var form in Forms.Take(3).Where((_, rank) => rank == 0 || dice.Chance(level > 100 ? 0.9 : 0.3)))
        {
            Add(Adduct.Parse(form).ApplyTo(molecule), level * dice.LogNormal(0.7), image);
        }

        return this;
    }

    /// <summary>Clusters of up to four molecules, of which the plainer are more often there, and stronger.</summary>
    /// <param name="formula">One molecule, or an element.</param>
    /// <param name="additive">A tenth of a mixture, which takes the place of one molecule in further clusters.</param>
    public CoatedSection Coat(string formula, string? additive = null)
    {
        var molecule = Formula.Parse(formula);
        var isElement = molecule.Atoms.Count == 1;
        var image = DrawImage(onSlide: 3);
        var level = dice.LogBetween(1_000, 20_000);
        for (var size = 1; size <= (isElement ? 7 : 4); size++)
        {
            var changes = isElement ? [Formula.Empty] : Array.ConvertAll(Forms, form => Adduct.Parse(form).Change);
            for (var rank = 0; rank < changes.Length; rank++)
            {
                if (rank > 0 && !dice.Chance(1.0 / rank))
                {
                    continue;
                }

                var cluster = (size * molecule) + changes[rank];
                var height = level * dice.LogNormal(0.7) / (size * size * (1 + rank));
                Add(cluster, height, image);
                if (additive is not null)
                {
                    Add(cluster - molecule + Formula.Parse(additive), 0.1 * size * height, image);
                }
            }
        }

        return this;
    }

    /// <summary>With an offset of up to 30 ppm, a slope, and scatter. Peaks within a width become one.</summary>
    public PeakMatrix Measure() => Measure(dice.Sign() * dice.LogBetween(0.5, 30), dice.Between(-5, 5));

    public PeakMatrix Measure(double offsetPpm, double slopePpm)
    {
        var scatterPpm = 50_000 / resolvingPower;
        var ions = new SortedDictionary<double, double[]>();
        foreach (var peak in MergedPeaks())
        {
            var mz = peak.Sum(each => each.Mz * each.Height) / peak.Sum(each => each.Height);
            var errorPpm = offsetPpm + (slopePpm * (mz - 550) / 450) + (scatterPpm * dice.Normal());
            var values = Enumerable.Range(0, Side * Side)
                .Select(pixel => dice.LogNormal(0.15) * peak.Sum(each => each.Height * each.Image[pixel]))
                .Select(value => value < DetectionLimit ? 0 : value)
                .ToArray();
            if (values.Count(value => value > 0) > 1)
            {
                ions[mz * (1 + (1e-6 * errorPpm))] = values;
            }
        }

        double[][] columns = [.. ions.Values];
        return Support.Matrices.Of([.. ions.Keys], Side * Side, (pixel, ion) => columns[ion][pixel], Side);
    }

    private List<List<Signal>> MergedPeaks()
    {
        var peaks = new List<List<Signal>>();
        foreach (var signal in signals.OrderBy(each => each.Mz))
        {
            if (peaks.Count == 0 || signal.Mz - peaks[^1][0].Mz > signal.Mz / resolvingPower)
            {
                peaks.Add([]);
            }

            peaks[^1].Add(signal);
        }

        return peaks;
    }

    private void Add(Formula ion, double height, double[] image)
    {
        if (ion.IsPossible && ion.Mz(Charge) is > 100 and < 1000)
        {
            var pattern = IsotopePattern.Compute(ion, Charge, resolvingPower);
            var peaks = pattern.Select(peak => new Signal(peak.Mz, height * peak.Abundance, image));
            signals.AddRange(peaks.Where(peak => peak.Height > 0.2 * DetectionLimit));
        }
    }

    /// <summary>The first row is slide, and each further row a tissue.</summary>
    private double[] DrawImage(double onSlide)
    {
        var rows = Enumerable.Range(0, Side).Select(row => row == 0 ? onSlide : dice.LogNormal(0.6)).ToArray();
        return [.. Enumerable.Range(0, Side * Side).Select(pixel => rows[pixel / Side] * dice.LogNormal(0.3))];
    }

    private Formula DrawLipid()
    {
        var carbon = dice.Whole(20, 50);
        var nitrogen = dice.Whole(0, 2);
        return Molecule(carbon, dice.Whole(1, 9), nitrogen, dice.Whole(4, 13), phosphorus: dice.Whole(0, 1));
    }

    private Formula DrawMetabolite()
    {
        var carbon = dice.Whole(4, 22);
        var nitrogen = dice.Chance(0.4) ? 0 : dice.Whole(1, Math.Min(5, carbon / 2));
        var oxygen = dice.Whole(1, Math.Min(12, carbon));
        return Molecule(carbon, dice.Whole(0, (carbon / 2) + 2), nitrogen, oxygen, dice.Chance(0.15) ? 1 : 0);
    }

    private static Formula Molecule(int carbon, int ringsAndDoubleBonds, int nitrogen, int oxygen, int phosphorus)
    {
        var hydrogen = (2 * (carbon + 1 - ringsAndDoubleBonds)) + nitrogen + phosphorus;
        return Formula.Parse(FormattableString.Invariant($"C{carbon}H{hydrogen}N{nitrogen}O{oxygen}P{phosphorus}"));
    }

    private sealed record Signal(double Mz, double Height, double[] Image);
}
