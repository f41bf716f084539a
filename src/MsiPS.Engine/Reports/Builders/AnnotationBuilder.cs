using MsiPS.Engine.Rendering;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>The ions that have names, and the evidence for each.</summary>
internal sealed class AnnotationBuilder(Chapter chapter, Work work) : SectionBuilder
{
    /// <summary>Two rows of the gallery. The table has the evidence for all.</summary>
    private const int MostCards = 12;

    /// <summary>The ion and two isotope peaks fill one row beside the plot.</summary>
    private const int ImagesPerCard = 3;

    public override string Title => "Compound names";

    protected override string[] Commands => ["Get-MsiAnnotation", "Add-MsiAnnotation"];

    public override bool Shows(object row) => row is IonAnnotation;

    public override ResultView? Build()
    {
        var rows = chapter.RowsOf<IonAnnotation>();
        var searches = rows.GroupBy(row => row.Search).Select(found => BuildSearch(found.Key, [.. found])).ToList();
        var annotated = chapter.Matrices.Find(matrix => matrix.HasNames());
        if (searches.Count == 0 && annotated is null)
        {
            return null;
        }

        var storedNames = searches.Count == 0 ? NamesOn(annotated!) : [];
        var classes = ClassesBuilder.Build(chapter, rows.FindAll(IsName), work);
        return new AnnotationsView(searches, storedNames.AtMost(Excerpts.MostTableRows), classes);
    }

    /// <summary>With -All, rows come for ions that are not named too.</summary>
    private static bool IsName(IonAnnotation row) => row.Rank == 1 && row.QValue <= row.Search.MaximumQValue;

    private static IEnumerable<StoredName> NamesOn(PeakMatrix matrix) => matrix.AllIons()
        .Where(ion => matrix.CompoundOf(ion) is not null)
        .Select(ion => new StoredName(
            matrix.Mz[ion], matrix.CompoundOf(ion)!, matrix.AdductOf(ion), matrix.IonLabel(Label.Formula, ion)));

    private static IEnumerable<AnnotatedPeak> IsotopesOf(IonAnnotation row) => row.Peaks
        .Where(peak => peak.Ion != row.Ion)
        .OrderByDescending(peak => peak.Expected);

    private static CandidateRow ToRow(IonAnnotation row)
    {
        var isotope = IsotopesOf(row).FirstOrDefault();
        return new()
        {
            Mz = row.Mz,
            Compound = row.Compound,
            Adduct = row.Adduct,
            Formula = row.Formula,
            MassErrorPpm = row.MassErrorPpm,
            IsotopeScore = row.IsotopeScore,
            Score = row.Score,
            QValue = row.QValue,
            Rank = row.Rank,
            CandidateCount = row.CandidateCount,
            Msm = row.Msm,
            ExpectedIsotope = isotope?.Expected,
            ObservedIsotope = isotope?.Ion is null ? null : isotope.Observed,
        };
    }

    private static NameCard ToCard(IonAnnotation row)
    {
        var isotopeImages = IsotopesOf(row)
            .Select(peak => peak.Ion)
            .OfType<int>()
            .Distinct()
            .Take(ImagesPerCard - 1)
            .Select(ion => ValuePicture.ForIon(row.Source, ion, "isotope peak"));
        var own = ValuePicture.ForIon(row.Source, row.Ion) with { Title = IonProse.IonTitle(row.Mz, row.ToString()) };
        var images = isotopeImages.Prepend(own).Select(picture => picture.ToView());
        return new NameCard(ToRow(row), [.. images], ClusterPlots.Pattern(row));
    }

    private AnnotationSearchView BuildSearch(AnnotationSearch search, List<IonAnnotation> rows)
    {
        var names = rows.FindAll(IsName);
        var summaries = IonSummaries.Compute(search.Source, [.. names.Select(row => row.Ion)], work);
        var strongest = names.Zip(summaries, (row, summary) => (Row: row, summary.Mean))
            .OrderByDescending(named => named.Mean)
            .Take(MostCards);

        // Where not all rows fit, the surest ions keep theirs.
        var listed = rows.Count <= Excerpts.MostTableRows ? rows : [.. rows.OrderBy(row => row.QValue)];
        return new AnnotationSearchView
        {
            ListName = search.ListName,
            SearchedCount = search.SearchedCount,
            MainPeakCount = search.MainPeakCount,
            NamedCount = search.NamedCount,
            ContestedCount = search.Rows.Count(row => IsName(row) && row.CandidateCount > 1),
            MaximumQValue = search.MaximumQValue,
            IsAxisConfirmed = search.IsAxisConfirmed,
            Tolerance = search.Tolerance.ToString(),
            ResolvingPower = search.ResolvingPower,
            MassError = search.MassError,
            Cards = [.. strongest.Select(named => ToCard(named.Row))],
            Candidates = listed.AsTable(ToRow),
        };
    }
}
