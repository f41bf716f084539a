using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Calibration;

/// <summary>
/// Label-free alignment, as in the pipeline of Baquer 2020: compares a spectrum's strongest peaks with a reference's in
/// a low, a middle and a high window, and fits a shift and a stretch. Threads may share it.
/// </summary>
internal sealed class Aligner
{
    private const int LandmarksPerWindow = 60;
    private const int PeaksPerWindow = 20;

    /// <summary>Chance gives this much in about one spectrum of a few hundred.</summary>
    private const double LeastEvidence = 9;

    private readonly double[] windowEnds;
    private readonly double[] landmarks;

    /// <param name="reference">At least one peak.</param>
    public Aligner(Peak[] reference)
    {
        var low = reference[0].Mz;
        var third = (reference[^1].Mz - low) / 3;
        windowEnds = [low + third, low + (2 * third), double.MaxValue];
        landmarks = [.. StrongestOfWindows(reference, LandmarksPerWindow).Select(peak => peak.Mz).OrderBy(mz => mz)];
    }

    /// <summary>The m/z below which a share of the reference's strongest peaks lie.</summary>
    public double LandmarkAt(double share) => landmarks[(int)(share * (landmarks.Length - 1))];

    /// <summary>
    /// The spectrum with the largest product of its TIC and its correlation with the mean spectrum, in bins too wide to
    /// feel drift.
    /// </summary>
    public static Peak[] ReferenceAmong(Peak[][] spectra)
    {
        const int binCount = 4096;
        var scale = (binCount - 1) / spectra.Max(peaks => peaks[^1].Mz);
        var mean = new float[binCount];
        var binned = Array.ConvertAll(spectra, peaks =>
        {
            var bins = new float[binCount];
            foreach (var peak in peaks)
            {
                bins[(int)(peak.Mz * scale)] += peak.Height;
                mean[(int)(peak.Mz * scale)] += peak.Height;
            }

            return bins;
        });
        double Score(int spectrum) => Sums.Pearson(binned[spectrum], mean) * Sums.Total(binned[spectrum]);
        return spectra[Enumerable.Range(0, spectra.Length).MaxBy(Score)];
    }

    /// <summary>Null where the spectrum has too little in common with the reference.</summary>
    [MethodImpl(Jit.Optimized)]
    public MassError? ErrorOf(ReadOnlySpan<Peak> peaks)
    {
        var pairs = new List<MassPair>(4 * PeaksPerWindow);
        foreach (var peak in StrongestOfWindows(peaks, PeaksPerWindow))
        {
            MassPair.AddAll(pairs, peak.Mz, peak.Height, landmarks);
        }

        var fit = MassFit.Fit(pairs);
        var matchesOneToOne = fit.Pairs.Length == landmarks.Length && fit.Pairs.Length == pairs.Count;
        return fit.Evidence >= LeastEvidence || matchesOneToOne ? fit.Error : null;
    }

    [MethodImpl(Jit.Optimized)]
    private List<Peak> StrongestOfWindows(ReadOnlySpan<Peak> peaks, int most)
    {
        var strongest = new List<Peak>(windowEnds.Length * (most + 1));
        var next = 0;
        foreach (var end in windowEnds)
        {
            // This window's part of the list is kept by falling height.
            var first = strongest.Count;
            for (; next < peaks.Length && peaks[next].Mz <= end; next++)
            {
                var place = strongest.Count;
                while (place > first && strongest[place - 1].Height < peaks[next].Height)
                {
                    place--;
                }

                if (place - first < most)
                {
                    strongest.Insert(place, peaks[next]);
                    if (strongest.Count - first > most)
                    {
                        strongest.RemoveAt(strongest.Count - 1);
                    }
                }
            }
        }

        return strongest;
    }
}
