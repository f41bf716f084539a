using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>Extended similarity within groups of pixels, the E-index of its settings, and the medoids.</summary>
internal sealed class SimilarityBuilder(Chapter chapter) : SectionBuilder
{
    /// <summary>Of each kind of map or plot, which keeps that kind to three rows of the page.</summary>
    private const int MostFigures = 6;

    /// <summary>A spectrum holds a line for each peak, so this bounds the file's size.</summary>
    private const int MostMedoidSpectra = 16;

    /// <summary>Up to two rows of spectra start open; more would push the table out of sight.</summary>
    private const int MostOpenMedoidSpectra = 4;

    public override string Title => "Spectral similarity";

    protected override string[] Commands => ["Measure-ExtendedSimilarity", "Measure-EIndex", "Get-MedoidSpectrum"];

    public override bool Shows(object row) => row is ExtendedSimilarity or EIndexSetting or MedoidSpectrum;

    public override ResultView? Build()
    {
        var analyses = chapter.RowsOf<ExtendedSimilarity>()
            .GroupBy(row => row.Analysis)
            .Select(rows => BuildAnalysis([.. rows]))
            .ToList();
        var eIndex = BuildEIndex(chapter.RowsOf<EIndexSetting>());
        var medoids = BuildMedoids(chapter.RowsOf<MedoidSpectrum>());

        var isEmpty = analyses.Count == 0 && eIndex is null && medoids is null;
        return isEmpty ? null : new SimilarityView(analyses, eIndex, medoids);
    }

    private static SimilarityAnalysisView BuildAnalysis(List<ExtendedSimilarity> rows)
    {
        var first = rows[0];
        var groupings = rows.Select(row => row.Grouping).Distinct().AtMost(MostFigures);
        return new SimilarityAnalysisView
        {
            Finding = Summarize(rows.FindAll(row => row.Index == first.Index)),
            IntensityThreshold = first.IntensityThreshold,
            Normalization = first.Normalization,
            GroupMaps = groupings.ConvertAll(grouping => GroupPicture.Create(first.Source, grouping).ToView()),
            Plots = SimilarityPlots.Overviews(rows).Concat(SimilarityPlots.Curves(rows)).AtMost(MostFigures),
            Rows = rows.AsTable(ToRow),
        };
    }

    private static SimilarityFinding Summarize(List<ExtendedSimilarity> rows)
    {
        if (rows[0].Component is null)
        {
            var ranked = rows.Where(row => row.Similarity is not null).OrderByDescending(row => row.Similarity);
            return new RankedRegions([.. ranked.Select(ToRow)]);
        }

        var vShaped = rows.Where(row => row.HasVShape == true).Select(row => row.Grouping.Name).Distinct();
        var componentCount = rows.Select(row => row.Component).Distinct().Count();
        var beyondChance = rows.Where(row => row.BeatsChance == true).Select(row => row.Component).Distinct().Count();
        var wereJudged = rows[0].BeatsChance is not null;
        return new VShapedComponents([.. vShaped], componentCount, wereJudged ? beyondChance : null);
    }

    private static EIndexView? BuildEIndex(List<EIndexSetting> settings)
    {
        if (settings.Count == 0)
        {
            return null;
        }

        // Any one row of a sweep knows its whole grid.
        var oneOfEachSweep = settings.DistinctBy(setting => setting.Grid).ToList();
        var best = oneOfEachSweep.SelectMany(setting => setting.Grid).Where(setting => setting.IsBest);
        return new(oneOfEachSweep.AtMost(MostFigures).ConvertAll(SimilarityPlots.EIndex), best.AsTable(ToRow));
    }

    private static MedoidsView? BuildMedoids(List<MedoidSpectrum> medoids)
    {
        if (medoids.Count == 0)
        {
            return null;
        }

        var firstOfEachGroup = medoids.DistinctBy(medoid => medoid.Members).ToList();
        return new MedoidsView(
            firstOfEachGroup.AtMost(MostMedoidSpectra).ConvertAll(SimilarityPlots.Medoid),
            IsOpen: firstOfEachGroup.Count <= MostOpenMedoidSpectra,
            firstOfEachGroup.AsTable(ToRow));
    }

    private static SimilarityRow ToRow(ExtendedSimilarity row) =>
        new(row.Component, row.Group, row.PixelCount, row.Index, row.Similarity, row.HasVShape);

    private static EIndexRow ToRow(EIndexSetting row) =>
        new(row.Base, row.ComponentWeight, row.IntensityThreshold, row.Percent, row.EIndex, row.VShapeCount);

    private static MedoidRow ToRow(MedoidSpectrum row) => new(
        row.Component, row.Group, row.Sample, row.X, row.Y, row.Z, row.TieCount, row.SupportedMz, row.ContradictedMz);
}
