using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Lists;

namespace MsiPS.Engine.Compounds;

/// <summary>Annotates a matrix, and says what was measured and what is in doubt.</summary>
internal static class Annotator
{
    /// <summary>Gives the candidates as rows.</summary>
    public static AnnotationSearch Search(PeakMatrix matrix, CompoundList list, AnnotationOptions options, Work work) =>
        AnnotationRows.Make(Run(matrix, list, options, work), work);

    /// <summary>Labels each named ion with its likeliest candidate, in place of any earlier names.</summary>
    public static PeakMatrix WithNames(PeakMatrix matrix, CompoundList list, AnnotationOptions options, Work work)
    {
        var annotation = Run(matrix, list, options, work);
        var likeliest = new ListedIon?[matrix.IonCount];
        foreach (var match in annotation.Named)
        {
            likeliest[annotation.Peaks.Joined.IonOf(match.Peak)] = match.Candidates[0].Ion;
        }

        return matrix
            .WithIonLabel(LabelOf(Label.Compound, ion => new CompoundNames(ion.Compounds).ShortText))
            .WithIonLabel(LabelOf(Label.Adduct, ion => ion.Adduct.ToString()))
            .WithIonLabel(LabelOf(Label.Formula, ion => ion.Molecule.ToString()))
            .WithIonLabel(LabelOf(Label.CompoundClass, ion => new CompoundNames(ion.Compounds).Classes));

        Label LabelOf(string name, Func<ListedIon, string?> text) =>
            new(name, Array.ConvertAll(likeliest, ion => ion is null ? null : text(ion)));
    }

    private static Annotation Run(PeakMatrix matrix, CompoundList list, AnnotationOptions options, Work work)
    {
        var annotation = new Annotation(matrix, list, options, work);
        Record(annotation, work);
        WarnOfFragments(matrix, work);
        if (annotation.Axis.IsPolarityContradicted)
        {
            WarnOfOppositePolarity(annotation, work);
            return annotation;
        }

        if (annotation.StatedPolarity == Polarity.Unknown && !annotation.Axis.IsPolarityConfirmed)
        {
            work.Warn(
                "PolarityAssumed",
                $"The polarity of '{matrix.Name}' is unknown and its ions do not show it clearly, so "
                + $"{annotation.Axis.Catalogue.Polarity} was assumed. Give -Polarity here or on import.");
        }

        if (!annotation.IsAxisConfirmed)
        {
            WarnOfAxis(annotation, work);
        }

        var hasRows = options.IncludesUnnamed ? annotation.Matches.Length > 0 : annotation.Named.Any();
        if (!hasRows && !annotation.IsAxisRefuted)
        {
            WarnOfNoName(annotation, work);
        }

        return annotation;
    }

    private static void Record(Annotation annotation, Work work)
    {
        var catalogue = annotation.Axis.Catalogue;
        var adducts = catalogue.Asked.Select(ion => ion.Adduct.ToString()).Distinct();
        work.Record("Polarity", catalogue.Polarity);
        work.Record("Adducts", string.Join(", ", adducts.Order(StringComparer.Ordinal)));
        work.Record("IonsSearched", catalogue.Asked.Count());
        work.Record("AxisConfirmed", annotation.IsAxisConfirmed);
        work.Record("AxisEvidence", annotation.Axis.Scale);
        work.Record("MassError", annotation.ErrorText);
        work.Record("Tolerance", annotation.Tolerance);
        work.Record("ResolvingPower", Math.Round(annotation.Patterns.ResolvingPowerAt(annotation.MiddleMz)));
        work.Record("MainPeaks", annotation.Peaks.Background.MainPeaks.Length);
        work.Record("IonsNamed", annotation.Named.Count());
    }

    private static void WarnOfFragments(PeakMatrix matrix, Work work)
    {
        if (Array.Exists(matrix.Provenance.Origins, origin => origin.Fragmentation is not null))
        {
            work.Warn(
                "FragmentIons",
                $"The ions of '{matrix.Name}' are fragments, so a name gives a fragment's formula and no compound of "
                + "the sample. Annotate the survey spectra, or give a list of the fragments as -Path.");
        }
    }

    private static void WarnOfOppositePolarity(Annotation annotation, Work work)
    {
        var axis = annotation.Axis;
        var other = axis.Catalogue.Polarity == Polarity.Negative ? Polarity.Positive : Polarity.Negative;
        work.Warn(
            "PolarityContradicted",
            $"No ion of '{annotation.Matrix.Name}' is named, since its polarity seems to be {other} and not "
            + $"{axis.Catalogue.Polarity}: known ions of that sign fit with log odds of "
            + Invariant($"{axis.Opposite.Evidence:F0}, against {axis.SharpEvidence:F0}. Give -Polarity {other}."));
    }

    private static void WarnOfAxis(Annotation annotation, Work work)
    {
        var consequence = annotation.IsAxisRefuted
            ? "No ion is named."
            : $"The axis was taken as it stands, within {annotation.Tolerance}; check each name by other means.";
        work.Warn(
            "AxisUnconfirmed",
            $"The m/z axis of '{annotation.Matrix.Name}' cannot be confirmed, so the false discovery rate does not "
            + $"hold: {annotation.Axis.Doubt} {consequence} Recalibrate with ConvertTo-MsiCalibrated, annotate before "
            + "you select ions, or state the accuracy with -Tolerance.");
    }

    private static void WarnOfNoName(Annotation annotation, Work work)
    {
        var matches = annotation.Matches;
        var searched = Prose.Count(annotation.Axis.Catalogue.Asked.Count(), "ion");
        var cause = matches.Length == 0
            ? $"None lies within {annotation.Tolerance} of its {searched} in range."
            : $"{Prose.Count(matches.Length, "ion has", "ions have")} a candidate within {annotation.Tolerance}, "
                + Invariant($"the best at q = {matches.Min(match => match.QValue):F2}; -All lists them.");
        work.Warn(
            "NoIonNamed",
            $"No ion of '{annotation.Matrix.Name}' is named from {annotation.List.Name} at "
            + Invariant($"q ≤ {annotation.Options.MaximumQValue}. {cause} ")
            + "Check the list, -Polarity and -Adduct, or raise -MaximumQValue.");
    }
}
