namespace MsiPS.Engine.KeyIons;

/// <summary>Finds the ions that tell regions apart (del Castillo et al. 2019, Metabolites 9, 162).</summary>
internal static class KeyIonFinder
{
    /// <summary>A region's list against the rest has this many ions even where fewer are up in it.</summary>
    private const int ShortestRanking = 5;

    public static IReadOnlyList<KeyIon> Find(PeakMatrix matrix, KeyIonOptions options, Work work)
    {
        var label = matrix.LabelNamed(options.By);
        var lists = Lists(matrix, label, options);
        var means = ReplicateMeans.For(matrix, label, options);
        var comparisons = RegionComparisons.Compute(matrix, label, options, means, work);
        var replicates = means is null ? null : new ReplicateTests(means, options, work);
        KeyIonWarnings.CheckReplicates(matrix, label, means?.Replicates, replicates, options, work);
        var analysis = new KeyIonAnalysis(matrix, label, comparisons, new PercentileRule(comparisons, options, work), replicates, options);
        work.Record("NullRatioCutoff", analysis.Cutoffs.NullRatio);
        work.Record("ZScoreCutoff", analysis.Cutoffs.ZScore);
        work.Record("FoldChangeCutoff", analysis.Cutoffs.FoldChange);

        var found = new IEnumerable<KeyIon>[lists.Count];
        work.For("Calling ions", lists.Count, i => found[i] = lists[i].Scope == KeyIonScope.Rest
            ? Ranking(analysis, lists[i].Region, options)
            : analysis.Rows(lists[i].Scope, lists[i].Region, lists[i].Versus, options.All));
        var byIsRest = found.SelectMany(list => list).ToLookup(row => row.Scope == KeyIonScope.Rest);
        KeyIon[] rows = [.. ByContrast(byIsRest[false]), .. byIsRest[true]];
        KeyIonWarnings.CheckRows(matrix, rows, options, work);
        if (replicates is not null && options is { All: false, MaximumQValue: null })
        {
            var significant = lists.Where(list => list.Scope == KeyIonScope.Pair).SelectMany(list => replicates.SignificantIons(
                label.CodeOf(list.Region, matrix.Name), label.CodeOf(list.Versus!, matrix.Name), options.MinimumFoldChange));
            KeyIonWarnings.CheckUncalled(matrix, significant.Except(rows.Select(row => row.Ion)).Count(), work);
        }

        return rows;
    }

    /// <summary>The comparisons whose rows are wanted. Only a pair has a Versus.</summary>
    private static List<(KeyIonScope Scope, string Region, string? Versus)> Lists(PeakMatrix matrix, Label label, KeyIonOptions options)
    {
        RegionComparisons.CheckSize(matrix, label);
        string[] Named(string[]? typed) => [.. typed?.Select(value => label.Values[label.CodeOf(value, matrix.Name)]).Distinct() ?? label.Values];
        string[] regions = Named(options.Regions), versus = Named(options.Versus);
        return
        [
            .. from scope in options.Scopes.Distinct()
               where scope == KeyIonScope.Pair || options.Versus is null
               from region in regions
               from other in scope == KeyIonScope.Pair ? versus.Where<string?>(other => other != region) : [null]
               select (scope, region, other),
        ];
    }

    private static KeyIon[] Ranking(KeyIonAnalysis analysis, string region, KeyIonOptions options)
    {
        var ranked = analysis.Rows(KeyIonScope.Rest, region, null, all: true)
            .OrderByDescending(row => row.Auc)
            .ThenByDescending(row => row.Contrast);
        return options.All ? [.. ranked]
            : options.MaximumQValue is null ? [.. ranked.Where((row, rank) => row.Direction == KeyIonDirection.Up || rank < ShortestRanking)]
            : [.. ranked.Where(row => row.Direction == KeyIonDirection.Up)];
    }

    /// <summary>Calls first. Infinite contrasts tie, and the ion that is detected in more pixels then leads.</summary>
    private static IEnumerable<KeyIon> ByContrast(IEnumerable<KeyIon> rows) => rows
        .OrderBy(row => row.Direction == KeyIonDirection.None)
        .ThenByDescending(row => row.Contrast ?? double.NegativeInfinity)
        .ThenBy(row => row.Direction == KeyIonDirection.Down)
        .ThenByDescending(row => Math.Abs(row.NullFraction - row.VersusNullFraction));
}
