namespace MsiPS.Engine.MatrixPeaks.Validation;

/// <summary>The values of a label that mark the pixels off the sample.</summary>
internal sealed record BlankRegions(string Label, string[] Regions);

/// <summary>Measures how well each score tells a list's present clusters from its absent ones (Baquer 2020).</summary>
/// <param name="List">The formulas and their classes.</param>
/// <param name="Options">Serve both rules.</param>
internal sealed record AnnotationValidation(ValidationList List, MatrixSearchOptions Options)
{
    public Polarity Polarity { get; init; }

    /// <summary>Null leaves blank subtraction out.</summary>
    public BlankRegions? Blank { get; init; }

    public List<AnnotationCurve> Measure(PeakMatrix matrix, Work work)
    {
        var clusters = MatchedClusters(matrix, work);
        if (!clusters.Exists(cluster => cluster.IsPresent))
        {
            WarnOfEmptyClass("NoPositiveMatched", "present", "there is no curve", matrix, work);
            return [];
        }

        if (clusters.TrueForAll(cluster => cluster.IsPresent))
        {
            WarnOfEmptyClass("NoNegativeMatched", "absent", "every area is 1", matrix, work);
        }

        List<AnnotationCurve> curves =
        [
            Curve(matrix, clusters, AnnotationScore.Evidence, cluster => cluster.ByEvidence.Strength),
            Curve(matrix, clusters, AnnotationScore.Published, cluster => cluster.AsPublished.Score),
            Curve(matrix, clusters, AnnotationScore.Spectral, cluster => cluster.AsPublished.SpectralScore),
            Curve(matrix, clusters, AnnotationScore.Spatial, cluster => cluster.AsPublished.SpatialScore),
        ];
        if (Blank is null)
        {
            return curves;
        }

        foreach (var (score, metric) in BlankScores(matrix))
        {
            var ions = BlankPeaks.Measure(matrix, Blank.Label, Blank.Regions, metric, threshold: null, work);
            var values = Array.ConvertAll(ions, ion => ion.Value ?? double.PositiveInfinity);
            curves.Add(Curve(matrix, clusters, score, cluster => values[cluster.MainIon]));
        }

        return curves;
    }

    private static IEnumerable<(AnnotationScore Score, BlankMetric Metric)> BlankScores(PeakMatrix matrix)
    {
        yield return (AnnotationScore.BlankIntensity, BlankMetric.Intensity);
        yield return (AnnotationScore.BlankFoldChange, BlankMetric.FoldChange);
        if (matrix.Data.NoiseLevels is not null)
        {
            yield return (AnnotationScore.BlankSignalToNoise, BlankMetric.SignalToNoise);
        }
    }

    private static AnnotationCurve Curve(
        PeakMatrix matrix, List<JudgedCluster> clusters, AnnotationScore score, Func<JudgedCluster, double> valueOf)
    {
        var curve = PrecisionRecall.FromRanking(clusters.ConvertAll(cluster => (valueOf(cluster), cluster.IsPresent)));
        var positiveCount = clusters.Count(cluster => cluster.IsPresent);
        return new AnnotationCurve(matrix)
        {
            Score = score,
            Area = curve.Area,
            PositiveCount = positiveCount,
            NegativeCount = clusters.Count - positiveCount,
            Threshold = Array.AsReadOnly(Array.ConvertAll(curve.Thresholds, value => ShownThreshold(score, value))),
            Precision = Array.AsReadOnly(curve.Precision),
            Recall = Array.AsReadOnly(curve.Recall),
        };
    }

    /// <summary>
    /// Evidence is ranked by its log odds, but users know it as a probability. No threshold is infinite.
    /// </summary>
    private static double ShownThreshold(AnnotationScore score, double value) =>
        score == AnnotationScore.Evidence ? 1 / (1 + Math.Exp(-value)) : Math.Min(value, double.MaxValue);

    private static (string Name, int Charge) KeyOf(MatrixCluster cluster) => (cluster.Name, cluster.Charge);

    /// <summary>Every score ranks the same clusters: those that match an ion under either rule.</summary>
    private List<JudgedCluster> MatchedClusters(PeakMatrix matrix, Work work)
    {
        var listed = List.Candidates(ClusterPatterns.MonoisotopicRange(matrix), DefaultCharge(matrix, work));
        var candidates = listed.ConvertAll(entry => entry.Candidate);
        var isPresent = listed.ToDictionary(
            entry => (entry.Candidate.Name, entry.Candidate.Charge),
            entry => entry.IsPresent);

        var matched =
            from byEvidence in JudgeBy(MatrixRule.Evidence)
            join asPublished in JudgeBy(MatrixRule.Published) on KeyOf(byEvidence) equals KeyOf(asPublished)
            where byEvidence.PeakCount > 0 || asPublished.PeakCount > 0
            select new JudgedCluster(byEvidence, asPublished, isPresent[KeyOf(byEvidence)]);
        return [.. matched];

        IReadOnlyList<MatrixCluster> JudgeBy(MatrixRule rule) =>
            MatrixAnnotation.Judge(matrix, List.Name, candidates, Options with { Rule = rule }, work).Clusters;
    }

    /// <summary>The charge of the formulas for which the list gives none.</summary>
    private int DefaultCharge(PeakMatrix matrix, Work work)
    {
        var polarity = Polarity == Polarity.Unknown ? matrix.Polarity : Polarity;
        if (polarity == Polarity.Unknown && List.Entries.Any(entry => entry.Charge is null))
        {
            work.Warn(
                "PolarityAssumed",
                $"'{matrix.Name}' does not say its polarity, so Positive is assumed for {List.Name}. "
                + "Give -Polarity to choose.");
        }

        return polarity == Polarity.Negative ? -1 : 1;
    }

    private void WarnOfEmptyClass(string id, string emptyClass, string consequence, PeakMatrix matrix, Work work)
    {
        work.Warn(
            id,
            $"No {emptyClass} cluster of {List.Name} matches an ion of '{matrix.Name}', so {consequence}. "
            + "Widen -Tolerance, or give a list that suits the data as -Path.");
    }

    /// <summary>One cluster as each rule has judged it, and whether the list says that it is present.</summary>
    private sealed record JudgedCluster(MatrixCluster ByEvidence, MatrixCluster AsPublished, bool IsPresent)
    {
        /// <summary>The ion of the most abundant matched peak, by which blank subtraction judges the cluster.</summary>
        public int MainIon
        {
            get
            {
                var matched = AsPublished.PeakCount > 0 ? AsPublished : ByEvidence;
                var strongest = matched.Peaks.Where(peak => peak.Ion is not null).MaxBy(peak => peak.Abundance);
                return strongest!.Ion!.Value;
            }
        }
    }
}
