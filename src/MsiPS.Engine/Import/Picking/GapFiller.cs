using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// Puts back the zeros that a file leaves out, so that neighbouring points are neighbouring channels. One serves one
/// thread.
/// </summary>
internal sealed class GapFiller(PickerSettings settings)
{
    /// <summary>The axis's step changes slowly, so it is looked up again only when m/z has grown by this.</summary>
    private const double LookUpFactor = 1.01;

    /// <summary>A gap gets zeros for so many peak widths, which keeps smoothing from reaching across it.</summary>
    private const int FilledPeakWidths = 4;

    /// <summary>Added to those, so that the narrowest peaks also get more zeros than a smoothing window has.</summary>
    private const int ExtraZeros = 8;

    /// <summary>Bounds the memory where peaks are very wide.</summary>
    private const int MostZerosForWidth = 1000;

    /// <summary>Even steps of this many usual ones are gaps after all, and no coarser axis.</summary>
    private const int CoarsestAxisSteps = 8;

    private double[] filledMz = [];
    private float[] filledIntensity = [];
    private int filledCount;

    /// <summary>If the spectrum has a gap, points the spans at filled copies and gives true.</summary>
    [MethodImpl(Jit.Optimized)]
    public bool Fill(scoped ref ReadOnlySpan<double> mz, scoped ref ReadOnlySpan<float> intensity)
    {
        var axis = mz;
        filledCount = 0;
        var copied = 0;
        var mostZeros = 0;
        double step = 0;
        var nextLookUpMz = double.NegativeInfinity;
        for (var i = 1; i < axis.Length; i++)
        {
            if (axis[i - 1] > nextLookUpMz)
            {
                step = settings.ScanSpacing.At(axis[i - 1]);
                mostZeros = MostZerosAt(axis[i - 1]);
                nextLookUpMz = axis[i - 1] * LookUpFactor;
            }

            var gap = axis[i] - axis[i - 1];
            if (gap > ScanSpacing.LeastGapSteps * step && !IsCoarserAxis(axis, i, step))
            {
                AppendPoints(axis[copied..i], intensity[copied..i]);
                AppendZeros(axis[i - 1], axis[i], step, mostZeros);
                copied = i;
            }
        }

        if (copied == 0)
        {
            return false;
        }

        AppendPoints(axis[copied..], intensity[copied..]);
        mz = filledMz.AsSpan(0, filledCount);
        intensity = filledIntensity.AsSpan(0, filledCount);
        return true;
    }

    /// <summary>Three equal steps in a row are a coarser axis than the other spectra have, not gaps.</summary>
    [MethodImpl(Jit.Optimized)]
    private static bool IsCoarserAxis(ReadOnlySpan<double> axis, int i, double step)
    {
        var gap = axis[i] - axis[i - 1];
        var before = i >= 2 ? axis[i - 1] - axis[i - 2] : gap;
        var after = i + 1 < axis.Length ? axis[i + 1] - axis[i] : gap;
        return gap < CoarsestAxisSteps * step
            && ScanSpacing.IsSameStep(before, gap)
            && ScanSpacing.IsSameStep(after, gap);
    }

    [MethodImpl(Jit.Optimized)]
    private int MostZerosAt(double mz) =>
        ExtraZeros + (int)Math.Min(FilledPeakWidths * settings.PointsPerPeakAt(mz), MostZerosForWidth);

    [MethodImpl(Jit.Optimized)]
    private void AppendPoints(ReadOnlySpan<double> mz, ReadOnlySpan<float> intensity)
    {
        var first = Extend(mz.Length);
        mz.CopyTo(filledMz.AsSpan(first));
        intensity.CopyTo(filledIntensity.AsSpan(first));
    }

    /// <summary>A long gap gets only the zeros next to its two sides.</summary>
    [MethodImpl(Jit.Optimized)]
    private void AppendZeros(double mzBefore, double mzAfter, double step, int mostZeros)
    {
        var gap = mzAfter - mzBefore;
        var missing = Math.Round(gap / step) - 1;
        var zeroStep = gap / (missing + 1);
        var zeros = (int)Math.Min(missing, mostZeros);

        var first = Extend(zeros);
        for (var i = 0; i < zeros; i++)
        {
            var isOnLowSide = i < zeros / 2;
            filledMz[first + i] = isOnLowSide ? mzBefore + ((i + 1) * zeroStep) : mzAfter - ((zeros - i) * zeroStep);
            filledIntensity[first + i] = 0;
        }
    }

    /// <summary>Makes room for more points, and gives the index of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Extend(int count)
    {
        var first = filledCount;
        filledCount += count;
        if (filledMz.Length < filledCount)
        {
            Array.Resize(ref filledMz, 2 * filledCount);
            Array.Resize(ref filledIntensity, 2 * filledCount);
        }

        return first;
    }
}
