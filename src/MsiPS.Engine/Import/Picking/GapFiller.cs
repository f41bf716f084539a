using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>Puts back the zeros that a file leaves out, so that neighbouring points are neighbouring channels. One serves one thread.</summary>
internal sealed class GapFiller(PickerSettings settings)
{
    /// <summary>The axis's step is looked up again after m/z has grown by this factor.</summary>
    private const double LookUpFactor = 1.01;

    private double[] filledMz = [];
    private float[] filledIntensity = [];

    /// <summary>Points the spans at filled copies if the spectrum has a gap. A long gap gets only the zeros next to its two sides.</summary>
    [MethodImpl(Jit.Optimized)]
    public bool Fill(scoped ref ReadOnlySpan<double> mz, scoped ref ReadOnlySpan<float> intensity)
    {
        var axis = mz;
        int count = 0, copied = 0, mostZeros = 0;
        double step = 0, validUpTo = double.NegativeInfinity;
        for (var i = 1; i < axis.Length; i++)
        {
            if (axis[i - 1] > validUpTo)
            {
                step = settings.ScanSpacing.At(axis[i - 1]);
                mostZeros = 8 + (int)Math.Min(4 * settings.PointsPerPeakAt(axis[i - 1]), 1000);
                validUpTo = axis[i - 1] * LookUpFactor;
            }

            var gap = axis[i] - axis[i - 1];
            if (gap > 1.5 * step && !IsEvenAround(axis, i, gap, step))
            {
                var missing = Math.Round(gap / step) - 1;
                var zeros = (int)Math.Min(missing, mostZeros);
                count = Append(count, axis[copied..i], intensity[copied..i], zeros);
                copied = i;
                var zeroStep = gap / (missing + 1);
                for (var zero = 0; zero < zeros; zero++, count++)
                {
                    filledMz[count] = zero < zeros / 2 ? axis[i - 1] + ((zero + 1) * zeroStep) : axis[i] - ((zeros - zero) * zeroStep);
                    filledIntensity[count] = 0;
                }
            }
        }

        if (copied == 0)
        {
            return false;
        }

        count = Append(count, axis[copied..], intensity[copied..], 0);
        mz = filledMz.AsSpan(0, count);
        intensity = filledIntensity.AsSpan(0, count);
        return true;
    }

    /// <summary>Three equal steps in a row are a coarser axis than the other spectra have, not gaps.</summary>
    private static bool IsEvenAround(ReadOnlySpan<double> axis, int i, double gap, double step) =>
        gap < 8 * step
        && Math.Abs((i >= 2 ? axis[i - 1] - axis[i - 2] : gap) - gap) < 0.1 * gap
        && Math.Abs((i + 1 < axis.Length ? axis[i + 1] - axis[i] : gap) - gap) < 0.1 * gap;

    [MethodImpl(Jit.Optimized)]
    private int Append(int count, ReadOnlySpan<double> mz, ReadOnlySpan<float> intensity, int spare)
    {
        var needed = count + mz.Length + spare;
        if (filledMz.Length < needed)
        {
            Array.Resize(ref filledMz, 2 * needed);
            Array.Resize(ref filledIntensity, 2 * needed);
        }

        mz.CopyTo(filledMz.AsSpan(count));
        intensity.CopyTo(filledIntensity.AsSpan(count));
        return count + mz.Length;
    }
}
