using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Calibration;

/// <summary>How the mass scale differs among a sample of spectra.</summary>
/// <param name="Aligned">
/// The spectra on one scale: their median one, so that aligning does not move the acquisition as a whole.
/// </param>
/// <param name="RangePpm">The span of the middle 95% of the spectra, at the m/z where it is widest.</param>
/// <param name="Mz">Where that span was read.</param>
internal sealed record Drift(Peak[][] Aligned, double RangePpm, double Mz)
{
    /// <param name="spectra">None is empty.</param>
    /// <param name="work">Threads.</param>
    public static Drift Measure(Peak[][] spectra, Work work)
    {
        if (spectra.Length < 2)
        {
            return new(spectra, 0, 1);
        }

        var aligner = new Aligner(Aligner.ReferenceAmong(spectra));
        var errors = new MassError?[spectra.Length];
        work.For("Measuring drift", spectra.Length, i => errors[i] = aligner.ErrorOf(spectra[i]));
        var middleMz = aligner.LandmarkAt(0.5);
        var known = errors.OfType<MassError>().OrderBy(error => error.PpmAt(middleMz)).ToList();
        if (known.Count < 2)
        {
            return new(spectra, 0, middleMz);
        }

        // One spectrum's fit is noisy, so the middle half stands for the median.
        var middle = known.GetRange(known.Count / 4, known.Count - (2 * (known.Count / 4)));
        double[] knots = [.. Enumerable.Range(-8, 17).Select(step => middleMz * Math.Pow(2, step / 2.0))];
        var usualPpm = new MzCurve(knots, Array.ConvertAll(knots, mz => middle.Average(error => error.PpmAt(mz))));
        var aligned = new Peak[spectra.Length][];
        work.For("Measuring drift", spectra.Length, i =>
        {
            aligned[i] = errors[i] is { } error ? Moved(spectra[i], error, usualPpm) : spectra[i];
        });

        var (range, widestAt) = new[] { aligner.LandmarkAt(0.05), aligner.LandmarkAt(0.95) }
            .Select(mz => (Shifts: known.ConvertAll(error => error.PpmAt(mz)), Mz: mz))
            .Max(at => (Quantiles.At(at.Shifts, 0.975) - Quantiles.At(at.Shifts, 0.025), at.Mz));
        return new(aligned, range, widestAt);
    }

    [MethodImpl(Jit.Optimized)]
    private static Peak[] Moved(Peak[] peaks, MassError error, MzCurve usualPpm)
    {
        var moved = (Peak[])peaks.Clone();
        foreach (ref var peak in moved.AsSpan())
        {
            peak.Mz = error.Corrected(peak.Mz) * (1 + (1e-6 * usualPpm.At(peak.Mz)));
        }

        return moved;
    }
}
