using System.Runtime.CompilerServices;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>
/// One m/z axis for spectra that each have their own. Every ion of the matrix is a bin's centre, so that no edge cuts
/// its peak in two.
/// </summary>
internal sealed class CommonBins
{
    /// <summary>Keeps one binned spectrum, of which each thread holds one, within 16 MB.</summary>
    private const int MostBins = 1 << 22;

    /// <summary>
    /// How many evenly spread spectra are read to find the m/z range. Points beyond that range are not lost: they go to
    /// the outermost bins.
    /// </summary>
    private const int SampledSpectra = 64;

    /// <summary>
    /// The ends of the axis are rounded outwards to this, so that the number of bins hardly depends on the sample.
    /// </summary>
    private const double RangeStepDaltons = 10;

    /// <summary>The outermost bins take whatever lies beyond them.</summary>
    private readonly double[] upperEdges;

    /// <summary>Without a width, a bin spans the matrix's tolerance to either side.</summary>
    public CommonBins(PeakMatrix matrix, IAcquisition file, MassTolerance? width)
    {
        Mz = PlaceCentres(matrix, file, width);
        var midpoints = Mz.Zip(Mz.Skip(1), (below, above) => (below + above) / 2);
        upperEdges = [.. midpoints, double.PositiveInfinity];
    }

    /// <summary>Each bin's centre.</summary>
    public double[] Mz { get; }

    /// <summary>Sums a spectrum's points into the bins. A sum too large for a float32 stays at the largest.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Sum(PixelSpectrum spectrum, Span<float> bins)
    {
        bins.Clear();
        var bin = 0;
        for (var point = 0; point < spectrum.Mz.Length; point++)
        {
            while (spectrum.Mz[point] > upperEdges[bin])
            {
                bin++;
            }

            bins[bin] = Math.Clamp(bins[bin] + spectrum.Intensity[point], float.MinValue, float.MaxValue);
        }
    }

    /// <summary>Puts a centre at each ion and at the axis's end, and fills the gaps a bin's width at a time.</summary>
    private static double[] PlaceCentres(PeakMatrix matrix, IAcquisition file, MassTolerance? width)
    {
        double WidthAt(double mz) => width is null ? 2 * matrix.DaltonsAt(mz) : matrix.DaltonsAt(mz, width);

        var (low, high) = AxisEnds(matrix, file);
        var centres = new List<double>();
        var gapStart = low;
        foreach (var gapEnd in matrix.Data.Mz.Append(high))
        {
            for (var mz = gapStart + WidthAt(gapStart); gapEnd - mz >= WidthAt(mz); mz += WidthAt(mz))
            {
                if (centres.Count >= MostBins)
                {
                    throw TooManyBins(file);
                }

                centres.Add(mz);
            }

            centres.Add(gapEnd);
            gapStart = gapEnd;
        }

        return [.. centres];
    }

    private static (double Low, double High) AxisEnds(PeakMatrix matrix, IAcquisition file)
    {
        var low = matrix.Mz[0];
        var high = matrix.Mz[^1];
        var reader = file.NewReader();
        var count = Math.Min(SampledSpectra, file.PixelCount);
        for (var i = 0; i < count; i++)
        {
            var pixel = (int)((long)i * file.PixelCount / count);
            var mz = reader.Read(pixel).Mz;
            if (!mz.IsEmpty)
            {
                low = Math.Min(low, mz[0]);
                high = Math.Max(high, mz[^1]);
            }
        }

        var roundedLow = Math.Floor(low / RangeStepDaltons) * RangeStepDaltons;
        var roundedHigh = (Math.Floor(high / RangeStepDaltons) + 1) * RangeStepDaltons;

        // The axis must not start at zero, where a width in ppm is zero too.
        return (Math.Max(low / 2, roundedLow), roundedHigh);
    }

    private static MsiException TooManyBins(IAcquisition file) => new(
        "TooManyFingerprintBins",
        ErrorKind.LimitsExceeded,
        $"The spectra of '{file.Path}' would need more than {Prose.Count(MostBins, "bin")}. "
        + "Give a wider -BinWidth, such as 10ppm.");
}
