using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.Isotopes;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>Silver and gold, which ionise a compound by attaching to it.</summary>
internal static class AttachingMetals
{
    /// <summary>A metal's clusters lie further than this below organic ions of the same nominal mass.</summary>
    private const double RemovedReachDa = 0.05;

    /// <summary>One removed peak could be another matrix's.</summary>
    private const int FewestRemoved = 2;

    private static readonly MatrixFamily[] Metals = [MatrixPresets.Resolve("Ag"), MatrixPresets.Resolve("Au")];

    /// <summary>[M+Ag]+ under silver and [M+Au]+ under gold; none under another matrix, and for anions.</summary>
    public static Adduct[] AdductsUnder(MatrixFamily? matrix, Polarity polarity) =>
    [
        .. Metals
            .Where(metal => polarity != Polarity.Negative && metal.Unit.Equals(matrix?.Unit))
            .Select(metal => Adduct.Parse($"[M+{metal.Unit}]+")),
    ];

    /// <summary>The metal whose clusters are among the peaks, or were removed from them.</summary>
    public static MatrixFamily? Find(SearchedPeaks peaks, Work work)
    {
        var origins = peaks.Matrix.Provenance.Origins;
        double[] removed = [.. origins.SelectMany(origin => origin.RemovedMatrixMz ?? []).Order()];
        return Array.Find(Metals, metal =>
        {
            var lattice = new ClusterLattice(metal.Candidates(Polarity.Positive, peaks.Background.Range));
            var plainMz = lattice.Mz.Where((_, cluster) => lattice.Candidates[cluster].Complexity == 0);
            return plainMz.Count(mz => MzSearch.Within(removed, mz, RemovedReachDa).Count > 0) >= FewestRemoved
                || (lattice.Count > 0 && MatrixPresence.Judge(lattice, peaks.Background, work).IsConfirmed);
        });
    }
}
