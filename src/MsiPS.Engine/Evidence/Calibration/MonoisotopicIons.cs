using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>
/// Thins a list of ions to one for each compound. Isotope peaks would repeat every chance match of their parent, as if
/// each were new evidence.
/// </summary>
internal static class MonoisotopicIons
{
    private const double Carbon13Daltons = 1.00335;

    /// <summary>Covers the other heavy isotopes, and the scatter of time of flight.</summary>
    private const double ReachDaltons = 0.012;

    /// <summary>The ions with no stronger one a ¹³C below.</summary>
    /// <param name="ions">Ascending.</param>
    public static Peak[] Choose(Peak[] ions)
    {
        var mz = Array.ConvertAll(ions, ion => ion.Mz);
        bool HasNoParent(Peak ion)
        {
            var (first, count) = MzSearch.Within(mz, ion.Mz - Carbon13Daltons, ReachDaltons);
            foreach (var parent in ions.AsSpan(first, count))
            {
                if (parent.Height > ion.Height)
                {
                    return false;
                }
            }

            return true;
        }

        return Array.FindAll(ions, HasNoParent);
    }
}
