using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Page;
using static MsiPS.Engine.Reports.Page.Cells;

namespace MsiPS.Engine.Reports.Sections;

/// <summary>
/// How alike the spectra are within groups of pixels, the best settings for that, and the spectra that stand for the groups.
/// </summary>
internal sealed class SimilaritySection(Chapter chapter, Work work) : Section(chapter, work)
{
    private const int MostPlots = 6;
    private const int MostMedoids = 16;

    public override string Title => "Spectral similarity";

    public override string[] Commands => ["Measure-ExtendedSimilarity", "Measure-EIndex", "Get-MedoidSpectrum"];

    public override bool Shows(object row) => row is ExtendedSimilarity or EIndexSetting or MedoidSpectrum;

    public override void Write()
    {
        foreach (var rows in Chapter.RowsOf<ExtendedSimilarity>().GroupBy(row => row.Analysis))
        {
            WriteSimilarity([.. rows]);
        }

        if (Chapter.RowsOf<EIndexSetting>() is { Count: > 0 } settings)
        {
            WriteEIndex([.. settings.GroupBy(setting => setting.Grid).Select(sweep => sweep.First())]);
        }

        if (Chapter.RowsOf<MedoidSpectrum>() is { Count: > 0 } medoids)
        {
            WriteMedoids(medoids);
        }
    }

    private static string Verdict(List<ExtendedSimilarity> rows)
    {
        if (rows[0].Component is null)
        {
            var ranked = rows.Where(row => row.Similarity is not null).OrderByDescending(row => row.Similarity).ToList();
            return ranked.Count == 0 ? "The similarity is undefined in every region."
                : $"Spectra are most alike within {ranked[0].Group} ({Short(ranked[0].Similarity)})"
                    + (ranked.Count > 1 ? $", and least within {ranked[^1].Group} ({Short(ranked[^1].Similarity)})." : ".");
        }

        var shaped = rows.Where(row => row.HasVShape == true).Select(row => row.Grouping.Name).Distinct().ToList();
        return $"In {Whole(shaped.Count)} of {Prose.Count(rows.Select(row => row.Component).Distinct().Count(), "component")}"
            + $"{(shaped.Count > 0 ? $" ({Prose.List(shaped)})" : "")}, spectra are more alike at both ends than in the middle, "
            + "which marks real structure.";
    }

    private void WriteSimilarity(List<ExtendedSimilarity> rows)
    {
        var first = rows[0];
        Find(Verdict(rows.FindAll(row => row.Index == first.Index)));
        Body.Hint("Extended similarity (Ellin 2024) compares which peaks are on in all of a group's spectra at once. "
            + $"Here a peak is on above {Short(first.IntensityThreshold)} after {first.Normalization} normalisation.");
        Body.Gallery(
            Body.First(rows.Select(row => row.Grouping).Distinct(), MostPlots, "maps of pixel groups")
                .Select(grouping => GroupPicture.Create(first.Source, grouping)));
        Body.Plots(Body.First([.. SimilarityPlots.Overviews(rows), .. SimilarityPlots.Curves(rows)], MostPlots, "similarity plots"));
        Body.Table(
            "Similarity",
            rows,
            ("Component", row => Whole(row.Component)),
            ("Group", row => row.Group),
            ("Pixels", row => Whole(row.PixelCount)),
            ("Index", row => row.Index.ToString()),
            ("Similarity", row => Short(row.Similarity)),
            ("V shape", row => YesNo(row.HasVShape)));
    }

    private void WriteEIndex(List<EIndexSetting> sweeps)
    {
        var best = sweeps.SelectMany(sweep => sweep.Grid).Where(setting => setting.IsBest).ToList();
        Body.Heading("E-index");
        Find(best is [var top, ..]
            ? $"The E-index is largest ({Short(top.EIndex)}) for an intensity threshold of {Short(top.IntensityThreshold)} and groups "
                + $"of {Short(top.Percent)}% of the pixels."
            : "The E-index is undefined at every setting.");
        Body.Plots(Body.First(sweeps, MostPlots, "E-index maps").Select(SimilarityPlots.EIndex));
        Body.Table(
            "Best settings",
            best,
            ("Base", row => row.Base.ToString()),
            ("Weight", row => row.ComponentWeight.ToString()),
            ("Intensity threshold", row => Short(row.IntensityThreshold)),
            ("Group size (%)", row => Short(row.Percent)),
            ("E-index", row => Short(row.EIndex)),
            ("V shapes", row => Whole(row.VShapeCount)));
    }

    private void WriteMedoids(List<MedoidSpectrum> medoids)
    {
        var firsts = medoids.GroupBy(medoid => medoid.Members).Select(tied => tied.First()).ToList();
        Body.Heading("Medoids");
        Find($"Medoids, the measured spectra that best stand for their groups, are given for {Prose.Count(firsts.Count, "group")}.");
        Body.Folded(
            "Medoid spectra",
            "one for each group",
            isOpen: firsts.Count <= 4,
            () => Body.Plots(Body.First(firsts, MostMedoids, "medoid spectra").Select(SimilarityPlots.Medoid)));
        Body.Table(
            "The first medoid of each group",
            firsts,
            ("Component", row => Whole(row.Component)),
            ("Group", row => row.Group),
            ("Sample", row => row.Sample),
            ("x", row => Whole(row.X)),
            ("y", row => Whole(row.Y)),
            ("z", row => Whole(row.Z)),
            ("Ties", row => Whole(row.TieCount)),
            ("m/z that support the loadings", row => Prose.List(row.SupportedMz.Select(mz => Mz(mz)), 4)),
            ("m/z that contradict them", row => Prose.List(row.ContradictedMz.Select(mz => Mz(mz)), 4)));
    }
}
