using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>Finds the error of the whole acquisition's mass scale from ions of known mass.</summary>
internal static class Recalibration
{
    private const int MostIons = 250;
    private const int MostComplexity = 2;
    private const int LeastClusters = 3;
    private const int DecoyCount = 30;

    /// <summary>The true masses must be e³ = 20 times as likely as the best decoy.</summary>
    private const double EvidenceMargin = 3;

    /// <summary>
    /// Looks for the matrix's plainer clusters among the strongest ions, and judges the match against the same masses
    /// moved by whole units.
    /// </summary>
    /// <param name="matrix">The calibrant.</param>
    /// <param name="ions">The acquisition's common ions, with their mean heights.</param>
    /// <param name="polarity">Unknown tries both.</param>
    /// <param name="name">The data set's, for messages.</param>
    /// <param name="work">Takes the figures.</param>
    public static MassCalibration OnMatrix(MatrixFamily matrix, Peak[] ions, Polarity polarity, string name, Work work)
    {
        var strongest = ions.OrderByDescending(ion => ion.Height).Take(MostIons).ToArray();
        var range = new MzRange(0, ions[^1].Mz + 100);
        var (fit, decoy) = (polarity == Polarity.Unknown ? [Polarity.Positive, Polarity.Negative] : new[] { polarity })
            .Select(sign => matrix.Candidates(sign, range).Where(cluster => cluster.Complexity <= MostComplexity))
            .Select(clusters => clusters.Select(StrongestPeakOf).OrderBy(mz => mz).ToArray())
            .Select(masses => (Fit: Match(strongest, masses, 0), Decoy: BestDecoy(strongest, masses, work)))
            .MaxBy(trial => Score(trial.Fit) - trial.Decoy);
        if (fit.Pairs.Length < LeastClusters || Score(fit) < decoy + EvidenceMargin)
        {
            throw new MsiException(
                "CalibrantNotFound",
                ErrorKind.ObjectNotFound,
                Invariant($"The ions of '{name}' match the clusters of {matrix.Name} ")
                + Invariant($"no better than chance within {MassFit.LimitPpm} ppm. ")
                + "Check the matrix, give known masses with -ReferenceMz, or leave out -Calibrant.");
        }

        return Recorded(fit.Error, fit.Pairs, work);
    }

    /// <summary>
    /// Takes the error that most references agree on; where they do not agree, each one's strongest ion nearby.
    /// </summary>
    public static MassCalibration OnReferences(
        double[] references, Peak[] ions, MassTolerance tolerance, MzCurve? scanSpacing, string name, Work work)
    {
        var choices = Array.ConvertAll(references, reference => PairsOf(ions, [reference]));
        var found = choices.Where(pairs => pairs.Count > 0).ToList();
        if (found.Count == 0)
        {
            throw new MsiException(
                "ReferenceMzNotFound",
                ErrorKind.ObjectNotFound,
                Invariant($"'{name}' has no common ion within {MassFit.LimitPpm} ppm of any -ReferenceMz. ")
                + "Give the exact m/z of ions that most pixels show.");
        }

        var crowd = MassFit.Fit([.. found.SelectMany(pairs => pairs)]);
        var agree = found.Count >= 3 && crowd.Pairs.Length * 2 > found.Count;
        bool Fits(CalibrantPair pair) => !agree || IsNear(pair, crowd.Error, tolerance, scanSpacing);
        var chosen = Array.ConvertAll(
            choices, pairs => pairs.Where(Fits).OrderByDescending(Plausibility).Take(1).ToArray());
        CalibrantPair[] used = [.. chosen.SelectMany(pair => pair)];
        used = used.Length > 0 ? used : crowd.Pairs;
        var missing = references.Where((_, i) => chosen[i].Length == 0).Select(mz => Invariant($"{mz}")).ToList();
        if (missing.Count > 0)
        {
            work.Warn(
                "ReferenceMzSkipped",
                $"'{name}' has no common ion that fits the reference m/z {Prose.List(missing)}, "
                + "so the others were used.");
        }

        var error = MassFit.Through(used);
        if (!used.All(pair => IsNear(pair, error, tolerance, scanSpacing)))
        {
            work.Warn(
                "CalibrationPoor",
                $"The reference masses disagree by more than the tolerance {tolerance} in '{name}'. "
                + "Check that each is the right ion, to four decimals.");
        }

        return Recorded(error, used, work);
    }

    private static bool IsNear(
        CalibrantPair pair, MassError error, MassTolerance tolerance, MzCurve? scanSpacing) =>
        Math.Abs(pair.Ppm - error.PpmAt(pair.Mz)) * 1e-6 * pair.Mz <= tolerance.DaltonsAt(pair.Mz, scanSpacing);

    /// <summary>
    /// A strong ion is the likelier reference, and so is one within the 50 ppm or so by which instruments are usually
    /// off.
    /// </summary>
    private static double Plausibility(CalibrantPair pair) => pair.Weight * pair.Weight / (1 + Math.Pow(pair.Ppm / 50, 2));

    /// <summary>A large silver cluster's monoisotopic peak is faint, and its strongest is not.</summary>
    private static double StrongestPeakOf(MatrixCandidate cluster) =>
        cluster.Formula.Atoms.Any(atom => atom.Count > 1 && Elements.IsotopesOf(atom.Symbol)[0].Abundance < 0.9)
            ? IsotopePattern.Compute(cluster.Formula, cluster.Charge).MaxBy(peak => peak.Abundance).Mz
            : cluster.Mz;

    /// <summary>
    /// A family of clusters also matches its own relatives at a constant distance in daltons, whereas an instrument's
    /// error is mostly a stretch. So each millidalton of shift costs a unit of evidence.
    /// </summary>
    private static double Score(MassFit fit) => fit.Evidence - (1000 * Math.Abs(fit.Error.OffsetDaltons));

    private static double BestDecoy(Peak[] ions, double[] masses, Work work)
    {
        var scores = new double[DecoyCount];
        work.For("Recalibrating", DecoyCount, i => scores[i] = Score(Match(ions, masses, DecoyShift(i))));
        return scores.Max();
    }

    /// <summary>
    /// Odd shifts of ±5 and more, clear of a cluster's own isotopes, with the mass defect that organic ions have.
    /// </summary>
    private static double DecoyShift(int index) => (index % 2 == 0 ? 1 : -1) * (5 + (2 * (index / 2))) * 1.0003;

    private static MassFit Match(Peak[] ions, double[] masses, double shift) =>
        MassFit.Fit(PairsOf(ions, [.. masses.Select(mz => mz + shift)]));

    private static List<CalibrantPair> PairsOf(Peak[] ions, double[] references)
    {
        var pairs = new List<CalibrantPair>();
        foreach (var ion in ions)
        {
            CalibrantPair.AddAll(pairs, ion.Mz, ion.Height, references);
        }

        return pairs;
    }

    private static MassCalibration Recorded(MassError error, CalibrantPair[] pairs, Work work)
    {
        work.Record("CalibrantCount", pairs.Length);
        var references = pairs.Select(pair => pair.Mz * (1 - (1e-6 * pair.Ppm))).OrderBy(mz => mz);
        work.Record("CalibrantMz", Prose.List(references.Select(mz => Invariant($"{mz:F4}")), 40));
        var before = Quantiles.Median(pairs.Select(pair => Math.Abs(pair.Ppm)));
        var after = Quantiles.Median(pairs.Select(pair => Math.Abs(pair.Ppm - error.PpmAt(pair.Mz))));
        work.Record("MassErrorPpmBefore", before);
        work.Record("MassErrorPpmAfter", after);
        return new MassCalibration(error, before, after);
    }
}
