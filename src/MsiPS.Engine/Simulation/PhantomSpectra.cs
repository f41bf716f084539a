using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>
/// Draws the spectrum that the instrument would record at each pixel of a phantom. Threads may share it.
/// </summary>
internal sealed class PhantomSpectra
{
    /// <summary>A Gaussian has fallen to 4e-5 of its height here, which is below the noise for any peak.</summary>
    private const double PeakReachInSigmas = 4.5;

    /// <summary>An Orbitrap stores only the points above this many standard deviations of its noise.</summary>
    private const double StoredFromSigmas = 1.5;

    /// <summary>It also stores so many zeros to either side of a peak.</summary>
    private const int PaddingZeros = 4;

    /// <summary>In peak widths, a centroid's error is the first plus the second over its signal-to-noise.</summary>
    private const double LeastCentroidError = 0.004;
    private const double CentroidErrorAtNoise = 0.3;

    /// <summary>The standard deviation of the baseline's log height from pixel to pixel.</summary>
    private const double BaselineVariation = 0.2;

    private readonly Phantom phantom;
    private readonly Instrument instrument;

    // At each point of the shared axis.
    private readonly float[] baseline;
    private readonly float[] noise;

    public PhantomSpectra(Phantom phantom)
    {
        this.phantom = phantom;
        instrument = phantom.Instrument;
        if (phantom.Options is { SpectrumType: SpectrumType.Profile, Analyzer: MassAnalyzer.TimeOfFlight })
        {
            SharedAxis = [.. Enumerable.Range(0, instrument.PointCount).Select(point => instrument.MzAt(point))];
        }

        baseline = Array.ConvertAll(SharedAxis ?? [], mz => (float)instrument.Baseline(mz));
        noise = Array.ConvertAll(SharedAxis ?? [], mz => (float)instrument.Noise(mz));
    }

    /// <summary>The m/z of every spectrum, or null where each has its own.</summary>
    public double[]? SharedAxis { get; }

    public (double[] Mz, float[] Intensity) At(int pixel)
    {
        var heights = new double[phantom.Ions.Length];
        var random = phantom.DrawHeights(pixel, heights);
        if (SharedAxis is not null)
        {
            return (SharedAxis, DrawTimeOfFlightProfile(pixel, heights, random));
        }

        var peaks = DrawCentroids(pixel, heights, random);
        if (phantom.Options.SpectrumType == SpectrumType.Profile)
        {
            return OrbitrapProfile(peaks);
        }

        return ([.. peaks.Select(peak => peak.Mz)], [.. peaks.Select(peak => (float)peak.Height)]);
    }

    private double DriftedMz(int pixel, int ion) =>
        phantom.MeasuredMz(ion) * phantom.DriftFactor(pixel, phantom.Ions[ion].Mz);

    /// <summary>The detected ions and some noise peaks, ascending. A weaker peak's position is less certain.</summary>
    private List<(double Mz, double Height)> DrawCentroids(int pixel, double[] heights, SeededRandom random)
    {
        var peaks = new List<(double Mz, double Height)>();
        for (var ion = 0; ion < heights.Length; ion++)
        {
            var height = phantom.Detect(ion, heights[ion], random);
            if (height > 0)
            {
                var mz = DriftedMz(pixel, ion);
                var errorInWidths = LeastCentroidError + (CentroidErrorAtNoise * instrument.Noise(mz) / height);
                var error = instrument.PeakWidth(mz) * errorInWidths * random.NextGaussian();
                peaks.Add((mz + error, height));
            }
        }

        for (var i = 0; i < phantom.Options.NoisePeakCount; i++)
        {
            var mz = random.Between(phantom.Options.MzRange.Low, phantom.Options.MzRange.High);
            var signalToNoise = Instrument.DetectionSigmas + Math.Abs(random.NextGaussian());
            peaks.Add((mz, instrument.Noise(mz) * signalToNoise));
        }

        peaks.Sort();
        return peaks;
    }

    private float[] DrawTimeOfFlightProfile(int pixel, double[] heights, SeededRandom random)
    {
        var profile = new float[instrument.PointCount];
        var baselineGain = Math.Exp(BaselineVariation * random.NextGaussian());
        for (var point = 0; point < profile.Length; point++)
        {
            var background = (baselineGain * baseline[point]) + (noise[point] * random.NextGaussian());
            profile[point] = (float)Math.Max(0, background);
        }

        foreach (var ion in Enumerable.Range(0, heights.Length).Where(ion => heights[ion] > 0))
        {
            foreach (var (point, value) in SampleGaussian(DriftedMz(pixel, ion), heights[ion], padding: 0))
            {
                profile[point] += (float)value;
            }
        }

        return profile;
    }

    private (double[] Mz, float[] Intensity) OrbitrapProfile(List<(double Mz, double Height)> peaks)
    {
        var points = new SortedDictionary<int, double>();
        foreach (var (point, value) in peaks.SelectMany(peak => SampleGaussian(peak.Mz, peak.Height, PaddingZeros)))
        {
            points[point] = points.GetValueOrDefault(point) + value;
        }

        double[] mz = [.. points.Keys.Select(point => instrument.MzAt(point))];
        float Stored(double value, int i) => value >= StoredFromSigmas * instrument.Noise(mz[i]) ? (float)value : 0;
        return (mz, [.. points.Values.Select(Stored)]);
    }

    /// <summary>The points of the axis that one peak reaches, and so many more to either side.</summary>
    private IEnumerable<(int Point, double Value)> SampleGaussian(double mz, double height, int padding)
    {
        var centre = instrument.PointAt(mz);
        var sigma = instrument.SigmaInPoints;
        var reach = (PeakReachInSigmas * sigma) + padding;
        var first = Math.Max(0, (int)Math.Ceiling(centre - reach));
        var last = Math.Min(centre + reach, instrument.PointCount - 1);
        for (var point = first; point <= last; point++)
        {
            var offset = point - centre;
            yield return (point, height * Math.Exp(-0.5 * offset * offset / (sigma * sigma)));
        }
    }
}
