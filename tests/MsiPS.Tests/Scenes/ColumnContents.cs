namespace MsiPS.Tests.Scenes;

/// <summary>What one column of a matrix holds.</summary>
/// <param name="Mz">The matrix's.</param>
/// <param name="Ion">The ion with the most signal in it; null when most of its values come from no ion.</param>
/// <param name="PixelCount">The pixels in which it holds that ion's peak.</param>
/// <param name="IsInPlace">
/// Its m/z is the ion's, within half a peak width of the errors that the run's pixels have.
/// </param>
internal sealed record ColumnContent(double Mz, SceneIon Ion, int PixelCount, bool IsInPlace);

/// <summary>
/// Traces each value of a matrix back to the peaks that it came from. Heights are random, so a value that equals a
/// nearby peak's height, or the sum of some neighbours', identifies them however the import moved the axis.
/// A column that it moved far beyond the pixels' own errors is traced to nothing, and so counts as noise and as loss.
/// </summary>
internal sealed class ColumnContents
{
    /// <summary>In peak widths, beyond the span of the pixels' mass errors.</summary>
    private const double Reach = 4;

    private const int MostPeaksInOneValue = 8;

    private readonly Scene scene;
    private readonly Instrument instrument;
    private readonly bool[][] isKept;

    /// <param name="scene">The truth.</param>
    /// <param name="matrix">Its import, with every pixel, neither normalised nor recalibrated.</param>
    public ColumnContents(Scene scene, PeakMatrix matrix)
    {
        if (matrix.PixelCount != scene.Pixels.Count)
        {
            throw new ArgumentException($"{matrix} does not have the scene's {scene.Pixels.Count} pixels.");
        }

        this.scene = scene;
        instrument = scene.Settings.Instrument;
        isKept = [.. scene.Pixels.Select(pixel => new bool[pixel.Peaks.Length])];
        Columns = [.. matrix.Mz.Select((mz, column) => Trace(mz, matrix.GetIonIntensities(column)))];
    }

    public IReadOnlyList<ColumnContent> Columns { get; }

    /// <summary>The share of the ions' stored signal, without noise and side lobes, that no column holds.</summary>
    public double SignalLost()
    {
        var total = 0.0;
        var lost = 0.0;
        for (var pixel = 0; pixel < isKept.Length; pixel++)
        {
            var peaks = scene.Pixels[pixel].Peaks;
            for (var i = 0; i < peaks.Length; i++)
            {
                var peak = peaks[i];
                var isSeenIon = peak is { Ion: not ScenePeak.Noise, Height: >= 1 };
                if (isSeenIon && scene.Ions[peak.Ion].Role != PeakRole.SideLobe)
                {
                    total += peak.Height;
                    lost += isKept[pixel][i] ? 0 : peak.Height;
                }
            }
        }

        return total == 0 ? 0 : lost / total;
    }

    private ColumnContent Trace(double mz, float[] values)
    {
        var errors = scene.Pixels.Select(pixel => pixel.Error.DaltonsAt(mz, instrument)).ToArray();
        var lowest = errors.Min();
        var highest = errors.Max();
        var usual = errors.Average();
        var width = instrument.WidthAt(mz);
        var reach = highest - lowest + (Reach * width);

        var held = new Dictionary<int, (int Count, double Signal)>();
        var fromIons = 0;
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            if (values[pixel] == 0)
            {
                continue;
            }

            var expectedMz = mz + errors[pixel] - usual;
            var hasIon = false;
            foreach (var peak in Sources(pixel, values[pixel] / instrument.Gain, (mz - reach, mz + reach), expectedMz))
            {
                if (peak.Ion != ScenePeak.Noise)
                {
                    var before = held.GetValueOrDefault(peak.Ion);
                    held[peak.Ion] = (before.Count + 1, before.Signal + peak.Height);
                    hasIon = true;
                }
            }

            fromIons += hasIon ? 1 : 0;
        }

        if (2 * fromIons <= values.Count(value => value != 0))
        {
            return new ColumnContent(mz, null, 0, false);
        }

        var strongest = held.MaxBy(each => each.Value.Signal);
        var ion = scene.Ions[strongest.Key];
        var isInPlace = mz - ion.Mz >= lowest - (width / 2) && mz - ion.Mz <= highest + (width / 2);
        return new ColumnContent(mz, ion, strongest.Value.Count, isInPlace);
    }

    /// <summary>Finds the peaks behind a value, and notes that they were kept.</summary>
    private ReadOnlySpan<ScenePeak> Sources(int pixel, double value, (double Low, double High) range, double mz)
    {
        var peaks = scene.Pixels[pixel].Peaks;
        var (first, count) = Explain(peaks, range, value, mz);
        if (count > 0 || !instrument.IsProfile)
        {
            isKept[pixel].AsSpan(first, count).Fill(true);
            return peaks.AsSpan(first, count);
        }

        // A good picker parts some peaks of a profile that the truth does not ask it to part.
        var components = scene.Pixels[pixel].Components;
        (first, count) = Explain(components, range, value, mz);
        foreach (var component in components.AsSpan(first, count))
        {
            var led = Array.FindIndex(peaks, peak => peak.Ion == component.Ion);
            if (led >= 0)
            {
                isKept[pixel][led] = true;
            }
        }

        return components.AsSpan(first, count);
    }

    private static int CountBelow(ScenePeak[] peaks, double mz)
    {
        var found = peaks.AsSpan().BinarySearch(new AtMz(mz));
        return found < 0 ? ~found : found;
    }

    /// <summary>The fewest neighbouring peaks that add up to a value; of several such, the nearest.</summary>
    private (int First, int Count) Explain(ScenePeak[] peaks, (double Low, double High) range, double value, double mz)
    {
        // A centroid keeps its height to the last digit of a float. A picked height is an estimate.
        var allowed = instrument.IsProfile ? (0.25 * value) + (3 * instrument.PointNoise) : 1e-6 * value;
        var start = CountBelow(peaks, range.Low);
        var end = start;
        while (end < peaks.Length && peaks[end].Mz <= range.High)
        {
            end++;
        }

        for (var count = 1; count <= MostPeaksInOneValue; count++)
        {
            var best = -1;
            for (var first = start; first + count <= end; first++)
            {
                var sum = 0.0;
                for (var i = first; i < first + count; i++)
                {
                    sum += peaks[i].Height;
                }

                var isNearer = best < 0 || Math.Abs(peaks[first].Mz - mz) < Math.Abs(peaks[best].Mz - mz);
                best = isNearer && Math.Abs(sum - value) <= allowed ? first : best;
            }

            if (best >= 0)
            {
                return (best, count);
            }
        }

        return (0, 0);
    }

    private readonly record struct AtMz(double Mz) : IComparable<ScenePeak>
    {
        public int CompareTo(ScenePeak other) => Mz.CompareTo(other.Mz);
    }
}
