using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>Looks for a matrix's clusters in a list of ions, as calibrants.</summary>
internal static class ClusterSearch
{
    /// <summary>Keeps the clusters at the first and the last ion in range, whatever their mass error.</summary>
    private const double MarginDa = 1;

    /// <summary>The fit, or null where it does not clearly beat chance.</summary>
    /// <param name="matrix">The calibrant.</param>
    /// <param name="ions">Ascending, with their mean heights.</param>
    /// <param name="polarity">Unknown tries both.</param>
    /// <param name="work">Gives the threads.</param>
    public static ClusterCalibrants? Find(MatrixFamily matrix, Peak[] ions, Polarity polarity, Work work)
    {
        if (ions.Length == 0)
        {
            return null;
        }

        var peaks = new BackgroundPeaks(
            Array.ConvertAll(ions, ion => ion.Mz),
            Array.ConvertAll(ions, ion => (double)ion.Height),
            CarbonIsotopes.Flag(ions),
            new MzRange(Math.Max(0, ions[0].Mz - MarginDa), ions[^1].Mz + MarginDa));
        Polarity[] polarities = polarity == Polarity.Unknown ? [Polarity.Positive, Polarity.Negative] : [polarity];
        return polarities
            .Select(FindIn)
            .Where(found => found.Presence.OutdoesDecoys)
            .Where(found => found.Presence.Scale.Pairs.Length >= MassScaleFit.LeastPairs)
            .MaxBy(found => found.Presence.Scale.Evidence);

        ClusterCalibrants FindIn(Polarity sign) =>
            new(sign, MatrixPresence.Judge(new ClusterLattice(matrix.Candidates(sign, peaks.Range)), peaks, work));
    }
}

/// <summary>A matrix's clusters that were found, and their polarity.</summary>
internal sealed record ClusterCalibrants(Polarity Polarity, MatrixPresence Presence);
