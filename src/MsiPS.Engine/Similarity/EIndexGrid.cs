using MsiPS.Engine.Similarity.Groups;
using MsiPS.Engine.Similarity.Indices;

namespace MsiPS.Engine.Similarity;

/// <summary>The E-index at every intensity threshold and percentage (Ellin et al. 2024, eqs. 1 to 5 and Fig. 5).</summary>
internal sealed record EIndexGrid
{
    public const int MostSettings = 100_000;

    public static EIndexGrid Default { get; } = new();

    public double[] Thresholds { get; init => field = Ascending(value); } = [.. Enumerable.Range(1, 20).Select(step => step / 100.0)];

    public double[] Percents { get; init => field = Ascending(value); } = [.. Enumerable.Range(1, 30).Select(percent => (double)percent)];

    public SimilarityIndex Index { get; init; }

    public EIndexBase[] Bases { get; init; } = [EIndexBase.Maximum];

    public ComponentWeight[] Weights { get; init; } = [ComponentWeight.Rank];

    public IReadOnlyList<EIndexSetting> Measure(PeakMatrix matrix, SimilarityOptions options, Work work)
    {
        using var grouped = GroupedSpectra.Open(matrix, options, Percents, work);
        if (grouped.Groups.Length == 0)
        {
            return [];
        }

        var settings = Sweep(matrix, grouped, options);
        var rows = Bases.Distinct()
            .SelectMany(basis => Weights.Distinct().SelectMany(weight => Rows(matrix, settings, basis, weight, work)))
            .ToList();
        CheckDefined(matrix, rows, grouped.Fingerprinter.AdviceBelow(Thresholds[0]), work);
        return rows;
    }

    private static double[] Ascending(double[] values) => [.. values.Distinct().OrderBy(value => value)];

    private static List<EIndexSetting> Rows(PeakMatrix matrix, Setting[] settings, EIndexBase basis, ComponentWeight weight, Work work)
    {
        var contrasts = Array.ConvertAll(settings, setting => Array.ConvertAll(setting.Components, component => component?.Contrast(basis)));
        var values = Array.ConvertAll(contrasts, each => each.Contains(null) ? null : Combine([.. each.OfType<double>()], weight));
        var best = values.Max() is { } largest ? Array.IndexOf(values, largest) : -1;
        if (weight == ComponentWeight.Squared && contrasts.Any(each => each.Min() < 0 && each.Max() > 0))
        {
            work.Warn(
                "SquaredWeightUnstable",
                $"At some settings, the components of '{matrix.Name}' have contrasts of both signs. The Squared weight divides by their sum, "
                + "and can then be huge by chance. Use -ComponentWeight Rank or Equal, or -ExcludeComponent.");
        }

        var grid = new List<EIndexSetting>();
        grid.AddRange(settings.Select((setting, i) => new EIndexSetting(matrix, grid)
        {
            IntensityThreshold = setting.Threshold,
            Percent = setting.Percent,
            PixelCount = ScoreGroups.SizeAt(setting.Percent, matrix.PixelCount),
            Base = basis,
            ComponentWeight = weight,
            EIndex = values[i],
            VShapeCount = setting.Components.Count(component => component is { HasVShape: true }),
            IsBest = i == best,
        }));
        return grid;
    }

    private static double? Combine(double[] contrasts, ComponentWeight weight)
    {
        var count = contrasts.Length;
        var value = weight switch
        {
            ComponentWeight.Rank => contrasts.Select((contrast, i) => (count - i) * contrast).Sum() / (count * (count + 1) / 2.0),
            ComponentWeight.Squared => contrasts.Sum(contrast => Math.Abs(contrast) * contrast) / contrasts.Sum(),
            _ => contrasts.Average(),
        };
        return double.IsFinite(value) ? value : null;
    }

    private static void CheckDefined(PeakMatrix matrix, List<EIndexSetting> rows, string advice, Work work)
    {
        const string cause = "where a Mid group's similarity is not above zero or the Squared weights cancel";
        var undefined = rows.FindAll(row => row.EIndex is null);
        if (undefined.Count == rows.Count)
        {
            throw new MsiException(
                "NoEIndex", ErrorKind.InvalidArgument, $"'{matrix.Name}' has no E-index at any setting: it has none {cause}. {advice}");
        }

        if (undefined.Count > 0)
        {
            work.Warn(
                "EIndexUndefined",
                Invariant($"The E-index of '{matrix.Name}' is empty in {undefined.Count:N0} of {rows.Count:N0} rows, {cause}. ")
                + Invariant($"The first is at -IntensityThreshold {undefined.Min(row => row.IntensityThreshold)}: try lower ones."));
        }
    }

    private Setting[] Sweep(PeakMatrix matrix, GroupedSpectra grouped, SimilarityOptions options)
    {
        var sizes = Array.ConvertAll(Percents, percent => ScoreGroups.SizeAt(percent, matrix.PixelCount));
        var means = grouped.Sweep(
            Thresholds,
            _ => sizes,
            counters => IndexFormulas.Mean(IndexFormulas.Curve(Index, counters, options.WeightedDenominator)),
            majoritiesOnly: Index == SimilarityIndex.RussellRao && !options.WeightedDenominator);
        GroupSimilarities?[] At(int threshold, int percent) =>
        [
            .. grouped.Groupings.Select((grouping, component) => GroupSimilarities.IfComplete(
                [.. grouping.Groups.Select((_, group) => means[(component * grouping.Groups.Length) + group, threshold, percent])])),
        ];
        return [.. Thresholds.SelectMany((threshold, t) => Percents.Select((percent, p) => new Setting(threshold, percent, At(t, p))))];
    }

    private sealed record Setting(double Threshold, double Percent, GroupSimilarities?[] Components);
}
