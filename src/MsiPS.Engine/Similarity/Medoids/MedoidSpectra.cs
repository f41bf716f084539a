using System.Collections.ObjectModel;
using MsiPS.Engine.Similarity.Fingerprints;

namespace MsiPS.Engine.Similarity.Medoids;

/// <summary>
/// Each group's medoids as rows. They are streamed, since a group may have thousands and a raw spectrum is large.
/// </summary>
internal sealed class MedoidSpectra
{
    /// <summary>Spectra are read in batches of 16 MB of intensities, which bounds the memory that ties take.</summary>
    private const int CellsPerBatch = 1 << 22;

    private readonly PeakMatrix matrix;
    private readonly SimilarityOptions options;
    private readonly GroupedSpectra grouped;
    private readonly FingerprintStore store;
    private readonly Work work;

    /// <summary>One view of the axis for all rows.</summary>
    private readonly ReadOnlyCollection<double> mz;

    private MedoidSpectra(
        PeakMatrix matrix, SimilarityOptions options, GroupedSpectra grouped, FingerprintStore store, Work work)
    {
        this.matrix = matrix;
        this.options = options;
        this.grouped = grouped;
        this.store = store;
        this.work = work;
        mz = Array.AsReadOnly(grouped.Spectra.Mz);
    }

    public static IEnumerable<MedoidSpectrum> Find(
        PeakMatrix matrix, SimilarityOptions options, SimilarityIndex index, Work work)
    {
        if (options.CoincidenceThresholds is null)
        {
            options = options with { CoincidenceThresholds = [CoincidenceThreshold.Minimum] };
        }

        using var grouped = GroupedSpectra.Open(matrix, options, [options.Percent], work);
        if (grouped.Groups.Length == 0)
        {
            yield break;
        }

        using var store = grouped.Fingerprinter.MakeFingerprints([options.IntensityThreshold]);
        grouped.Fingerprinter.CheckSignal(options.IntensityThreshold);

        var finder = new MedoidSpectra(matrix, options, grouped, store, work);
        foreach (var row in grouped.Groupings.SelectMany(grouping => finder.Rows(grouping, index)))
        {
            yield return row;
        }
    }

    private IEnumerable<MedoidSpectrum> Rows(PixelGrouping grouping, SimilarityIndex index)
    {
        var medoids = Search(grouping.Groups, index);
        var evidence = grouping.Component is { } component
            ? new LoadingEvidence(matrix, component, medoids, grouped.Spectra, store)
            : null;

        for (var group = 0; group < medoids.Length; group++)
        {
            WarnOfFullTie(grouping.Groups[group], medoids[group]);
            foreach (var (pixel, intensity) in ReadSpectra(medoids[group].Pixels))
            {
                var (supported, contradicted) = evidence?.CompareWithLoadings(group, pixel) ?? ([], []);
                yield return new MedoidSpectrum(matrix, grouping, grouping.Groups[group], pixel)
                {
                    TieCount = medoids[group].Pixels.Length,
                    ComplementarySimilarity = medoids[group].Similarity,
                    IntensityCutoff = options.IntensityThreshold * grouped.Fingerprinter.DivisorOf(pixel),
                    SupportedMz = Array.AsReadOnly(supported),
                    ContradictedMz = Array.AsReadOnly(contradicted),
                    Mz = mz,
                    Intensity = Array.AsReadOnly(intensity),
                };
            }
        }
    }

    private GroupMedoids[] Search(PixelGroup[] groups, SimilarityIndex index)
    {
        var medoids = new GroupMedoids[groups.Length];
        work.For("Finding medoids", groups.Length, () => new MedoidSearch(store, index, options, work), (i, search) =>
        {
            var members = groups[i].Pixels;
            medoids[i] = search.Find(members, grouped.RuleFor(members.Length - 1));
        });
        return medoids;
    }

    /// <summary>The spectra of ascending pixels, in that order.</summary>
    private IEnumerable<(int Pixel, float[] Intensity)> ReadSpectra(int[] pixels)
    {
        var batchSize = Math.Max(1, CellsPerBatch / mz.Count);
        for (var first = 0; first < pixels.Length; first += batchSize)
        {
            int[] batch = [.. pixels.Skip(first).Take(batchSize)];
            var spectra = new float[batch.Length][];
            grouped.Spectra.Read(batch, work, (pixel, spectrum) =>
            {
                var place = Array.BinarySearch(batch, pixel);
                spectra[place] = spectrum.ToArray();
            });

            for (var i = 0; i < batch.Length; i++)
            {
                yield return (batch[i], spectra[i]);
            }
        }
    }

    private void WarnOfFullTie(PixelGroup group, GroupMedoids medoids)
    {
        if (medoids.Pixels.Length == group.Pixels.Length)
        {
            work.Warn(
                "MedoidsAllTied",
                $"In a group '{group.Name}' of '{matrix.Name}', all {Prose.Count(group.Pixels.Length, "pixel")} "
                + "tie as medoids, since their fingerprints do not tell them apart. "
                + "Try another -IntensityThreshold, or larger groups.");
        }
    }
}
