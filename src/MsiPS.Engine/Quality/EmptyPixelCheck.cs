using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Quality;

/// <summary>Counts the pixels in which next to nothing was measured.</summary>
internal static class EmptyPixelCheck
{
    public const string Name = "EmptyPixels";

    /// <summary>So few misfires change no region's mean or frequency of detection by more than that.</summary>
    private const double ToleratedShare = 0.01;

    /// <summary>Beyond this, whether a pixel was measured rivals the anatomy as the image's main pattern.</summary>
    private const double FailingShare = 0.2;

    /// <summary>
    /// A misfire is seldom quite empty, since a noise peak falls on some ion. Tissue and slide differ by far less than
    /// this share of the neighbours' signal.
    /// </summary>
    private const double TraceOfNeighbours = 0.01;

    public static int Count(JudgedSample sample)
    {
        var signal = sample.Signal ?? sample.IonSums;
        var neighbours = NeighbourLevels(sample, signal);
        return signal.Where((total, pixel) => total <= TraceOfNeighbours * neighbours[pixel]).Count();
    }

    public static Finding Judge(JudgedSample sample)
    {
        var count = Count(sample);
        var share = (double)count / sample.PixelCount;
        var limit = Chance.LargestShare(sample.PixelCount, ToleratedShare);
        var observation = count == 0
            ? "No pixel is empty."
            : $"{Prose.Count(count, "pixel is", "pixels are")} empty ({Finding.Percent(share)}).";
        return new Finding(Name, share, limit, Finding.Grade(share, limit, FailingShare), observation)
        {
            Remedy = "Look at the TIC image. If they lie on the tissue, check the laser and the matrix coat.",
        };
    }

    /// <summary>The median of the four pixels around each. One that was not measured counts as zero.</summary>
    private static double[] NeighbourLevels(JudgedSample sample, double[] signal)
    {
        const int sides = 4;
        var around = new double[sides * sample.PixelCount];
        void Collect(ScanLines lines, int firstSide)
        {
            for (var line = 1; line < lines.Count; line++)
            {
                foreach (var (first, second) in lines.Pairs(line - 1, line))
                {
                    around[(sides * first) + firstSide] = signal[second];
                    around[(sides * second) + firstSide + 1] = signal[first];
                }
            }
        }

        double MedianAround(int pixel) => Math.Max(0, Quantiles.InPlace(around.AsSpan(sides * pixel, sides), 0.5));

        Collect(sample.Rows, firstSide: 0);
        Collect(sample.Columns, firstSide: 2);
        return [.. Enumerable.Range(0, sample.PixelCount).Select(MedianAround)];
    }
}
