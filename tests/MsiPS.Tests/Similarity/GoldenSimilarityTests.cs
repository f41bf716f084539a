using MsiPS.Engine.Similarity;
using MsiPS.Engine.Similarity.Medoids;
using MsiPS.Engine.Transforms;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace MsiPS.Tests.Similarity;

/// <summary>Every result of the original programs, from the peak table on, with our own principal components.</summary>
public class GoldenSimilarityTests
{
    private const string Folder = "golden/similarity";

    private static readonly Dictionary<string, SimilarityIndex> Indices = new()
    {
        ["AC"] = SimilarityIndex.AustinColwell,
        ["BUB"] = SimilarityIndex.BaroniUrbaniBuser,
        ["CT1"] = SimilarityIndex.ConsonniTodeschini1,
        ["CT2"] = SimilarityIndex.ConsonniTodeschini2,
        ["CT3"] = SimilarityIndex.ConsonniTodeschini3,
        ["CT4"] = SimilarityIndex.ConsonniTodeschini4,
        ["Fai"] = SimilarityIndex.Faith,
        ["GK"] = SimilarityIndex.GoodmanKruskal,
        ["Gle"] = SimilarityIndex.Gleason,
        ["HD"] = SimilarityIndex.HawkinsDotson,
        ["Ja"] = SimilarityIndex.Jaccard,
        ["JT"] = SimilarityIndex.JaccardTanimoto,
        ["RG"] = SimilarityIndex.RogotGoldberg,
        ["RR"] = SimilarityIndex.RussellRao,
        ["RT"] = SimilarityIndex.RogersTanimoto,
        ["SM"] = SimilarityIndex.SokalMichener,
        ["SS1"] = SimilarityIndex.SokalSneath1,
        ["SS2"] = SimilarityIndex.SokalSneath2,
    };

    private readonly PeakMatrix matrix = Shared.Matrix(Folder);
    private readonly List<Row> scores = Shared.Rows($"{Folder}/scores.csv");

    [Fact]
    public void Scores_match_but_for_their_sign()
    {
        var components = Measure(new()).Select(row => row.Grouping.Component).Distinct().ToList();
        Assert.Equal(5, components.Count);
        foreach (var component in components)
        {
            var sign = IsFlipped(component) ? -1 : 1;
            double Expected(Row row) => Shared.Number(row[$"PC{component.Number}"]);
            Assert.All(scores, (row, pixel) => Assert.Equal(Expected(row), sign * component.Scores[pixel], 5e-7));
        }
    }

    [Fact]
    public void Russell_Rao_curves_and_means_match()
    {
        foreach (var setting in Settings("russell-rao", 630, "norm", "threshold", "percent"))
        {
            var found = Measure(OptionsOf(setting.First()));
            foreach (var row in setting)
            {
                var ours = found.Single(each => Is(row, each.Grouping, each.Group));
                Assert.Equal(Shared.Number(row["mean"]), ours.Similarity.Value, 1e-13);
                Assert.Equal(20, ours.Curve.Count);
                Assert.All(ours.Curve, (value, i) => Assert.Equal(Shared.Number(row[$"g{i}"]), value.Value, 1e-13));
            }
        }
    }

    [Fact]
    public void E_indices_match()
    {
        var weights = new Dictionary<string, ComponentWeight>
        {
            ["weight_PC"] = ComponentWeight.Rank,
            ["squared_sum"] = ComponentWeight.Squared,
            ["fraction"] = ComponentWeight.Equal,
        };
        foreach (var setting in Settings("e-index", 2160, "norm", "omit"))
        {
            var grid = new EIndexGrid
            {
                Bases = Enum.GetValues<EIndexBase>(),
                Weights = Enum.GetValues<ComponentWeight>(),
            };
            int[] excluded = setting.First()["omit"] == "2" ? [2] : [];
            var options = OptionsOf(setting.First()) with { ExcludedComponents = excluded };
            var found = grid.Measure(matrix, options, new Work()).ToDictionary(
                row => (row.IntensityThreshold, row.Percent, row.Base == EIndexBase.Maximum, row.ComponentWeight),
                row => row.EIndex);
            foreach (var row in setting)
            {
                var expected = Shared.Number(row["E"]);
                var threshold = Shared.Number(row["threshold"]);
                var percent = Shared.Number(row["percent"]);
                var ours = found[(threshold, percent, row["base"] == "max", weights[row["weight"]])];
                Assert.Equal(expected, ours.Value, 1e-9 * Math.Max(1, Math.Abs(expected)));
            }
        }
    }

    [Fact]
    public void Every_index_matches_in_both_variants()
    {
        foreach (var row in Settings("indices", 1140).Single())
        {
            var region = PixelSelection.WithValues(matrix, Label.Region, [row["region"]]);
            var members = Enumerable.Range(0, matrix.PixelCount)
                .Where(pixel => region[pixel])
                .Take((int)Shared.Number(row["n"]))
                .ToHashSet();
            var options = new SimilarityOptions
            {
                Label = Label.Region,
                IntensityThreshold = 0.1,
                Weight = Enum.Parse<CounterWeight>(row["weight"], ignoreCase: true),
                WeightedDenominator = row["variant"].EndsWith("_wdis", StringComparison.Ordinal),
                CoincidenceThresholds = [CoincidenceThreshold.Parse(row["gamma"])],
            };
            var index = row["variant"][0] == '1' ? Indices[row["index"]] : SimilarityIndex.JaccardSymmetric;
            var ours = ExtendedSimilarities.Measure(
                matrix.Labelled(pixel => members.Contains(pixel) ? "a" : null), options, [index], new Work()).Single();
            Assert.True(
                Math.Abs(Shared.Number(row["value"]) - ours.Similarity.Value) < 1e-12,
                $"{string.Join(",", row.Values)}: {ours.Similarity}");
        }
    }

    [Fact]
    public void Medoids_include_those_of_the_original_program()
    {
        foreach (var setting in Settings("medoids", 135, "norm", "threshold", "percent"))
        {
            var options = OptionsOf(setting.First());
            var found = MedoidSpectra.Find(matrix, options, SimilarityIndex.RussellRao, new Work()).ToList();
            foreach (var row in setting)
            {
                var ours = found.FindAll(each => Is(row, each.Grouping, each.Group));
                var theirPixels = row["pixels"].Split(' ').Select(int.Parse).ToHashSet();
                Assert.Superset(theirPixels, ours.Select(each => each.Pixel).ToHashSet());

                // In one row with tied medoids, the file's value is not the smallest. A direct reading of the formula
                // agrees with ours there.
                var expected = Shared.Number(row["last_min_rr"]);
                var lowest = ours.Count == 1 ? expected - 1e-13 : 0;
                Assert.InRange(ours[0].ComplementarySimilarity.Value, lowest, expected + 1e-13);
            }
        }
    }

    private static IEnumerable<IGrouping<string, Row>> Settings(string file, int rowCount, params string[] columns)
    {
        var rows = Shared.Rows($"{Folder}/{file}.csv");
        Assert.Equal(rowCount, rows.Count);
        return rows.GroupBy(row => string.Join(",", columns.Select(column => row[column])));
    }

    private static SimilarityOptions OptionsOf(Row row) => new()
    {
        Normalization = Enum.Parse<FingerprintNormalization>(row["norm"], ignoreCase: true),
        IntensityThreshold = Shared.Number(row["threshold"]),
        Percent = Shared.Number(row["percent"]),
    };

    private IReadOnlyList<ExtendedSimilarity> Measure(SimilarityOptions options) =>
        ExtendedSimilarities.Measure(matrix, options, [SimilarityIndex.RussellRao], new Work());

    private bool IsFlipped(ScoreAxis component) =>
        Shared.Number(scores[0][$"PC{component.Number}"]) * component.Scores[0] < 0;

    private bool Is(Row row, PixelGrouping grouping, string group) =>
        $"PC{row["pc"]}" == grouping.Name && row["group"] == TheirName(group, grouping.Component);

    /// <summary>The ends swap where their component has the other sign.</summary>
    private string TheirName(string group, ScoreAxis component) => group switch
    {
        "Mid" => "mid",
        "Low" => IsFlipped(component) ? "high" : "low",
        _ => IsFlipped(component) ? "low" : "high",
    };
}
