namespace MsiPS.Tests.Scenes;

/// <summary>Draws a pixel's peaks as Gaussians on an axis whose step follows the peak width.</summary>
internal sealed class SceneProfile
{
    /// <summary>In peak widths. Here even the strongest peak has fallen far below the noise.</summary>
    private const double Reach = 2.5;

    /// <summary>In detection limits. A Fourier instrument stores no lower point.</summary>
    private const double StoredFrom = 0.3;

    private readonly Instrument instrument;
    private readonly Dice dice;
    private readonly double[] axis;

    public SceneProfile(SceneSettings settings)
    {
        instrument = settings.Instrument;
        dice = new Dice(settings.Seed, 3, settings.Section.Animal);
        var points = new List<double> { instrument.LowMz };
        while (points[^1] < instrument.HighMz + 1)
        {
            points.Add(points[^1] + (instrument.WidthAt(points[^1]) / instrument.PointsPerWidth));
        }

        axis = [.. points];
    }

    public (double[] Mz, float[] Heights) Render(ScenePixel pixel)
    {
        var heights = new float[axis.Length];
        foreach (var peak in pixel.Components)
        {
            var width = instrument.WidthAt(peak.Mz);
            var found = Array.BinarySearch(axis, peak.Mz - (Reach * width));
            for (var i = found < 0 ? ~found : found; i < axis.Length && axis[i] < peak.Mz + (Reach * width); i++)
            {
                var distance = (axis[i] - peak.Mz) / width;
                heights[i] += (float)(peak.Height * Math.Pow(16, -distance * distance));
            }
        }

        if (!instrument.IsFullProfile)
        {
            return Reduced(heights);
        }

        if (pixel.State != PixelState.Empty)
        {
            AddBaselineAndNoise(heights);
        }

        return (axis, heights);
    }

    private void AddBaselineAndNoise(float[] heights)
    {
        var baseline = dice.Between(0.8, 1.6);
        for (var i = 0; i < heights.Length; i++)
        {
            var falling = baseline * instrument.LowMz / axis[i];
            heights[i] += (float)Math.Max(0, falling + (instrument.PointNoise * dice.Normal()));
        }
    }

    /// <summary>Keeps the points of peaks, with a zero to either side.</summary>
    private (double[] Mz, float[] Heights) Reduced(float[] heights)
    {
        var mz = new List<double>();
        var kept = new List<float>();
        for (var i = 1; i < heights.Length - 1; i++)
        {
            if (heights[i - 1] >= StoredFrom || heights[i] >= StoredFrom || heights[i + 1] >= StoredFrom)
            {
                // The noise of a transform is smooth over a peak's width, so little of it parts neighbouring points.
                var noisy = heights[i] + (0.2 * instrument.PointNoise * dice.Normal());
                mz.Add(axis[i]);
                kept.Add(heights[i] >= StoredFrom ? (float)noisy : 0);
            }
        }

        return ([.. mz], [.. kept]);
    }
}
