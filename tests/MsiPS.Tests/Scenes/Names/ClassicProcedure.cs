using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Compounds.Metaspace;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.Scenes.Names;

/// <summary>
/// METASPACE's classic procedure (Palmer 2017): its score, 20 decoys of each formula that carry an implausible element,
/// and a false discovery rate for each adduct.
/// </summary>
internal static class ClassicProcedure
{
    private const int DecoyCount = 20;

    private static readonly double[] Levels = [0.05, 0.1, 0.2, 0.5];

    private static readonly Formula[] DecoyElements = Array.ConvertAll(
        ("He Li Be B C N O F Ne Mg Al Si P S Cl Ar Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr Rb Sr Y Zr Nb Mo "
        + "Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg "
        + "Tl Pb Bi Th U").Split(' '),
        Formula.FromAtom);

    /// <summary>The columns that pass at 10%, each with its ions by falling score.</summary>
    public static IEnumerable<(int Column, IEnumerable<Formula> Ions)> Name(
        PeakMatrix matrix, CompoundList list, double tolerancePpm, double resolvingPower)
    {
        Formula[] molecules = [.. list.Compounds.Select(compound => compound.Formula).Distinct()];
        var scorer = new MetaspaceScorer(matrix, matrix.Data.Mz, ChaosGrid.Lay(matrix));
        var widthDa = MetaspacePattern.WidthDa(resolvingPower);
        var means = Array.ConvertAll(matrix.AllIons(), ion => matrix.GetIonIntensities(ion).Average());
        var dice = new Dice(31);
        var adducts = Adduct.Usual(matrix.Polarity);
        var elements = DecoyElements.Except(adducts.Select(adduct => adduct.Change)).ToArray();

        var passed = new List<(Formula Ion, int Column, double Score)>();
        foreach (var adduct in adducts)
        {
            var targets = Array.ConvertAll(molecules, molecule => Score(molecule, adduct.Change, adduct.Charge));
            var decoys = Array.ConvertAll(molecules, molecule => elements.OrderBy(_ => dice.Uniform()).Take(DecoyCount)
                .Select(element => Score(molecule, element, adduct.Charge)).ToArray());
            var rates = Rates(targets, decoys);
            passed.AddRange(
                from i in Enumerable.Range(0, molecules.Length)
                where rates[i] <= 0.1
                let ion = adduct.ApplyTo(molecules[i])
                let columns = ColumnsAt(ion.Mz(adduct.Charge), tolerancePpm + 1)
                select (ion, columns.MaxBy(column => means[column]), targets[i]));
        }

        return passed.OrderByDescending(each => each.Score)
            .GroupBy(each => each.Column, (column, ions) => (column, ions.Select(each => each.Ion)));

        IEnumerable<int> ColumnsAt(double mz, double ppm)
        {
            var (first, count) = MzSearch.Within(matrix.Data.Mz, mz, 1e-6 * ppm * mz);
            return Enumerable.Range(first, count);
        }

        // An ion without a column at any isotope of its adduct scores 0, and needs no pattern.
        double Score(Formula molecule, Formula change, int charge)
        {
            var ion = molecule + change;
            var isotopes = Elements.IsotopesOf(change.Atoms[0].Symbol).ToArray();
            var places = isotopes.Select(isotope => ion.Mz(charge) + isotope.Mz - isotopes[0].Mz);
            if (!ion.IsPossible || !places.Any(mz => ColumnsAt(mz, tolerancePpm + 1).Any()))
            {
                return 0;
            }

            var scores = scorer.Score(MetaspacePattern.Compute(ion, charge, widthDa), tolerancePpm);
            return scores.Chaos.Value * scores.Spectral * scores.Spatial;
        }
    }

    /// <summary>For each target, the least of the four levels that it passes, or else 1.</summary>
    /// <param name="targets">Their scores; 0 for one that is dropped.</param>
    /// <param name="decoys">For each target, the scores of its decoys.</param>
    public static double[] Rates(double[] targets, double[][] decoys)
    {
        var sets = Enumerable.Range(0, DecoyCount)
            .Select(set => decoys.Select(scores => scores[set]).Where(score => score > 0).ToArray())
            .ToArray();
        var scored = Array.FindAll(targets, score => score > 0);
        var rawRates = Array.ConvertAll(scored, score =>
            Quantiles.Median(sets.Select(set => CountFrom(set, score))) / CountFrom(scored, score));
        var thresholds = Array.ConvertAll(Levels, level =>
            scored.Where((_, i) => rawRates[i] < level).DefaultIfEmpty(double.PositiveInfinity).Min());
        return Array.ConvertAll(targets, score => Levels.Where((_, i) => score >= thresholds[i]).Append(1).First());

        static double CountFrom(double[] scores, double least) => scores.Count(score => score >= least);
    }
}
