using MsiPS.Engine.Similarity.Fingerprints;
using MsiPS.Engine.Similarity.Groups;
using MsiPS.Engine.Similarity.Indices;

namespace MsiPS.Engine.Similarity;

/// <summary>The groups of one analysis with their spectra, ready to be counted.</summary>
internal sealed class GroupedSpectra : IDisposable
{
    private readonly PeakMatrix matrix;
    private readonly SimilarityOptions options;
    private readonly Work work;

    private GroupedSpectra(
        PeakMatrix matrix, SimilarityOptions options, double[] percents, ISpectrumSource spectra, Work work)
    {
        this.matrix = matrix;
        this.options = options;
        this.work = work;
        Spectra = spectra;

        Groupings = options.Label is { } label
            ? [LabelGroups.Divide(matrix, matrix.LabelNamed(label), options, work)]
            : ScoreGroups.Divide(matrix, options, percents, work);
        Groups = [.. Groupings.SelectMany(grouping => grouping.Groups)];
        Fingerprinter = new Fingerprinter(matrix, spectra, options.Normalization, Groups, work);
    }

    public ISpectrumSource Spectra { get; }

    public Fingerprinter Fingerprinter { get; }

    /// <summary>Empty where the spectra have no principal component; a warning has then said so.</summary>
    public PixelGrouping[] Groupings { get; }

    /// <summary>The groups of all groupings, in order.</summary>
    public PixelGroup[] Groups { get; }

    /// <summary>Forms the groups. A component's groups have the size of the last of the ascending percents.</summary>
    public static GroupedSpectra Open(PeakMatrix matrix, SimilarityOptions options, double[] percents, Work work)
    {
        ISpectrumSource spectra = options.SpectrumPath is { } path
            ? FileSpectra.Open(matrix, path, options.BinWidth, work)
            : new MatrixSpectra(matrix);
        try
        {
            return new GroupedSpectra(matrix, options, percents, spectra, work);
        }
        catch
        {
            spectra.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Counts every group at every intensity threshold and size. A smaller group is the start of a larger one, so each
    /// fingerprint is added to a group only once.
    /// </summary>
    /// <param name="thresholds">The intensity thresholds, ascending.</param>
    /// <param name="sizesOf">The sizes at which a group is counted: ascending, and equally many for each group.</param>
    /// <param name="summarize">What to keep of the counters at the coincidence thresholds.</param>
    /// <param name="majoritiesOnly">Only the 1-similar bins and the number of all bins need be right.</param>
    /// <returns>The summaries by group, threshold and size.</returns>
    public T[,,] Sweep<T>(
        double[] thresholds,
        Func<PixelGroup, int[]> sizesOf,
        Func<Counters[], T> summarize,
        bool majoritiesOnly = false)
    {
        var summaries = new T[Groups.Length, thresholds.Length, sizesOf(Groups[0]).Length];
        var largestSize = Groups.Max(group => group.Pixels.Length);
        var thresholdsPerPass = GroupCounts.ThresholdsPerPass(Spectra.Mz.Length, largestSize);

        for (var first = 0; first < thresholds.Length; first += thresholdsPerPass)
        {
            using var store = Fingerprinter.MakeFingerprints([.. thresholds.Skip(first).Take(thresholdsPerPass)]);
            Fingerprinter.CheckSignal(thresholds[0]);

            work.For("Counting bits", Groups.Length, () => new GroupCounts(store, majoritiesOnly), (group, counts) =>
            {
                counts.Clear();
                var sizes = sizesOf(Groups[group]);
                for (var step = 0; step < sizes.Length; step++)
                {
                    var rule = RuleFor(sizes[step]);
                    counts.GrowTo(sizes[step], Groups[group].Pixels, work);
                    for (var threshold = 0; threshold < store.ThresholdCount; threshold++)
                    {
                        var counters = rule.Count(counts.Histogram(threshold));
                        summaries[group, first + threshold, step] = summarize(counters);
                    }
                }
            });
        }

        return summaries;
    }

    /// <summary>The rule for a group of this size, with a warning where it lets no bin be similar.</summary>
    public CounterRule RuleFor(int size)
    {
        var rule = new CounterRule(size, options);
        if (size >= ScoreGroups.SmallestSize && rule.Thresholds.Max() >= size)
        {
            work.Warn(
                "CoincidenceThresholdTooHigh",
                $"No bin can be similar in a group of '{matrix.Name}' that is not larger than -CoincidenceThreshold. "
                + "Try a share of the group, such as 50%, or larger groups.");
        }

        return rule;
    }

    public void Dispose() => Spectra.Dispose();
}
