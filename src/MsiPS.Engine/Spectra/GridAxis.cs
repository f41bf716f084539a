namespace MsiPS.Engine.Spectra;

/// <summary>One axis of the pixels' grid. Coordinates may step by more than one, as a stage's micrometres do.</summary>
/// <param name="First">The lowest coordinate.</param>
/// <param name="Step">From one pixel to the next.</param>
internal readonly record struct GridAxis(long First, double Step)
{
    /// <summary>Holes widen the gaps between pixels, so the step is read from this low quantile of them.</summary>
    private const double StepQuantile = 0.25;

    /// <summary>Gaps within this share of it are the same step, rounded the other way.</summary>
    private const double RoundingShare = 0.4;

    /// <summary>From the gaps within each line, since regions of one image may lie on grids that are offset.</summary>
    /// <param name="along">Each pixel's coordinate on this axis.</param>
    /// <param name="across">The one on the other axis.</param>
    public static GridAxis Measure(int[] along, int[] across)
    {
        var gaps = GapsInLines(along, across);
        if (gaps.Count == 0)
        {
            gaps = GapsInLines(along, across: new int[along.Length]);
        }

        if (gaps.Count == 0)
        {
            return new GridAxis(First: 0, Step: 1);
        }

        gaps.Sort();
        var usual = gaps[(int)(StepQuantile * gaps.Count)];
        return new GridAxis(along.Min(), gaps.Where(gap => Math.Abs(gap - usual) <= RoundingShare * usual).Average());
    }

    /// <summary>The column or row of a coordinate.</summary>
    public long IndexOf(int coordinate) => (long)Math.Floor(((coordinate - First) / Step) + 0.5);

    private static List<long> GapsInLines(int[] along, int[] across)
    {
        int[] pixels = [.. Enumerable.Range(0, along.Length)];
        Array.Sort(Array.ConvertAll(pixels, pixel => ((long)across[pixel] << 32) + along[pixel]), pixels);
        var gaps = new List<long>();
        for (var i = 1; i < pixels.Length; i++)
        {
            var gap = (long)along[pixels[i]] - along[pixels[i - 1]];
            if (gap > 0 && across[pixels[i]] == across[pixels[i - 1]])
            {
                gaps.Add(gap);
            }
        }

        return gaps;
    }
}
