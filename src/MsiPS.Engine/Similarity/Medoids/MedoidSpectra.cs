using MsiPS.Engine.Similarity.Fingerprints;

namespace MsiPS.Engine.Similarity.Medoids;

/// <summary>Each group's medoids as rows. They are streamed, since a group may have thousands and a raw spectrum is large.</summary>
internal static class MedoidSpectra
{
    private const int CellsPerBatch = 1 << 22;

    public static IEnumerable<MedoidSpectrum> Find(PeakMatrix matrix, SimilarityOptions options, SimilarityIndex index, Work work)
    {
        options = options with { CoincidenceThresholds = options.CoincidenceThresholds ?? [CoincidenceThreshold.Minimum] };
        using var grouped = GroupedSpectra.Open(matrix, options, [options.Percent], work);
        if (grouped.Groups.Length == 0)
        {
            yield break;
        }

        using var store = grouped.Fingerprinter.At([options.IntensityThreshold]);
        grouped.Fingerprinter.CheckSignal(options.IntensityThreshold);
        var mz = Array.AsReadOnly(grouped.Spectra.Mz);
        foreach (var grouping in grouped.Groupings)
        {
            var medoids = Search(grouping.Groups, grouped, () => new MedoidSearch(store, index, options, work), work);
            var evidence = grouping.Component is { } component ? new LoadingEvidence(matrix, component, medoids, grouped.Spectra, store) : null;
            for (var group = 0; group < medoids.Length; group++)
            {
                WarnOfFullTie(matrix, grouping.Groups[group], medoids[group], work);
                foreach (var (pixel, intensity) in Spectra(grouped.Spectra, medoids[group].Pixels, work))
                {
                    var (supported, contradicted) = evidence?.Weigh(group, pixel) ?? ([], []);
                    yield return new MedoidSpectrum(matrix, grouping, grouping.Groups[group], pixel)
                    {
                        TieCount = medoids[group].Pixels.Length,
                        ComplementarySimilarity = medoids[group].Similarity,
                        IntensityCutoff = options.IntensityThreshold * grouped.Fingerprinter.ScaleOf(pixel),
                        SupportedMz = Array.AsReadOnly(supported),
                        ContradictedMz = Array.AsReadOnly(contradicted),
                        Mz = mz,
                        Intensity = Array.AsReadOnly(intensity),
                    };
                }
            }
        }
    }

    private static GroupMedoids[] Search(PixelGroup[] groups, GroupedSpectra grouped, Func<MedoidSearch> newSearch, Work work)
    {
        var medoids = new GroupMedoids[groups.Length];
        work.For("Finding medoids", groups.Length, newSearch, (i, search) =>
            medoids[i] = search.Find(groups[i].Pixels, grouped.Rule(groups[i].Pixels.Length - 1)));
        return medoids;
    }

    private static IEnumerable<(int Pixel, float[] Intensity)> Spectra(ISpectrumSource source, int[] pixels, Work work)
    {
        var batchSize = Math.Max(1, CellsPerBatch / source.Mz.Length);
        for (var first = 0; first < pixels.Length; first += batchSize)
        {
            int[] batch = [.. pixels.Skip(first).Take(batchSize)];
            var spectra = new float[batch.Length][];
            source.Read(batch, work, (pixel, spectrum) => spectra[Array.BinarySearch(batch, pixel)] = spectrum.ToArray());
            for (var i = 0; i < batch.Length; i++)
            {
                yield return (batch[i], spectra[i]);
            }
        }
    }

    private static void WarnOfFullTie(PeakMatrix matrix, PixelGroup group, GroupMedoids medoids, Work work)
    {
        if (medoids.Pixels.Length == group.Pixels.Length)
        {
            work.Warn(
                "MedoidsAllTied",
                $"In a group '{group.Name}' of '{matrix.Name}', all {Prose.Count(group.Pixels.Length, "pixel")} tie as medoids, "
                + "since their fingerprints do not tell them apart. Try another -IntensityThreshold, or larger groups.");
        }
    }
}
