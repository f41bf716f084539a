namespace MsiPS.Engine.MatrixPeaks.Validation;

/// <summary>Measures how well each score tells a validation list's present clusters from its absent ones (Baquer 2020).</summary>
/// <param name="List">The formulas and their classes.</param>
/// <param name="Options">Serve both rules.</param>
internal sealed record AnnotationValidation(ValidationList List, MatrixSearchOptions Options)
{
    public Polarity Polarity { get; init; }

    /// <summary>The label and its values that are off the sample; null leaves blank subtraction out.</summary>
    public (string Label, string[] Regions)? Blank { get; init; }

    public List<AnnotationCurve> Measure(PeakMatrix matrix, Work work)
    {
        var listed = List.Candidates(ClusterPatterns.MonoisotopicRange(matrix), UsualCharge(matrix, work));
        var isPresent = listed.ToDictionary(each => (each.Candidate.Name, each.Candidate.Charge), each => each.IsPresent);
        var (evidence, published) = (Judged(MatrixRule.Evidence), Judged(MatrixRule.Published));

        // Every score ranks the same clusters: those that match an ion under either rule.
        var matched = evidence.Join(published, Key, Key, (a, b) => (Evidence: a, Published: b, IsPresent: isPresent[Key(a)]))
            .Where(each => each.Evidence.PeakCount + each.Published.PeakCount > 0)
            .ToList();
        var positives = matched.Count(each => each.IsPresent);
        if (positives == 0 || positives == matched.Count)
        {
            work.Warn(
                positives == 0 ? "NoPositiveMatched" : "NoNegativeMatched",
                $"No {(positives == 0 ? "present" : "absent")} cluster of {List.Name} matches an ion of '{matrix.Name}', so "
                + $"{(positives == 0 ? "there is no curve" : "every area is 1")}. Widen -Tolerance, or give a list that suits the data as -Path.");
        }

        return positives == 0 ? [] :
        [
            Curve(AnnotationScore.Evidence, (cluster, _) => cluster.Strength),
            Curve(AnnotationScore.Published, (_, cluster) => cluster.Score),
            Curve(AnnotationScore.Spectral, (_, cluster) => cluster.SpectralScore),
            Curve(AnnotationScore.Spatial, (_, cluster) => cluster.SpatialScore),
            .. BlankScores(matrix, work).Select(blank =>
                Curve(blank.Score, (a, b) => blank.Ions[MainIon(b.PeakCount > 0 ? b : a)].Value ?? double.PositiveInfinity)),
        ];

        IReadOnlyList<MatrixCluster> Judged(MatrixRule rule) =>
            MatrixAnnotation.Judge(matrix, List.Name, listed.ConvertAll(each => each.Candidate), Options with { Rule = rule }, work).Clusters;

        AnnotationCurve Curve(AnnotationScore score, Func<MatrixCluster, MatrixCluster, double> scoreOf)
        {
            var curve = PrecisionRecall.FromRanking(matched.ConvertAll(each => (scoreOf(each.Evidence, each.Published), each.IsPresent)));
            return new(matrix)
            {
                Score = score,
                Area = curve.Area,
                PositiveCount = positives,
                NegativeCount = matched.Count - positives,
                Threshold = Array.AsReadOnly(Array.ConvertAll(curve.Thresholds, value =>
                    score == AnnotationScore.Evidence ? 1 / (1 + Math.Exp(-value)) : Math.Min(value, double.MaxValue))),
                Precision = Array.AsReadOnly(curve.Precision),
                Recall = Array.AsReadOnly(curve.Recall),
            };
        }
    }

    private static (string, int) Key(MatrixCluster cluster) => (cluster.Name, cluster.Charge);

    private static int MainIon(MatrixCluster cluster) => cluster.Peaks.Where(peak => peak.Ion is not null).MaxBy(peak => peak.Abundance)!.Ion!.Value;

    private int UsualCharge(PeakMatrix matrix, Work work)
    {
        var polarity = Polarity == Polarity.Unknown ? matrix.Polarity : Polarity;
        if (polarity == Polarity.Unknown && List.Entries.Any(entry => entry.Charge is null))
        {
            work.Warn(
                "PolarityAssumed",
                $"'{matrix.Name}' does not say its polarity, so Positive is assumed for {List.Name}. Give -Polarity to choose.");
        }

        return polarity == Polarity.Negative ? -1 : 1;
    }

    private IEnumerable<(AnnotationScore Score, BlankPeak[] Ions)> BlankScores(PeakMatrix matrix, Work work)
    {
        if (Blank is var (label, regions))
        {
            yield return (AnnotationScore.BlankIntensity, BlankPeaks.Rank(matrix, label, regions, BlankMetric.Intensity, null, work));
            yield return (AnnotationScore.BlankFoldChange, BlankPeaks.Rank(matrix, label, regions, BlankMetric.FoldChange, null, work));
            if (matrix.Data.NoiseLevels is not null)
            {
                yield return (AnnotationScore.BlankSignalToNoise, BlankPeaks.Rank(matrix, label, regions, BlankMetric.SignalToNoise, null, work));
            }
        }
    }
}
