using MsiPS.Engine.Simulation;
using MsiPS.Engine.Transforms;
using MsiPS.Tests.Simulation;

namespace MsiPS.Benchmarks;

/// <summary>Phantoms of an exact size for the benchmarks of key ions, PCA and k-means.</summary>
internal static class StudyData
{
    /// <summary>TIC-normalised, with its ions taken evenly from the whole m/z range.</summary>
    public static PeakMatrix Section(int pixels, int ions)
    {
        var work = new Work { MemoryLimit = long.MaxValue };
        var width = (int)Math.Sqrt(pixels * 4.0 / 3);
        var options = new PhantomOptions { Width = width, Height = (pixels / width) + 1, CompoundCount = ions * 2 / 5 };
        var whole = PhantomMatrix.Create(new Phantom(options), work).Matrix;

        int[] keptIons = [.. Enumerable.Range(0, ions).Select(ion => (int)((long)ion * whole.IonCount / ions))];
        var section = PixelSelection.Keep(whole.WithIons(keptIons), [.. Enumerable.Range(0, pixels)], work);
        return Normalization.Apply(section, NormalizationMethod.Tic, work);
    }

    /// <summary>Every tenth pixel.</summary>
    public static PeakMatrix Tenth(PeakMatrix matrix)
    {
        int[] pixels = [.. Enumerable.Range(0, matrix.PixelCount / 10).Select(pixel => 10 * pixel)];
        return PixelSelection.Keep(matrix, pixels, new Work());
    }

    /// <summary>A ratio of times means nothing unless both programs gave the same answer.</summary>
    public static Figure Quality(string name, double ours, double atMost) =>
        new(name, $"{ours:G2}", Target: Figure.Verdict($"≤ {atMost:G2}", ours <= atMost));
}
