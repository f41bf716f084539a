using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Alignment;

/// <summary>
/// The m/z of strong ions that recur in a run, against which each pixel's scale is read. Threads may share it.
/// </summary>
internal sealed class Landmarks
{
    /// <summary>A spectrum's scale is read from so many peaks, which gives it to an eighth of their scatter.</summary>
    public const int PeaksPerSpectrum = 64;

    /// <summary>Enough for several unlike regions. More would only add chance pairs.</summary>
    private const int MostLandmarks = 6 * PeaksPerSpectrum;

    /// <summary>A gap of so many standard deviations parts the peaks of two ions.</summary>
    private const double GapInScatters = 3;

    /// <summary>Where m/z do not scatter at all, the rounding of float32 still does.</summary>
    private const double LeastGapPpm = 0.2;

    /// <summary>
    /// A fit needs this many times the evidence of any decoy. An image has thousands of pixels to be wrong about, and
    /// one chance match brings those of its isotope peaks along.
    /// </summary>
    public const double ChanceFactor = 2;

    private readonly MassScaleSearch search;

    /// <summary>The most that chance gave any sampled spectrum. A fit above it needs no decoys of its own.</summary>
    private readonly double chanceInSample;

    /// <param name="mz">Ascending.</param>
    /// <param name="sample">The strongest peaks of each sampled spectrum.</param>
    /// <param name="limitPpm">The largest error that is looked for.</param>
    public Landmarks(double[] mz, double[][] sample, double limitPpm)
    {
        Mz = mz;
        search = new MassScaleSearch(mz) { LimitPpm = limitPpm };
        var decoyCount = Math.Max(sample.Length, MassScaleSearch.DecoyCount);
        var decoys = Enumerable.Range(0, decoyCount).Select(i => FitDecoy(sample[i % sample.Length], i)).ToArray();
        chanceInSample = MassScaleSearch.ChanceAmong(decoys, i => sample[i % sample.Length].Length);
    }

    public double[] Mz { get; }

    /// <summary>The commonest ions that at least two spectra share, ascending.</summary>
    public static double[] Consensus(double[][] spectra, MassScaleFit[] fits)
    {
        var shared = RecurringIons(spectra, fits).Where(ion => ion.Count > 1);
        var commonest = shared.OrderByDescending(ion => ion.Count).Take(MostLandmarks);
        return [.. commonest.Select(ion => ion.Mz).OrderBy(mz => mz)];
    }

    /// <summary>The spectra's m/z, corrected and gathered into ions: each one's median and number of peaks.</summary>
    public static List<(double Mz, int Count)> RecurringIons(double[][] spectra, MassScaleFit[] fits)
    {
        double[] pooled = [.. spectra.SelectMany((mz, i) => mz.Select(fits[i].Error.Corrected))];
        Array.Sort(pooled);
        var scatterPpm = Quantiles.Median(fits.Select(fit => fit.ScatterPpm));
        var gapPpm = Math.Max(LeastGapPpm, GapInScatters * scatterPpm);

        var ions = new List<(double Mz, int Count)>();
        var first = 0;
        for (var next = 1; next <= pooled.Length; next++)
        {
            if (next == pooled.Length || pooled[next] - pooled[next - 1] > 1e-6 * gapPpm * pooled[next])
            {
                var median = (pooled[(first + next - 1) / 2] + pooled[(first + next) / 2]) / 2;
                ions.Add((median, next - first));
                first = next;
            }
        }

        return ions;
    }

    public MassScaleFit?[] MatchAll(double[][] spectra, Work work)
    {
        var fits = new MassScaleFit?[spectra.Length];
        work.For("Measuring drift", spectra.Length, i => fits[i] = Match(spectra[i]));
        return fits;
    }

    /// <summary>
    /// Whether most peaks at each end of a spectrum lie on a landmark as they are. That costs far less than a fit.
    /// </summary>
    /// <param name="strongest">The m/z of its strongest peaks.</param>
    /// <param name="daltonsAt">How near a peak must lie, at an m/z.</param>
    public bool AreInPlace(double[] strongest, Func<double, double> daltonsAt)
    {
        var perEnd = strongest.Length / 4;
        bool IsInPlace(double mz) => Math.Abs(Mz[MzSearch.Nearest(Mz, mz)] - mz) <= daltonsAt(mz);
        bool MostAre(int first) => 2 * strongest.Skip(first).Take(perEnd).Count(IsInPlace) > perEnd;
        return perEnd >= MassScaleFit.LeastPairs && MostAre(0) && MostAre(strongest.Length - perEnd);
    }

    /// <summary>Null where the spectrum matches the landmarks no better than when it is shifted.</summary>
    /// <param name="strongest">The m/z of its strongest peaks.</param>
    public MassScaleFit? Match(double[] strongest)
    {
        var fit = search.FitQuickly(strongest);
        if (fit.Beats(ChanceFactor * chanceInSample))
        {
            return fit;
        }

        // A spectrum of few peaks has less evidence than a rich one gets by chance, so it is judged by its own decoys.
        var decoys = Enumerable.Range(0, MassScaleSearch.DecoyCount);
        bool BeatsDecoy(int decoy) => fit.Beats(ChanceFactor * FitDecoy(strongest, decoy).Evidence);
        return fit.Beats(0) && decoys.All(BeatsDecoy) ? fit : null;
    }

    private MassScaleFit FitDecoy(double[] strongest, int decoy) =>
        search.FitQuickly(search.Decoy(strongest, decoy % MassScaleSearch.DecoyCount));
}
