using System.Collections.Concurrent;
using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.MatrixPeaks.Published;

/// <summary>The rule of Baquer 2020: a cluster is present when its spectral times its spatial score is high.</summary>
internal sealed class PublishedRule
{
    /// <summary>The paper's threshold on the product of the scores.</summary>
    private const double DefaultMinimumScore = 0.65;

    /// <summary>The paper's tolerance. Only profile data have scans to count.</summary>
    private static readonly MassTolerance ProfileTolerance = new(4, ToleranceUnit.Scans);

    private readonly MatrixSearch search;
    private readonly MatrixSearchOptions options;
    private readonly ConcurrentDictionary<int, double> means = new();

    private PublishedRule(MatrixSearch search, MatrixSearchOptions options)
    {
        this.search = search;
        this.options = options;
    }

    private PeakMatrix Matrix => search.Source;

    public static MatrixSearch Search(
        PeakMatrix matrix,
        string name,
        IReadOnlyList<MatrixCandidate> candidates,
        MatrixSearchOptions options,
        Work work)
    {
        var defaultTolerance = matrix.Data.ScanSpacing is null ? matrix.ToleranceOrAssumed : ProfileTolerance;
        var search = new MatrixSearch
        {
            Source = matrix,
            MatrixName = name,
            Rule = MatrixRule.Published,
            Tolerance = options.Tolerance ?? defaultTolerance,
            MinimumScore = options.MinimumScore ?? DefaultMinimumScore,
        };

        var rule = new PublishedRule(search, options);
        var patterns = ClusterPatterns.InRange(matrix, candidates, options.ResolvingPower, work);
        var rows = new MatrixCluster[patterns.Length];
        work.For("Scoring clusters", rows.Length, NewCorrelations, (i, images) =>
            rows[i] = rule.Judge(patterns[i], images).ToRow(search));
        search.Clusters = rows;
        return search;

        ImageCorrelations NewCorrelations() => new(matrix, options.Correlation);
    }

    private static ClusterPeak[] MarkOthersOverlapped(ClusterPeak[] peaks, int[] clean)
    {
        return [.. peaks.Select(Marked)];

        ClusterPeak Marked(ClusterPeak peak, int index) =>
            peak.Ion is null || clean.Contains(index) ? peak : peak with { Status = MatrixPeakStatus.Overlapped };
    }

    private ClusterVerdict Judge(ClusterPattern pattern, ImageCorrelations images)
    {
        var peaks = PeakAssignment.Best(
            Array.ConvertAll(pattern.Peaks, ChoicesFor),
            chosen => ClusterScores.Compute(chosen, images.Among(chosen), options.Distance).Product);
        var correlations = images.Among(peaks);
        var scores = ClusterScores.Compute(peaks, correlations, options.Distance);

        var isMatched = Array.Exists(peaks, peak => peak.Ion is not null);
        if (isMatched && OverlapSearch.FindCleanGroup(peaks, correlations, scores, options) is { } clean)
        {
            scores = clean.Scores;
            peaks = MarkOthersOverlapped(peaks, clean.Peaks);
        }

        return new ClusterVerdict(pattern.Candidate, peaks, correlations, scores)
        {
            Score = scores.Product,
            Strength = scores.Product,
            IsPresent = isMatched && scores.Product > search.MinimumScore,
            Reason = isMatched ? Explain(peaks, scores) : $"No ion lies within {search.Tolerance} of any of its peaks.",
        };
    }

    /// <summary>Each ion within the tolerance, the nearest first; where there is none, the unmatched peak.</summary>
    private ClusterPeak[] ChoicesFor(IsotopePeak peak)
    {
        var (first, count) = MzSearch.Within(Matrix.Data.Mz, peak.Mz, Matrix.DaltonsAt(peak.Mz, search.Tolerance));
        if (count == 0)
        {
            return [new(peak.Mz, peak.Abundance, Ion: null, ProfileHeightAt(peak.Mz), MatrixPeakStatus.NotMatrix)];
        }

        return Enumerable.Range(first, count)
            .OrderBy(ion => Math.Abs(Matrix.Mz[ion] - peak.Mz))
            .Select(ion => new ClusterPeak(peak.Mz, peak.Abundance, ion, MeanOf(ion), MatrixPeakStatus.Matrix))
            .ToArray();
    }

    private double MeanOf(int ion) => means.GetOrAdd(ion, ComputeMean);

    private double ComputeMean(int ion) => Sums.Total(new ColumnReader(Matrix).Read(ion)) / Matrix.PixelCount;

    /// <summary>
    /// The mean profile spectrum still shows a peak that was not picked. 0 where there is no profile.
    /// </summary>
    private double ProfileHeightAt(double mz)
    {
        if (Matrix.Data.MeanProfile is not { Mz.Length: > 0 } profile)
        {
            return 0;
        }

        var isCovered = mz >= profile.Mz[0] && mz <= profile.Mz[^1];
        return isCovered ? Math.Max(0, profile.Intensity[MzSearch.Nearest(profile.Mz, mz)]) : 0;
    }

    private string Explain(ClusterPeak[] peaks, ClusterScores scores)
    {
        var matchedCount = peaks.Count(peak => peak.Ion is not null);
        var allPeaks = Prose.Count(peaks.Length, "peak");
        var reason = Invariant($"Matched {matchedCount} of {allPeaks} within {search.Tolerance}. ");

        var overlapped = peaks
            .Where(peak => peak.Status == MatrixPeakStatus.Overlapped)
            .Select(peak => Invariant($"{peak.Mz:F3}"))
            .ToList();
        if (overlapped.Count > 0)
        {
            reason += $"Scored without m/z {Prose.List(overlapped)}, whose images differ from the rest. ";
        }

        var comparison = scores.Product > search.MinimumScore ? "above" : "not above";
        return reason
            + Invariant($"Pattern fit {scores.Spectral:F2} times image likeness {scores.Spatial:F2} ")
            + Invariant($"is {scores.Product:F2}, which is {comparison} {search.MinimumScore}.");
    }
}
