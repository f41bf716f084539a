using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>Draws the spectrum that the instrument would record at each pixel of a phantom. Threads may share it.</summary>
internal sealed class PhantomSpectra
{
    private const double PeakReachInSigmas = 4.5;
    private const int PaddingZeros = 4;

    /// <summary>An Orbitrap stores only the points above this many standard deviations of its noise.</summary>
    private const double StoredFromSigmas = 1.5;

    private readonly Phantom phantom;
    private readonly Instrument instrument;
    private readonly float[] baseline;
    private readonly float[] noise;

    public PhantomSpectra(Phantom phantom)
    {
        this.phantom = phantom;
        instrument = phantom.Instrument;
        var isShared = phantom.Options is { SpectrumType: SpectrumType.Profile, Analyzer: MassAnalyzer.TimeOfFlight };
        SharedAxis = isShared ? [.. Enumerable.Range(0, instrument.PointCount).Select(point => instrument.MzAt(point))] : null;
        baseline = Array.ConvertAll(SharedAxis ?? [], mz => (float)instrument.Baseline(mz));
        noise = Array.ConvertAll(SharedAxis ?? [], mz => (float)instrument.Noise(mz));
    }

    /// <summary>The m/z of every spectrum, or null where each has its own.</summary>
    public double[]? SharedAxis { get; }

    public (double[] Mz, float[] Intensity) At(int pixel)
    {
        var heights = new double[phantom.Ions.Length];
        var random = phantom.Heights(pixel, heights);
        if (SharedAxis is not null)
        {
            return (SharedAxis, FlightProfile(heights.Select((height, ion) => (Apparent(pixel, ion), height)), random));
        }

        var peaks = Centroids(pixel, heights, random);
        return phantom.Options.SpectrumType == SpectrumType.Profile
            ? OrbitrapProfile(peaks)
            : ([.. peaks.Select(peak => peak.Mz)], [.. peaks.Select(peak => (float)peak.Height)]);
    }

    private double Apparent(int pixel, int ion) => phantom.MeasuredMz(ion) * phantom.Drift(pixel, phantom.Ions[ion].Mz);

    /// <summary>The detected peaks and some stray ones. A weaker peak's position is less certain.</summary>
    private List<(double Mz, double Height)> Centroids(int pixel, double[] heights, SeededRandom random)
    {
        var peaks = new List<(double Mz, double Height)>();
        for (var ion = 0; ion < heights.Length; ion++)
        {
            if (phantom.Detected(ion, heights[ion], random) is > 0 and var height)
            {
                var mz = Apparent(pixel, ion);
                peaks.Add(
                    (mz + (instrument.PeakWidth(mz) * (0.004 + (0.3 * instrument.Noise(mz) / height)) * random.NextGaussian()), height));
            }
        }

        for (var i = 0; i < phantom.Options.NoisePeakCount; i++)
        {
            var mz = random.Between(phantom.Options.MzRange.Low, phantom.Options.MzRange.High);
            peaks.Add((mz, instrument.Noise(mz) * (Instrument.DetectionSigmas + Math.Abs(random.NextGaussian()))));
        }

        peaks.Sort();
        return peaks;
    }

    private float[] FlightProfile(IEnumerable<(double Mz, double Height)> peaks, SeededRandom random)
    {
        var profile = new float[instrument.PointCount];
        var baselineGain = Math.Exp(0.2 * random.NextGaussian());
        for (var point = 0; point < profile.Length; point++)
        {
            profile[point] = (float)Math.Max(0, (baselineGain * baseline[point]) + (noise[point] * random.NextGaussian()));
        }

        foreach (var (point, value) in peaks.Where(peak => peak.Height > 0).SelectMany(peak => Shape(peak, 0)))
        {
            profile[point] += (float)value;
        }

        return profile;
    }

    private (double[] Mz, float[] Intensity) OrbitrapProfile(List<(double Mz, double Height)> peaks)
    {
        var points = new SortedDictionary<int, double>();
        foreach (var (point, value) in peaks.SelectMany(peak => Shape(peak, PaddingZeros)))
        {
            points[point] = points.GetValueOrDefault(point) + value;
        }

        double[] mz = [.. points.Keys.Select(point => instrument.MzAt(point))];
        return (mz, [.. points.Values.Select((value, i) => value >= StoredFromSigmas * instrument.Noise(mz[i]) ? (float)value : 0)]);
    }

    private IEnumerable<(int Point, double Value)> Shape((double Mz, double Height) peak, int padding)
    {
        double centre = instrument.PointOf(peak.Mz), sigma = instrument.SigmaInPoints, reach = (PeakReachInSigmas * sigma) + padding;
        for (var point = Math.Max(0, (int)Math.Ceiling(centre - reach)); point <= Math.Min(centre + reach, instrument.PointCount - 1); point++)
        {
            yield return (point, peak.Height * Math.Exp(-0.5 * (point - centre) * (point - centre) / (sigma * sigma)));
        }
    }
}
