using MsiPS.Engine.Similarity.Groups;
using MsiPS.Engine.Similarity.Indices;

namespace MsiPS.Engine.Similarity;

/// <summary>The E-index at every intensity threshold and percentage (Ellin et al. 2024, eqs. 1 to 5, Fig. 5).</summary>
internal sealed record EIndexGrid
{
    /// <summary>Every setting is held in memory and becomes a row. The paper's grid has 600.</summary>
    public const int MostSettings = 100_000;

    public static EIndexGrid Default { get; } = new();

    /// <summary>The intensity thresholds. By default the paper's: 0.01 to 0.20.</summary>
    public double[] Thresholds { get; init => field = Ascending(value); } =
        [.. Enumerable.Range(1, 20).Select(step => step / 100.0)];

    /// <summary>The group sizes, as percentages of the pixels. By default the paper's: 1 to 30.</summary>
    public double[] Percents { get; init => field = Ascending(value); } =
        [.. Enumerable.Range(1, 30).Select(percent => (double)percent)];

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

        var settings = Sweep(matrix, grouped, options, work);
        var rows = new List<EIndexSetting>();
        foreach (var basis in Bases.Distinct())
        {
            foreach (var weight in Weights.Distinct())
            {
                rows.AddRange(Rows(matrix, settings, basis, weight, work));
            }
        }

        CheckDefined(matrix, rows, grouped.Fingerprinter.AdviceBelow(Thresholds[0]), work);
        return rows;
    }

    private static double[] Ascending(double[] values) => [.. values.Distinct().OrderBy(value => value)];

    /// <summary>A row for each setting, at one base and weight.</summary>
    private static List<EIndexSetting> Rows(
        PeakMatrix matrix, Setting[] settings, EIndexBase basis, ComponentWeight weight, Work work)
    {
        var contrasts = Array.ConvertAll(settings, setting => setting.Contrasts(basis));
        if (weight == ComponentWeight.Squared)
        {
            WarnOfMixedSigns(matrix, contrasts, work);
        }

        var eIndices = Array.ConvertAll(contrasts, ofSetting => EIndexFormulas.Combine(ofSetting, weight));
        var best = eIndices.Max() is { } largest ? Array.IndexOf(eIndices, largest) : -1;

        var grid = new List<EIndexSetting>();
        grid.AddRange(settings.Select((setting, i) => new EIndexSetting(matrix, grid)
        {
            IntensityThreshold = setting.Threshold,
            Percent = setting.Percent,
            PixelCount = ScoreGroups.SizeAt(setting.Percent, matrix.PixelCount),
            Base = basis,
            ComponentWeight = weight,
            EIndex = eIndices[i],
            VShapeCount = setting.VShapeCount,
            IsBest = i == best,
        }));
        return grid;
    }

    private static void WarnOfMixedSigns(PeakMatrix matrix, double?[][] contrasts, Work work)
    {
        if (contrasts.Any(ofSetting => ofSetting.Min() < 0 && ofSetting.Max() > 0))
        {
            work.Warn(
                "SquaredWeightUnstable",
                $"At some settings, the components of '{matrix.Name}' have contrasts of both signs. "
                + "The Squared weight divides by their sum, and can then be huge by chance. "
                + "Use -ComponentWeight Rank or Equal, or -ExcludeComponent.");
        }
    }

    private static void CheckDefined(PeakMatrix matrix, List<EIndexSetting> rows, string advice, Work work)
    {
        const string cause = "where a Mid group's similarity is not above zero or the Squared weights cancel";
        var undefined = rows.FindAll(row => row.EIndex is null);
        if (undefined.Count == rows.Count)
        {
            throw new MsiException(
                "NoEIndex",
                ErrorKind.InvalidArgument,
                $"'{matrix.Name}' has no E-index at any setting: it has none {cause}. {advice}");
        }

        if (undefined.Count > 0)
        {
            var lowestThreshold = undefined.Min(row => row.IntensityThreshold);
            work.Warn(
                "EIndexUndefined",
                Invariant($"The E-index of '{matrix.Name}' is empty in {undefined.Count:N0} of {rows.Count:N0} rows, ")
                + Invariant($"{cause}. The first is at -IntensityThreshold {lowestThreshold}: try lower ones."));
        }
    }

    /// <summary>The similarities of all groups, by threshold and then by percentage.</summary>
    private Setting[] Sweep(PeakMatrix matrix, GroupedSpectra grouped, SimilarityOptions options, Work work)
    {
        var sizes = Array.ConvertAll(Percents, percent => ScoreGroups.SizeAt(percent, matrix.PixelCount));

        // Russell-Rao over a plain denominator needs only the 1-similar bins and the number of all bins.
        var majoritiesOnly = Index == SimilarityIndex.RussellRao && !options.WeightedDenominator;
        var similarities = grouped.Sweep(
            Thresholds,
            _ => sizes,
            counters => IndexFormulas.Mean(IndexFormulas.Curve(Index, counters, options.WeightedDenominator)),
            majoritiesOnly);

        var beatChance = ComponentEvidence.BeatsChance(matrix, grouped.Groupings, options.Rule, work);
        var settings = new List<Setting>();
        for (var threshold = 0; threshold < Thresholds.Length; threshold++)
        {
            for (var percent = 0; percent < Percents.Length; percent++)
            {
                var components = ByComponent(similarities, threshold, percent);
                var vShapeCount = components.Where((each, i) => each?.HasVShape(beatChance[i]) == true).Count();
                settings.Add(new Setting(Thresholds[threshold], Percents[percent], components, vShapeCount));
            }
        }

        return [.. settings];
    }

    /// <summary>Takes one setting out of a sweep, in which each component's three groups follow each other.</summary>
    private static GroupSimilarities?[] ByComponent(double?[,,] similarities, int threshold, int percent)
    {
        var components = new GroupSimilarities?[similarities.GetLength(0) / ScoreGroups.GroupsPerComponent];
        for (var component = 0; component < components.Length; component++)
        {
            var firstGroup = component * ScoreGroups.GroupsPerComponent;
            components[component] = GroupSimilarities.IfComplete(
                similarities[firstGroup + ScoreGroups.Low, threshold, percent],
                similarities[firstGroup + ScoreGroups.Mid, threshold, percent],
                similarities[firstGroup + ScoreGroups.High, threshold, percent]);
        }

        return components;
    }

    /// <summary>One point of the grid. A component is null where any of its similarities is undefined.</summary>
    private sealed record Setting(double Threshold, double Percent, GroupSimilarities?[] Components, int VShapeCount)
    {
        public double?[] Contrasts(EIndexBase basis) =>
            Array.ConvertAll(Components, component => component?.Contrast(basis));
    }
}
