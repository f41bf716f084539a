using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Calibration;

/// <summary>How far a mass scale reads too high: a stretch, and a shift. The default is no error.</summary>
/// <param name="StretchPpm">The part that is the same in ppm at every m/z.</param>
/// <param name="ShiftMicrodaltons">The part that is the same in daltons.</param>
/// <param name="LowMz">Below it the error stays as it is there in ppm, since the fit says too little.</param>
/// <param name="HighMz">Likewise above it.</param>
internal readonly record struct MassError(
    double StretchPpm, double ShiftMicrodaltons = 0, double LowMz = 0, double HighMz = 0)
{
    public double PpmAt(double mz) =>
        ShiftMicrodaltons == 0 ? StretchPpm : StretchPpm + (ShiftMicrodaltons / Math.Clamp(mz, LowMz, HighMz));

    public double Corrected(double mz) => mz * (1 - (1e-6 * PpmAt(mz)));

    [MethodImpl(Jit.Optimized)]
    public void Correct(Span<Peak> peaks)
    {
        foreach (ref var peak in StretchPpm == 0 && ShiftMicrodaltons == 0 ? [] : peaks)
        {
            peak.Mz = Corrected(peak.Mz);
        }
    }
}
