using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>
/// Finds ions of the sample that carry a molecule of the matrix (Janda 2021): a weaker peak with the same image, one
/// such molecule above a main peak. The pairs must beat the same search at spacings that no matrix makes.
/// </summary>
internal static class MatrixAdducts
{
    /// <summary>
    /// As in Janda 2021. Any two compounds may differ by the matrix's atoms, but few then share an image.
    /// </summary>
    private const double LeastCorrelation = 0.5;

    /// <summary>A matrix that attaches does so to many ions. Fewer pairs of one form are taken for chance.</summary>
    private const int FewestPairs = 3;

    /// <summary>The molecule, whole, without water, and as its sodium salt.</summary>
    private static readonly (string Text, Formula Change)[] Forms =
    [
        ("", Formula.Empty),
        ("-H2O", -1 * Formula.Parse("H2O")),
        ("-H+Na", Formula.Parse("Na") - Formula.Parse("H")),
    ];

    /// <summary>
    /// For each peak, its link to the peak whose adduct it is, or null. A metal gives none: there the adduct is the
    /// compound's own ion.
    /// </summary>
    public static FamilyLink?[] Find(PeakFamilies families, MatrixFamily matrix, Work work)
    {
        var peaks = families.Peaks;
        var links = new FamilyLink?[peaks.Count];
        if (matrix.IsElement)
        {
            return links;
        }

        var scope = OutsideClusters(families, matrix, work);
        var steps = Forms.Where(form => (matrix.Unit + form.Change).IsPossible).Select(form => StepOf(matrix, form));
        var pairs = steps
            .Select(step => families.PairSearch.Find(step, work, scope))
            .Where(ofForm => ofForm.Count >= FewestPairs)
            .SelectMany(ofForm => ofForm);
        foreach (var pair in pairs.OrderByDescending(pair => pair.Score))
        {
            var ratio = peaks.Ratio(pair.Heavy, pair.Light);
            links[pair.Heavy] ??= new(
                IonRole.MatrixAdduct, pair.Light, pair.Step.Name, ratio, pair.Correlation, pair.ErrorDa)
            {
                QValue = pair.QValue,
            };
        }

        return links;
    }

    private static IsotopeStep StepOf(MatrixFamily matrix, (string Text, Formula Change) form)
    {
        const double asHighAsParent = 1 / IsotopePairSearch.ExcessFactor;
        var mass = (matrix.Unit + form.Change).MonoisotopicMass;
        return new($"+{matrix.Name}{form.Text}", (int)Math.Round(mass), mass, mass, _ => (0, asHighAsParent));
    }

    /// <summary>The matrix's own clusters follow each other by the same steps, and are no ions of the sample.</summary>
    private static PairScope OutsideClusters(PeakFamilies families, MatrixFamily matrix, Work work)
    {
        var peaks = families.Peaks;
        var unlobed = peaks.StrongestFirst.Where(peak => families.LobeLinks[peak] is null).Order();
        Peak[] means = [.. unlobed.Select(peak => new Peak(peaks.Mz[peak], (float)peaks.Levels.Means[peak]))];
        var found = ClusterSearch.Find(matrix, means, peaks.Source.Polarity, work);
        var error = found?.Presence.Scale.Error ?? MassError.None;

        var clusters = matrix.Candidates(found?.Polarity ?? peaks.Source.Polarity, new MzRange(0, peaks.Mz[^1] + 1));
        var clusterMz = Array.ConvertAll(clusters, cluster => cluster.Mz);
        bool IsCluster(double mz) =>
            MzSearch.Within(clusterMz, error.Corrected(mz), families.IsotopeReachDa(mz)).Count > 0;

        bool[] admitted = [.. peaks.Mz.Select((mz, peak) => families.IsotopeLinks[peak] is null && !IsCluster(mz))];
        return new PairScope(peak => admitted[peak], error)
        {
            LeastCorrelation = peaks.CanCorrelate ? LeastCorrelation : 0,
        };
    }
}
