using System.Collections.Concurrent;
using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.MatrixPeaks.Published;

/// <summary>The rule of Baquer 2020: a cluster is present when its spectral score times its spatial score is high.</summary>
internal sealed class PublishedRule
{
    private const double DefaultMinimumScore = 0.65;
    private const int MostCombinations = 2048;

    private static readonly MassTolerance ProfileTolerance = new(4, ToleranceUnit.Scans);

    private readonly MatrixSearch search;
    private readonly MatrixSearchOptions options;
    private readonly ConcurrentDictionary<int, double> means = new();

    private PublishedRule(MatrixSearch search, MatrixSearchOptions options) => (this.search, this.options) = (search, options);

    private PeakMatrix Matrix => search.Source;

    public static MatrixSearch Search(
        PeakMatrix matrix, string name, IReadOnlyList<MatrixCandidate> candidates, MatrixSearchOptions options, Work work)
    {
        var search = new MatrixSearch
        {
            Source = matrix,
            MatrixName = name,
            Rule = MatrixRule.Published,
            Tolerance = options.Tolerance ?? (matrix.Data.ScanSpacing is null ? matrix.ToleranceOrAssumed : ProfileTolerance),
            MinimumScore = options.MinimumScore ?? DefaultMinimumScore,
        };
        var rule = new PublishedRule(search, options);
        var patterns = ClusterPatterns.InRange(matrix, candidates, options.ResolvingPower, work);
        var rows = new MatrixCluster[patterns.Length];
        work.For("Scoring clusters", rows.Length, () => new ImageCorrelations(matrix, options.Correlation), (i, images) =>
            rows[i] = rule.Judge(patterns[i], images).ToRow(search));
        search.Clusters = rows;
        return search;
    }

    private ClusterVerdict Judge(ClusterPattern pattern, ImageCorrelations images)
    {
        var peaks = BestCombination(Array.ConvertAll(pattern.Peaks, ChoicesFor), images);
        var correlations = images.Among(Array.ConvertAll(peaks, peak => peak.Ion));
        var scores = ScoresOf(peaks, correlations);
        var isMatched = Array.Exists(peaks, peak => peak.Ion is not null);
        if (isMatched && OverlapSearch.CleanGroup(peaks, correlations, scores, options) is var (clean, cleanScores))
        {
            scores = cleanScores;
            peaks = [.. peaks.Select((peak, i) => peak.Ion is null || clean.Contains(i) ? peak : peak with { Status = MatrixPeakStatus.Overlapped })];
        }

        return new(pattern.Candidate, peaks, correlations, scores)
        {
            Score = scores.Product,
            Strength = scores.Product,
            IsPresent = isMatched && scores.Product > search.MinimumScore,
            Reason = isMatched ? Reason(peaks, scores) : $"No ion lies within {search.Tolerance} of any of its peaks.",
        };
    }

    private ClusterScores ScoresOf(ClusterPeak[] peaks, double[][] correlations) =>
        ClusterScores.Compute(peaks, correlations, [.. Enumerable.Range(0, peaks.Length)], options.Distance);

    /// <summary>Each ion within the tolerance, the nearest first; where there is none, the unmatched peak.</summary>
    private ClusterPeak[] ChoicesFor(IsotopePeak peak)
    {
        var (first, count) = MzSearch.Within(Matrix.Data.Mz, peak.Mz, Matrix.DaltonsAt(peak.Mz, search.Tolerance));
        return count == 0
            ? [new(peak.Mz, peak.Abundance, null, ProfileHeight(peak.Mz), MatrixPeakStatus.NotMatrix)]
            : [.. Enumerable.Range(first, count).OrderBy(ion => Math.Abs(Matrix.Mz[ion] - peak.Mz))
                .Select(ion => new ClusterPeak(peak.Mz, peak.Abundance, ion, means.GetOrAdd(ion, MeanOf), MatrixPeakStatus.Matrix))];
    }

    private double MeanOf(int ion) => Sums.Total(new ColumnReader(Matrix).Read(ion)) / Matrix.PixelCount;

    private double ProfileHeight(double mz) => Matrix.Data.MeanProfile is { Mz.Length: > 0 } profile && mz >= profile.Mz[0] && mz <= profile.Mz[^1]
        ? Math.Max(0, profile.Intensity[MzSearch.Nearest(profile.Mz, mz)])
        : 0;

    /// <summary>Tries every combination; where there are too many, changes one peak at a time for as long as that helps.</summary>
    private ClusterPeak[] BestCombination(ClusterPeak[][] choices, ImageCorrelations images)
    {
        var best = Array.ConvertAll(choices, each => each[0]);
        var count = choices.Aggregate(1.0, (product, each) => product * each.Length);
        for (var isImproving = count > 1; isImproving;)
        {
            var start = best;
            best = (count <= MostCombinations ? Combinations(choices) : Neighbours(start, choices)).Prepend(start).MaxBy(Score)!;
            isImproving = count > MostCombinations && best != start;
        }

        // Resolved fine structure may put two peaks within the tolerance of one ion, which then stands for the stronger.
        return Array.ConvertAll(best, peak => peak.Ion is not null && best.Any(other => other.Ion == peak.Ion && other.Abundance > peak.Abundance)
            ? peak with { Ion = null, Mean = 0, Status = MatrixPeakStatus.NotMatrix }
            : peak);

        double Score(ClusterPeak[] peaks) => ScoresOf(peaks, images.Among(Array.ConvertAll(peaks, peak => peak.Ion))).Product;
    }

    private static IEnumerable<ClusterPeak[]> Combinations(ClusterPeak[][] choices) => choices.Aggregate<ClusterPeak[], IEnumerable<ClusterPeak[]>>(
        [[]], (heads, next) => heads.SelectMany(head => next.Select(peak => (ClusterPeak[])[.. head, peak])));

    private static IEnumerable<ClusterPeak[]> Neighbours(ClusterPeak[] peaks, ClusterPeak[][] choices) =>
        choices.SelectMany((each, at) => each.Select(choice => peaks.Select((peak, i) => i == at ? choice : peak).ToArray()));

    private string Reason(ClusterPeak[] peaks, ClusterScores scores)
    {
        var overlapped = peaks.Where(peak => peak.Status == MatrixPeakStatus.Overlapped).Select(peak => Invariant($"{peak.Mz:F3}")).ToList();
        return Invariant($"Matched {peaks.Count(peak => peak.Ion is not null)} of {Prose.Count(peaks.Length, "peak")} within {search.Tolerance}. ")
            + (overlapped.Count > 0 ? $"Scored without m/z {Prose.List(overlapped)}, whose images differ from the rest. " : "")
            + Invariant($"Pattern fit {scores.Spectral:F2} times image likeness {scores.Spatial:F2} is {scores.Product:F2}, ")
            + Invariant($"which is {(scores.Product > search.MinimumScore ? "" : "not ")}above {search.MinimumScore}.");
    }
}
