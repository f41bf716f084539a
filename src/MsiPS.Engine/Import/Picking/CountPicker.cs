using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// Picks a spectrum of ion counts, where no single channel need stand out. A peak is a cluster of counts that the
/// background does not explain, and its intensity is their sum. One serves one thread.
/// </summary>
internal sealed class CountPicker(PickerSettings settings)
{
    /// <summary>In counts. Without any background, a single count is then at the default threshold.</summary>
    private const double LeastNoise = 1 / ImportOptions.DefaultSignalToNoise;

    private const int PeakReach = CountMaxima.PeakReach;

    private readonly CountedPoints points = new(settings.CountSize, settings.HasWholeCounts);
    private readonly CountCells gathered = new(settings.PeakWidth!);
    private readonly List<(double Mz, float Background)> blocks = [];
    private readonly CountMaxima maxima = new(settings);

    /// <summary>Of the last spectrum: the standard deviation of the background under one peak.</summary>
    public MzCurve Noise()
    {
        double NoiseOf(float background) =>
            points.CountSize * Math.Max(LeastNoise, Math.Sqrt(background * ((2 * PeakReach) + 1)));

        return new MzCurve(
            [.. blocks.Select(block => block.Mz)], [.. blocks.Select(block => NoiseOf(block.Background))]);
    }

    [MethodImpl(Jit.Optimized)]
    public void Pick(ReadOnlySpan<double> mz, ReadOnlySpan<float> intensity, PeakList peaks)
    {
        points.Load(mz, intensity);
        gathered.Gather(points);
        var cells = gathered.Span;
        CountBackground.Estimate(cells, blocks);
        CountKernel.Smooth(cells);
        var tops = maxima.Find(cells);

        var start = 0;
        for (var i = 0; i < tops.Count; i++)
        {
            var top = tops[i];
            var hasNeighbour = i + 1 < tops.Count && tops[i + 1] - top <= 2 * PeakReach;
            var last = hasNeighbour ? CountMaxima.Valley(cells, top, tops[i + 1]) : top + PeakReach;
            var first = Math.Max(start, top - PeakReach);
            start = Math.Min(last, top + PeakReach) + 1;
            AddPeak(cells[first..start], peaks);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void AddPeak(ReadOnlySpan<CountCell> cells, PeakList peaks)
    {
        double counts = 0;
        double mzSum = 0;
        foreach (ref readonly var cell in cells)
        {
            counts += cell.Counts;
            mzSum += cell.MzSum;
        }

        var area = counts - (cells.Length * CountBackground.Under(cells));
        if (area > 0)
        {
            peaks.Add(mzSum / counts, (float)(area * points.CountSize));
        }
    }
}
