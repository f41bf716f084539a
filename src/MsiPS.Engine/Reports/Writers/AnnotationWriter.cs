using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Reports.Writers.Page.Cells;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes the ions that have names, the evidence for each, and where each class of compounds lies.</summary>
internal static class AnnotationWriter
{
    private const string WhatANameMeans =
        "A name says that an ion has the mass and the isotope peaks of a formula. It is no identification: PC 34:1 is "
        + "a sum composition, without its chains or the places of its double bonds; names joined by a slash are "
        + "isomers that mass cannot tell apart; and a compound that is not in the list, or a fragment of a larger one, "
        + "may have the same formula. Confirm what matters by MS/MS or against a standard.";

    public static void Write(Html html, AnnotationsView view)
    {
        if (view.Searches.Count == 0)
        {
            html.Finding($"{Prose.Count(view.StoredNames.Total, "ion has", "ions have")} a name.");
        }

        foreach (var search in view.Searches)
        {
            html.Finding(CountNames(search));
        }

        html.Paragraph(WhatANameMeans);
        if (view.Classes is { } classes)
        {
            WriteClasses(html, classes);
        }

        foreach (var search in view.Searches)
        {
            WriteEvidence(html, search);
        }

        WriteStoredNames(html, view.StoredNames);
    }

    private static string CountNames(AnnotationSearchView search)
    {
        var named = $"Of {Prose.Count(search.MainPeakCount, "peak")}, not counting isotopes, "
            + $"{Prose.Count(search.NamedCount, "has", "have")} a name from {search.ListName}";
        if (!search.IsAxisConfirmed)
        {
            return $"{named}. The m/z axis could not be confirmed, so the q-values do not hold: any name may be false.";
        }

        var contested = search.ContestedCount == 0
            ? ""
            : $" Of these, {Prose.Count(search.ContestedCount, "has", "have")} several candidates.";
        return $"{named}, at a false discovery rate of at most {Percent(search.MaximumQValue)}.{contested}";
    }

    private static void WriteClasses(Html html, ClassesView view)
    {
        html.Heading(view.Regions.Total > 0 ? "Classes in each region" : "Classes");
        html.Hint(
            "Each named ion counts for the class of its first name. Classes ionise very differently, so a share of "
            + "the signal is no share of the tissue: compare one class between regions, not one class with another.");
        html.NoteOmissions(view.Regions, "regions' classes");
        html.NoteOmissions(view.Classes, "classes");

        var rows = view.Classes.Shown;
        var regions = view.Regions.Total > 0 ? view.Regions.Shown : ["All pixels"];
        TextColumn Column(string header, Func<ClassRow, string> cell) => new(header, [.. rows.Select(cell)]);

        IEnumerable<TextColumn> shares =
        [
            Column("Class", row => row.Name),
            Column("Ions", row => Whole(row.IonCount)),
            .. regions.Select((region, i) => Column(Heading(region), row => Percent(row.Shares[i]))),
        ];
        using var columns = html.TwoColumns();
        using (html.Column())
        {
            html.Table("Share of the named signal", shares);
        }

        if (view.Map is { } map)
        {
            html.Plot(map);
        }
    }

    /// <summary>A bare number would not read as a region beside the count of ions.</summary>
    private static string Heading(string region) => region.All(char.IsDigit) ? $"Region {region}" : region;

    private static void WriteEvidence(Html html, AnnotationSearchView search)
    {
        html.Heading($"The evidence for the names from {search.ListName}");
        html.Facts(
        [
            ("Searched", Prose.Count(search.SearchedCount, "ion formula")),
            ("Tolerance", search.Tolerance),
            ("Resolving power", Whole((long)search.ResolvingPower)),
            ("Error taken off the m/z", search.MassError),
        ]);
        html.Gallery([.. search.Cards.Select(card => card.Images[0])]);
        foreach (var (row, images, pattern) in search.Cards)
        {
            var note = $"m/z {Mz(row.Mz)}, {Fixed(row.MassErrorPpm, 1)} ppm, q = {Fixed(row.QValue, 3)}";
            using var fold = html.Fold($"{row.Compound} {row.Adduct}", note, isOpen: false);
            using var columns = html.TwoColumns();
            html.Plot(pattern);
            using var column = html.Column();
            html.Gallery(images);
        }

        html.Hint(
            "q is the estimated share of false names among those that are at least as sure. It does not cover the "
            + "choice between one ion's candidates, which the score ranks. The isotope is the tallest beside the ion's "
            + "own peak, as measured and as computed. MSM is METASPACE's score, and plays no part here.");
        html.Table(
            "Candidates",
            search.Candidates,
            ("m/z", row => Mz(row.Mz)),
            ("Compound", row => row.Compound),
            ("Adduct", row => row.Adduct),
            ("Formula", row => row.Formula),
            ("Rank", row => $"{Whole(row.Rank)} of {Whole(row.CandidateCount)}"),
            ("Error (ppm)", row => Fixed(row.MassErrorPpm, 1)),
            ("Isotope", DescribeIsotope),
            ("Isotope score", row => Fixed(row.IsotopeScore, 2)),
            ("Score", row => Fixed(row.Score, 2)),
            ("q", row => Fixed(row.QValue, 3)),
            ("MSM", row => Fixed(row.Msm, 2)));
    }

    private static string DescribeIsotope(CandidateRow row)
    {
        var observed = row.ObservedIsotope is null ? "none" : Percent(row.ObservedIsotope);
        return row.ExpectedIsotope is null ? "" : $"{observed} : {Percent(row.ExpectedIsotope)}";
    }

    private static void WriteStoredNames(Html html, Excerpt<StoredName> names)
    {
        if (names.Total == 0)
        {
            return;
        }

        html.Hint("Pipe in the rows of Get-MsiAnnotation too, for each name's evidence, rivals and q-value.");
        html.Table(
            "Names",
            names,
            ("m/z", name => Mz(name.Mz)),
            ("Compound", name => name.Compound),
            ("Adduct", name => name.Adduct),
            ("Formula", name => name.Formula));
    }
}
