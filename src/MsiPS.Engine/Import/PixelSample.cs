using System.Runtime.CompilerServices;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>The pixels from which an import's settings are measured.</summary>
internal static class PixelSample
{
    private const int Size = 64;
    private const double GoldenShare = 0.6180339887498949;

    /// <summary>
    /// Pixels that hold a signal, spread evenly and chosen by position, so that the file's order does not matter. Every leading part of the
    /// sample is spread evenly too.
    /// </summary>
    public static int[] Choose(IAcquisition file, Work work)
    {
        var byPosition = ByPosition(file.Positions);
        var step = Math.Max(1, (int)(GoldenShare * byPosition.Length));
        while (System.Numerics.BigInteger.GreatestCommonDivisor(step, byPosition.Length) > 1)
        {
            step++;
        }

        var (sample, reader) = (new List<int>(), file.NewReader());
        for (long tried = 0; tried < byPosition.Length && sample.Count < Size; tried++)
        {
            work.Progress("Looking for signal", tried, byPosition.Length);
            var pixel = byPosition[tried * step % byPosition.Length];
            if (HasSignal(reader.Read(pixel).Intensity))
            {
                sample.Add(pixel);
            }
        }

        return sample.Count > 0 ? [.. sample] : throw new MsiException(
            "SpectraEmpty",
            ErrorKind.InvalidData,
            $"No spectrum of '{file.Path}' has an intensity above zero. Export it again, and check its ibd file.");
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

    private static int[] ByPosition(PixelPositions positions)
    {
        int[] pixels = [.. Enumerable.Range(0, positions.Count)];
        Array.Sort(Array.ConvertAll(pixels, pixel => ((long)positions.Y[pixel] << 32) + positions.X[pixel]), pixels);
        return positions.Z is { } z ? [.. pixels.OrderBy(pixel => z[pixel])] : pixels;
    }
}
