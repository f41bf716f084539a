using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>Merges the isotope peaks of a phantom's species that its instrument cannot tell apart.</summary>
internal static class UnresolvedPeaks
{
    /// <summary>A tenth of the detection limit at most, so a lower peak would only lengthen the truth.</summary>
    private const double SmallestListedHeight = 5;

    /// <summary>Each peak, from the strongest down, takes in the weaker ones within its width.</summary>
    /// <returns>By ascending m/z.</returns>
    public static PhantomIon[] MergeIntoIons(Species[] species, PhantomOptions options, Instrument instrument)
    {
        var peaks = ListPeaks(species, options);
        var mz = Array.ConvertAll(peaks, peak => peak.Mz);
        var isTaken = new bool[peaks.Length];
        var ions = new List<PhantomIon>();
        foreach (var strongest in Enumerable.Range(0, peaks.Length).OrderByDescending(i => peaks[i].Height))
        {
            if (isTaken[strongest])
            {
                continue;
            }

            var (first, count) = MzSearch.Within(mz, mz[strongest], instrument.PeakWidth(mz[strongest]));
            var free = Enumerable.Range(first, count).Where(i => !isTaken[i]).Select(i => peaks[i]);
            ions.Add(Merge([.. free.OrderByDescending(peak => peak.Height)], species));
            isTaken.AsSpan(first, count).Fill(true);
        }

        return [.. ions.OrderBy(ion => ion.Mz)];
    }

    private static TruePeak[] ListPeaks(Species[] species, PhantomOptions options)
    {
        IEnumerable<TruePeak> PeaksOf(Species source, int index) => source.Peaks.Select(peak =>
            new TruePeak(peak.Mz, peak.Abundance * source.Height, new IonPart(index, peak.Abundance)));

        bool IsListed(TruePeak peak) =>
            options.MzRange.Contains(peak.Mz) && peak.Height * options.Sensitivity >= SmallestListedHeight;

        return [.. species.SelectMany(PeaksOf).Where(IsListed).OrderBy(peak => peak.Mz)];
    }

    private static PhantomIon Merge(TruePeak[] peaks, Species[] species)
    {
        var mz = peaks.Sum(peak => peak.Mz * peak.Height) / peaks.Sum(peak => peak.Height);
        var parts = Array.ConvertAll(peaks, peak => peak.Part);
        var clusterCount = parts.Count(part => species[part.Species].IsMatrix);
        return new PhantomIon(mz, parts, StatusOf(clusterCount, parts.Length));
    }

    private static string StatusOf(int clusterCount, int partCount)
    {
        if (clusterCount == 0)
        {
            return "NotMatrix";
        }

        return clusterCount == partCount ? "Matrix" : "Overlapped";
    }

    private sealed record TruePeak(double Mz, double Height, IonPart Part);
}
