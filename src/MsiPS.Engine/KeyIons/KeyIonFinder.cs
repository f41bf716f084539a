using MsiPS.Engine.KeyIons.Spatial;

namespace MsiPS.Engine.KeyIons;

/// <summary>Finds the ions that tell regions apart (del Castillo et al. 2019, Metabolites 9, 162).</summary>
internal static class KeyIonFinder
{
    /// <summary>A region's list against the rest has this many ions even where fewer are up in it.</summary>
    private const int ShortestRanking = 5;

    public static IReadOnlyList<KeyIon> Find(PeakMatrix matrix, KeyIonOptions options, Work work)
    {
        var label = matrix.LabelNamed(options.By);
        RegionComparisons.CheckSize(matrix, label);
        var requests = ListRequests(matrix, label, options);

        var means = ReplicateMeans.For(matrix, label, options);
        var comparisons = RegionComparisons.Compute(matrix, label, options, means, work);
        var replicates = means is null ? null : new ReplicateTests(means, options, work);
        KeyIonWarnings.CheckReplicates(matrix, label, means?.Replicates, replicates, options, work);

        var calls = new PixelCalls(comparisons, options, work);
        var spatial = new SpatialTests(matrix, label, options, work);
        var analysis = new KeyIonAnalysis(matrix, label, comparisons, calls, spatial, replicates, options);
        work.Record("NullRatioCutoff", analysis.Cutoffs.NullRatio);
        work.Record("ZScoreCutoff", analysis.Cutoffs.ZScore);
        work.Record("FoldChangeCutoff", analysis.Cutoffs.FoldChange);

        var rows = CallIons(analysis, requests, options, work);
        KeyIonWarnings.CheckRows(matrix, rows, calls.WithdrawnCount, options, work);
        if (replicates is not null && options is { All: false, MaximumQValue: null })
        {
            var significant = SignificantIons(matrix, label, requests, replicates, options);
            var uncalled = significant.Except(rows.Select(row => row.Ion));
            KeyIonWarnings.CheckUncalled(matrix, uncalled.Count(), work);
        }

        return rows;
    }

    private static List<Request> ListRequests(PeakMatrix matrix, Label label, KeyIonOptions options)
    {
        var regions = TypedOrAllValues(matrix, label, options.Regions);
        var versus = TypedOrAllValues(matrix, label, options.Versus);

        var requests = new List<Request>();
        foreach (var scope in options.Scopes.Distinct())
        {
            if (scope == KeyIonScope.Pair)
            {
                requests.AddRange(
                    from region in regions
                    from other in versus
                    where other != region
                    select new Request(scope, region, other));
            }
            else if (options.Versus is null)
            {
                requests.AddRange(regions.Select(region => new Request(scope, region, Versus: null)));
            }
        }

        return requests;
    }

    /// <summary>The values in the label's own spelling.</summary>
    private static string[] TypedOrAllValues(PeakMatrix matrix, Label label, string[]? typed) => typed is null
        ? [.. label.Values]
        : [.. typed.Select(value => label.Values[label.CodeOf(value, matrix.Name)]).Distinct()];

    /// <summary>The pairs and absolute calls together, by contrast, and then each region's ranking.</summary>
    private static KeyIon[] CallIons(KeyIonAnalysis analysis, List<Request> requests, KeyIonOptions options, Work work)
    {
        var rowsOfRequest = new IEnumerable<KeyIon>[requests.Count];
        work.For("Calling ions", requests.Count, i =>
        {
            var request = requests[i];
            rowsOfRequest[i] = request.Scope == KeyIonScope.Rest
                ? RankAgainstRest(analysis, request.Region, options)
                : analysis.Rows(request.Scope, request.Region, request.Versus, options.All);
        });

        var rows = rowsOfRequest.SelectMany(each => each);
        var calls = rows.Where(row => row.Scope != KeyIonScope.Rest);
        var rankings = rows.Where(row => row.Scope == KeyIonScope.Rest);
        return [.. OrderByContrast(calls), .. rankings];
    }

    private static KeyIon[] RankAgainstRest(KeyIonAnalysis analysis, string region, KeyIonOptions options)
    {
        var ranked = analysis.Rows(KeyIonScope.Rest, region, null, all: true)
            .OrderByDescending(row => row.Auc)
            .ThenByDescending(row => row.Contrast);
        if (options.All)
        {
            return [.. ranked];
        }

        var fewestRows = options.MaximumQValue is null ? ShortestRanking : 0;
        return [.. ranked.Where((row, rank) => row.Direction == KeyIonDirection.Up || rank < fewestRows)];
    }

    /// <summary>Calls first. Infinite contrasts tie, and the ion that is detected in more pixels then leads.</summary>
    private static IEnumerable<KeyIon> OrderByContrast(IEnumerable<KeyIon> rows) => rows
        .OrderBy(row => row.Direction == KeyIonDirection.None)
        .ThenByDescending(row => row.Contrast ?? double.NegativeInfinity)
        .ThenBy(row => row.Direction == KeyIonDirection.Down)
        .ThenByDescending(row => Math.Abs(row.NullFraction - row.VersusNullFraction));

    /// <summary>The ions that the replicates would call in any of the wanted pairs.</summary>
    private static IEnumerable<int> SignificantIons(
        PeakMatrix matrix, Label label, List<Request> requests, ReplicateTests replicates, KeyIonOptions options)
    {
        var pairs = requests.Where(request => request.Scope == KeyIonScope.Pair);
        return pairs.SelectMany(pair =>
        {
            var region = label.CodeOf(pair.Region, matrix.Name);
            var versus = label.CodeOf(pair.Versus!, matrix.Name);
            return replicates.SignificantIons(region, versus, options.MinimumFoldChange);
        });
    }

    /// <summary>A comparison whose rows are wanted. Only a pair has a Versus.</summary>
    private sealed record Request(KeyIonScope Scope, string Region, string? Versus);
}
