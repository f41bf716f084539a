using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Identification;

/// <summary>A cluster that is present, with its measured and computed m/z.</summary>
internal readonly record struct SizedPair(int Size, MassPair Masses);

/// <summary>
/// A matrix without a preset can pass for one of nearly its mass, on a mass scale that seems to be off. These are the
/// signs that tell it from a scale that is.
/// </summary>
internal static class Impostors
{
    /// <summary>N₂ for CO, the nearest common exchange, is 11 mDa: this much of a molecule of 560 Da.</summary>
    public const double LeastErrorPpm = 20;

    /// <summary>With fewer clusters, either reading can fit far better by luck.</summary>
    private const int FewestPairs = 6;

    /// <summary>Another molecule must leave residuals so many times smaller than a wrong scale does.</summary>
    private const double ClearFactor = 3;

    /// <summary>
    /// Whether the range holds plain ions of one molecule and none is there. Another matrix's ladder of salts can lie
    /// on a preset's larger clusters, but does not bring those along.
    /// </summary>
    public static bool LacksMonomer(IEnumerable<MatrixCandidate> inRange, ISet<string> presentNames)
    {
        var monomers = inRange.Where(candidate => candidate is { Size: 1, Complexity: 0 }).ToList();
        return monomers.Count > 0 && !monomers.Exists(monomer => presentNames.Contains(monomer.Name));
    }

    /// <summary>
    /// Whether the error grows with the number of molecules alone. A wrong scale stretches the steps of sodium,
    /// potassium and water too, and another molecule leaves them exact.
    /// </summary>
    public static bool FitsAnotherMolecule(SizedPair[] clusters)
    {
        if (clusters.Length < FewestPairs)
        {
            return false;
        }

        static double DaltonsEach(SizedPair each) => (each.Masses.Mz - each.Masses.ReferenceMz) / each.Size;
        var daltons = Quantiles.Median(clusters.Select(DaltonsEach));
        var ofMolecule = Quantiles.Median(
            clusters.Select(each => 1e6 * each.Size * Math.Abs(DaltonsEach(each) - daltons) / each.Masses.Mz));

        MassPair[] pairs = [.. clusters.Select(each => each.Masses).OrderBy(pair => pair.Mz)];
        MassError[] scales =
        [
            new() { OffsetPpm = Quantiles.Median(pairs.Select(pair => pair.Ppm)) },
            new MassErrorRegression(pairs).Simplest(),
        ];
        var ofScale = scales.Min(scale => Quantiles.Median(pairs.Select(pair => Math.Abs(pair.ResidualPpm(scale)))));
        return ofScale > ClearFactor * Math.Max(MassScatter.LeastPpm, ofMolecule);
    }
}
