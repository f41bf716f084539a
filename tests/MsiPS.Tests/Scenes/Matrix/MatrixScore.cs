using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Regions.Tissue;

namespace MsiPS.Tests.Scenes.Matrix;

/// <summary>The default search for a scene's matrix, against the truth.</summary>
internal sealed record MatrixScore
{
    /// <summary>A cluster is hidden where other ions make most of its main peak.</summary>
    private const double LeastOwnShare = 0.5;

    /// <summary>A column is pure where other ions make under a tenth of it.</summary>
    private const double PureShare = 0.9;

    public MatrixSceneSettings Settings { get; init; }

    /// <summary>The clusters whose main peak is listed and not hidden, and which are among the candidates.</summary>
    public int Findable { get; init; }

    /// <summary>Those that are as plain to see, but which the candidates lack.</summary>
    public int Unlisted { get; init; }

    public int Found { get; init; }

    /// <summary>The clusters that the search calls present.</summary>
    public int Called { get; init; }

    /// <summary>Those whose formula was not planted, even where the peak is another cluster's.</summary>
    public int False { get; init; }

    /// <summary>The pure columns of all clusters, with their isotope peaks, twins and side lobes.</summary>
    public int Pure { get; init; }

    public int PureRemoved { get; init; }

    /// <summary>The removed columns that are mostly something else.</summary>
    public int TissueRemoved { get; init; }

    public static MatrixSearch Search(PeakMatrix matrix, string name)
    {
        var options = new MatrixSearchOptions { FindTissue = (pixels, work) => TissueFinder.OnTissue(pixels, work) };
        return MatrixAnnotation.Search(matrix, new(name), options, new Work { ThreadLimit = 1 });
    }

    public static MatrixScore Measure(MatrixSceneSettings settings)
    {
        var scene = new MatrixScene(settings);
        return Measure(scene, Search(scene.Matrix, settings.Matrix.Name));
    }

    public static MatrixScore Measure(MatrixScene scene, MatrixSearch search)
    {
        bool IsSame(MatrixCluster row, SceneSpecies planted) =>
            Math.Abs(row.Mz - planted.Formula.Mz(row.Charge)) < 6e-5;
        var called = search.Clusters.Where(row => row.IsPresent).ToList();
        var visible = Visible(scene).ToList();
        var findable = visible.FindAll(planted => search.Clusters.Any(row => IsSame(row, planted)));
        var statuses = IonStatuses.Assign(search);
        var removed = scene.Columns.Where((_, ion) => statuses[ion].Status == MatrixPeakStatus.Matrix).ToList();
        return new MatrixScore
        {
            Settings = scene.Settings,
            Findable = findable.Count,
            Unlisted = visible.Count - findable.Count,
            Found = findable.Count(planted => called.Exists(row => IsSame(row, planted))),
            Called = called.Count,
            False = called.Count(row => !Array.Exists(scene.Clusters, planted => IsSame(row, planted))),
            Pure = scene.Columns.Count(column => column.ClusterShare >= PureShare),
            PureRemoved = removed.Count(column => column.ClusterShare >= PureShare),
            TissueRemoved = removed.Count(column => column.ClusterShare < LeastOwnShare),
        };
    }

    public static IEnumerable<SceneSpecies> Visible(MatrixScene scene) =>
        from column in scene.Columns
        where !column.IsTwin
        from line in column.Lines
        where line.Abundance == 1 && line.Species.IsCluster
        where column.ShareOf(species => species == line.Species) >= LeastOwnShare
        select line.Species;

    public static MatrixScore Sum(IReadOnlyCollection<MatrixScore> scores) => new()
    {
        Findable = scores.Sum(score => score.Findable),
        Unlisted = scores.Sum(score => score.Unlisted),
        Found = scores.Sum(score => score.Found),
        Called = scores.Sum(score => score.Called),
        False = scores.Sum(score => score.False),
        Pure = scores.Sum(score => score.Pure),
        PureRemoved = scores.Sum(score => score.PureRemoved),
        TissueRemoved = scores.Sum(score => score.TissueRemoved),
    };

    public double Recall => (double)Found / Findable;

    public double FalseShare => (double)False / Math.Max(1, Called);

    public double PureRemovedShare => (double)PureRemoved / Pure;

    public override string ToString() =>
        $"{Found} of {Findable} found ({Unlisted} unlisted), {False} false; {PureRemoved} of {Pure} pure and "
        + $"{TissueRemoved} tissue ions removed; {Settings}";
}
