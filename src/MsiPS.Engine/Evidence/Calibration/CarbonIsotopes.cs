using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>
/// Tells isotope peaks in a list that has no images. They would repeat every chance match of their parent, as if each
/// were new evidence.
/// </summary>
internal static class CarbonIsotopes
{
    /// <summary>Covers the other heavy isotopes, and the scatter of time of flight.</summary>
    private const double ReachDaltons = 0.012;

    /// <summary>For each ion, whether a stronger one lies a ¹³C below.</summary>
    /// <param name="ions">Ascending.</param>
    public static bool[] Flag(Peak[] ions)
    {
        var mz = Array.ConvertAll(ions, ion => ion.Mz);
        return Array.ConvertAll(ions, ion =>
        {
            var (first, count) = MzSearch.Within(mz, ion.Mz - Elements.Carbon13Step, ReachDaltons);
            return Enumerable.Range(first, count).Any(parent => ions[parent].Height > ion.Height);
        });
    }
}
