using MsiPS.Engine.Rendering.Plots;

namespace MsiPS.Engine.Reports.Views;

/// <summary>The ions that have names, the evidence for each, and where each class of compounds lies.</summary>
/// <param name="Searches">Those whose rows were piped in.</param>
/// <param name="StoredNames">Without any such, the names on a matrix, which come without their evidence.</param>
/// <param name="Classes">Null where no name has a class.</param>
internal sealed record AnnotationsView(
    IReadOnlyList<AnnotationSearchView> Searches, Excerpt<StoredName> StoredNames, ClassesView? Classes) : ResultView;

/// <summary>One search of a list. The figures are those of <see cref="AnnotationSearch"/>.</summary>
internal sealed record AnnotationSearchView
{
    public required string ListName { get; init; }

    public required int SearchedCount { get; init; }

    public required int MainPeakCount { get; init; }

    public required int NamedCount { get; init; }

    /// <summary>The named ions that have several candidates.</summary>
    public required int ContestedCount { get; init; }

    public required double MaximumQValue { get; init; }

    public required bool IsAxisConfirmed { get; init; }

    public required string Tolerance { get; init; }

    public required double ResolvingPower { get; init; }

    public required string MassError { get; init; }

    /// <summary>The strongest named ions.</summary>
    public required IReadOnlyList<NameCard> Cards { get; init; }

    public required Excerpt<CandidateRow> Candidates { get; init; }
}

/// <summary>An ion's likeliest name, with the images of its isotope peaks, its own first.</summary>
internal sealed record NameCard(CandidateRow Candidate, IReadOnlyList<PictureView> Images, Plot Pattern);

/// <summary>One candidate for an ion. The figures are those of <see cref="IonAnnotation"/>.</summary>
internal sealed record CandidateRow
{
    public required double Mz { get; init; }

    public required string Compound { get; init; }

    public required string Adduct { get; init; }

    public required string Formula { get; init; }

    public required double MassErrorPpm { get; init; }

    public required double? IsotopeScore { get; init; }

    public required double Score { get; init; }

    public required double QValue { get; init; }

    public required int Rank { get; init; }

    public required int CandidateCount { get; init; }

    public required double? Msm { get; init; }

    /// <summary>The tallest isotope peak beside the ion's own, over the ion; null without one.</summary>
    public required double? ExpectedIsotope { get; init; }

    /// <summary>What was measured there; null where there is no ion.</summary>
    public required double? ObservedIsotope { get; init; }
}

internal sealed record StoredName(double Mz, string Compound, string? Adduct, string? Formula);

/// <summary>The named ions' signal by class and region.</summary>
/// <param name="Regions">Empty where the matrix has none; each class then has one share, of all pixels.</param>
/// <param name="Classes">The strongest first.</param>
/// <param name="Map">Null with fewer than two regions.</param>
internal sealed record ClassesView(Excerpt<string> Regions, Excerpt<ClassRow> Classes, Plot? Map);

/// <summary>For each region that is shown, the class's share of the signal of all classes there.</summary>
internal sealed record ClassRow(string Name, int IonCount, IReadOnlyList<double?> Shares);
