using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>An ion that may be one of the user's reference masses.</summary>
/// <param name="Pair">The ion and the reference.</param>
/// <param name="ChancePerPpm">How many ions as strong chance puts into one ppm at such a mass.</param>
internal sealed record ReferenceCandidate(MassPair Pair, double ChancePerPpm)
{
    /// <summary>Chance is counted at so many whole mass units to either side, where the ions are of one kind.</summary>
    private const int UnitsAround = 50;

    /// <summary>With the mass defect of CH₂ and O in the proportions of a lipid or a peptide.</summary>
    private const double MassUnit = 1.0005;

    /// <summary>Real ions crowd within about this of one mass defect, and leave the rest of each unit empty.</summary>
    private const double WideDaltons = 0.1;

    /// <summary>Light ions, and those of one class, crowd closer still.</summary>
    private const double NarrowDaltons = 0.03;

    /// <summary>Every ion within the reach of the mass scale's search.</summary>
    /// <param name="referenceMz">Exact.</param>
    /// <param name="ions">Ascending, with their mean heights.</param>
    /// <param name="mz">The same ions' m/z.</param>
    public static IEnumerable<ReferenceCandidate> Near(double referenceMz, Peak[] ions, double[] mz)
    {
        var reach = MassScaleSearch.UsualReachAt(referenceMz);
        var (first, count) = MzSearch.Within(mz, referenceMz, reach);
        return Enumerable.Range(first, count)
            .Select(ion => new ReferenceCandidate(new MassPair(mz[ion], referenceMz), ChanceOf(ions[ion], ions, mz)));
    }

    /// <summary>The wide count includes the ion itself, so that chance is never 0.</summary>
    private static double ChanceOf(Peak ion, Peak[] ions, double[] mz)
    {
        var wideCount = 0;
        var narrowCount = -1;
        var places = 0;
        for (var units = -UnitsAround; units <= UnitsAround; units++)
        {
            var place = ion.Mz + (units * MassUnit);
            if (place + WideDaltons < mz[0] || place - WideDaltons > mz[^1])
            {
                continue;
            }

            places++;
            var (first, count) = MzSearch.Within(mz, place, WideDaltons);
            for (var other = first; other < first + count; other++)
            {
                if (ions[other].Height >= ion.Height)
                {
                    wideCount++;
                    narrowCount += Math.Abs(mz[other] - place) <= NarrowDaltons ? 1 : 0;
                }
            }
        }

        var perDalton = Math.Max(wideCount / WideDaltons, narrowCount / NarrowDaltons) / (2 * places);
        return 1e-6 * ion.Mz * perDalton;
    }
}
