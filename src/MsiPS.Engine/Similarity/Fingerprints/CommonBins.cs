using System.Runtime.CompilerServices;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>One axis for spectra that each have their own. Every ion of the matrix is a bin's centre, so that no edge cuts its peak in two.</summary>
internal sealed class CommonBins
{
    private const int MostBins = 1 << 22;
    private const int SampledSpectra = 64;

    /// <summary>Daltons. The ends of the axis are rounded outwards to it, so that the number of bins hardly depends on the sample.</summary>
    private const double RangeStep = 10;

    /// <summary>Each bin's upper edge. The outermost bins take whatever lies beyond them.</summary>
    private readonly double[] edges;

    /// <summary>Without a width, a bin spans the matrix's tolerance to either side.</summary>
    public CommonBins(PeakMatrix matrix, IAcquisition file, MassTolerance? width)
    {
        var (low, high) = Range(matrix, file);
        double WidthAt(double mz) => width is null ? 2 * matrix.DaltonsAt(mz) : matrix.DaltonsAt(mz, width);
        var centres = new List<double>();
        var from = low;
        foreach (var anchor in matrix.Data.Mz.Append(high))
        {
            for (var mz = from + WidthAt(from); anchor - mz >= WidthAt(mz); mz += WidthAt(mz))
            {
                centres.Add(centres.Count < MostBins ? mz : throw TooMany(file));
            }

            centres.Add(from = anchor);
        }

        Mz = [.. centres];
        edges = [.. Mz.Zip(Mz.Skip(1), (below, above) => (below + above) / 2), double.PositiveInfinity];
    }

    public double[] Mz { get; }

    [MethodImpl(Jit.Optimized)]
    public void Sum(PixelSpectrum spectrum, Span<float> bins)
    {
        bins.Clear();
        var bin = 0;
        for (var point = 0; point < spectrum.Mz.Length; point++)
        {
            while (spectrum.Mz[point] > edges[bin])
            {
                bin++;
            }

            bins[bin] = Math.Clamp(bins[bin] + spectrum.Intensity[point], float.MinValue, float.MaxValue);
        }
    }

    private static (double Low, double High) Range(PeakMatrix matrix, IAcquisition file)
    {
        var (low, high) = (matrix.Mz[0], matrix.Mz[^1]);
        var reader = file.NewReader();
        var count = Math.Min(SampledSpectra, file.PixelCount);
        for (var i = 0; i < count; i++)
        {
            var mz = reader.Read((int)((long)i * file.PixelCount / count)).Mz;
            (low, high) = mz.IsEmpty ? (low, high) : (Math.Min(low, mz[0]), Math.Max(high, mz[^1]));
        }

        return (Math.Max(low / 2, Math.Floor(low / RangeStep) * RangeStep), (Math.Floor(high / RangeStep) + 1) * RangeStep);
    }

    private static MsiException TooMany(IAcquisition file) => new(
        "TooManyFingerprintBins",
        ErrorKind.LimitsExceeded,
        $"The spectra of '{file.Path}' would need more than {Prose.Count(MostBins, "bin")}. Give a wider -BinWidth, such as 10ppm.");
}
