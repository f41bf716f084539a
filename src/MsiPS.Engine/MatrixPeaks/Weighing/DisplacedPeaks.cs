using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Isotopes;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Saturation and space charge move a peak the farther the taller it is. Its isotope peak then stays near the mass
/// scale and gives the cluster's mass, where another compound's would be off as far as its main peak.
/// </summary>
internal sealed class DisplacedPeaks(SearchedPeaks peaks, MassWindow window)
{
    /// <summary>Beyond about a peak width of a reflector, a peak is another ion's.</summary>
    private const double FarthestPpm = 40;

    /// <summary>About one tall peak in ten is displaced, so a peak that is in place wins.</summary>
    private static readonly double EvidenceOfDisplacement = Math.Log(0.1);

    private readonly double[] tallMz = peaks.Mz.At(peaks.TallPeaks);

    /// <summary>The tall peaks that could be an ion of this computed m/z.</summary>
    public int[] Near(double mz)
    {
        if (!window.IsOpen)
        {
            return [];
        }

        var (first, count) = MzSearch.Within(tallMz, window.Expected(mz), 1e-6 * FarthestPpm * mz);
        return peaks.TallPeaks.AsSpan(first, count).ToArray();
    }

    /// <summary>The match with its reference as displaced; null unless its strongest isotope peak shows that.</summary>
    /// <param name="plain">The match with the whole pattern at the tall peak.</param>
    /// <param name="mz">The computed m/z of its reference.</param>
    public ClusterMatch? Reread(ClusterMatch plain, double mz)
    {
        if (plain.Pattern.Length == 1 || plain.ForeignParent is not null)
        {
            return null;
        }

        var main = plain.Pattern[plain.Reference];
        var displacement = peaks.Mz[plain.Peak] - window.Expected(mz);
        IsotopePeak Moved(IsotopePeak peak) =>
            peak with { Mz = peak.Mz + (displacement * peak.Abundance / main.Abundance) };
        var moved = Array.ConvertAll(plain.Pattern, Moved);
        var isotopes = peaks.Isotopes.Find(moved, plain.Reference, plain.Peak, window.Scale!.ScatterPpm);

        var second = Enumerable.Range(0, moved.Length)
            .Where(i => i != plain.Reference)
            .MaxBy(i => moved[i].Abundance);
        if (isotopes.Peaks[second] is not { Finding: IsotopeFinding.Fits, Peak: { } witness })
        {
            return null;
        }

        // Two compounds side by side have an isotope peak each.
        var hasOwnIsotope = plain.Sightings[second] is { Finding: IsotopeFinding.Fits } own
            && own.Peak != witness
            && peaks.Heights[own.Peak!.Value] >= peaks.Heights[witness];
        var distance = peaks.Mz[witness] - peaks.Mz[plain.Peak];
        var missIfPlain = Math.Abs(distance - (plain.Pattern[second].Mz - main.Mz));
        var missIfDisplaced = Math.Abs(distance - (moved[second].Mz - moved[plain.Reference].Mz));
        if (hasOwnIsotope || missIfPlain <= missIfDisplaced)
        {
            return null;
        }

        return new ClusterMatch
        {
            Candidate = plain.Candidate,
            Pattern = plain.Pattern,
            Sightings = isotopes.Peaks,
            Reference = plain.Reference,
            IsDisplaced = true,
            Mass = window.EvidenceOf(witness, mz + moved[second].Mz - main.Mz) + EvidenceOfDisplacement,
            Isotopes = isotopes.Evidence,
        };
    }
}
