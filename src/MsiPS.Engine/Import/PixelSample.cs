using System.Numerics;
using System.Runtime.CompilerServices;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>The pixels from which an import's settings are measured.</summary>
internal static class PixelSample
{
    /// <summary>Enough for medians and the range of the drift. <see cref="Binning.MzLattice"/> takes no more.</summary>
    private const int Size = 64;

    /// <summary>Steps of this share of a circle leave the most even gaps, after any number of them.</summary>
    private const double InverseGoldenRatio = 0.6180339887498949;

    /// <summary>
    /// Pixels that hold a signal, spread evenly and chosen by position, so that the file's order does not matter. Every
    /// leading part of the sample is spread evenly too.
    /// </summary>
    public static int[] Choose(IAcquisition file, Work work)
    {
        var pixels = file.Positions.InReadingOrder();
        var step = GoldenStep(pixels.Length);
        var reader = file.NewReader();
        var sample = new List<int>();
        for (long tried = 0; tried < pixels.Length && sample.Count < Size; tried++)
        {
            work.Progress("Looking for signal", tried, pixels.Length);
            var pixel = pixels[tried * step % pixels.Length];
            if (HasSignal(reader.Read(pixel).Intensity))
            {
                sample.Add(pixel);
            }
        }

        if (sample.Count == 0)
        {
            throw new MsiException(
                "SpectraEmpty",
                ErrorKind.InvalidData,
                $"No spectrum of '{file.Path}' has an intensity above zero. Copy or export it again, "
                + "or widen -ScanRange if you gave one.");
        }

        return [.. sample];
    }

    /// <summary>It shares no factor with the count, so that it reaches every pixel once.</summary>
    private static int GoldenStep(int pixelCount)
    {
        var step = Math.Max(1, (int)(InverseGoldenRatio * pixelCount));
        while (BigInteger.GreatestCommonDivisor(step, pixelCount) > 1)
        {
            step++;
        }

        return step;
    }

    [MethodImpl(Jit.Optimized)]
    private static bool HasSignal(ReadOnlySpan<float> intensity)
    {
        foreach (var value in intensity)
        {
            if (value > 0)
            {
                return true;
            }
        }

        return false;
    }
}
