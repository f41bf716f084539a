namespace MsiPS.Engine.Spectra.Stored;

/// <summary>
/// Decides between profile and centroid spectra by the number of points that span their highest peaks. What a file
/// declares gives way only to clear evidence.
/// </summary>
internal static class SpectrumTypes
{
    /// <summary>In points. Both neighbours then reach about half the height, as isotope peaks seldom do.</summary>
    private const double ClearlyWide = 2;

    /// <summary>Where nothing is declared: between that, and a width too small to pick peaks from.</summary>
    private const double LikelyWide = 1.6;

    private const double Majority = 0.5;

    /// <summary>This share of the summits overrules a declaration.</summary>
    private const double ClearMajority = 0.75;

    public static SpectrumType Decide(StoredAcquisition file, SpectrumType declared, Work work)
    {
        // The ions of a peak matrix may well look like a profile, as fixed bins do.
        var isPeakMatrix = file.ExportedMatrix is not null && declared == SpectrumType.Centroid;
        if (isPeakMatrix || file.List.IsTypeCertain)
        {
            return declared;
        }

        // A share is null where the pixels have no signal, and every comparison with it is then false.
        var widths = new SummitWidths(file);
        if (declared == SpectrumType.Unknown)
        {
            var inferred = widths.ShareFrom(LikelyWide) > Majority ? SpectrumType.Profile : SpectrumType.Centroid;
            WarnOfInference(file.Path, inferred, work);
            return inferred;
        }

        var shareAgainst = declared == SpectrumType.Profile
            ? 1 - widths.ShareFrom(SummitWidths.Undecided)
            : widths.ShareFrom(ClearlyWide);
        if (shareAgainst > ClearMajority)
        {
            WarnOfContradiction(file.Path, declared, Other(declared), work);
            return Other(declared);
        }

        if (shareAgainst > Majority)
        {
            WarnOfContradiction(file.Path, declared, declared, work);
        }

        return declared;
    }

    private static void WarnOfInference(string path, SpectrumType inferred, Work work) => work.Warn(
        "SpectrumTypeInferred",
        $"'{path}' does not say whether it holds centroid or profile spectra. Most of its highest peaks "
        + $"{Shape(inferred)}, so they are read as {Plural(inferred)}; if not, give -SpectrumType {Other(inferred)}.");

    private static void WarnOfContradiction(string path, SpectrumType declared, SpectrumType read, Work work) =>
        work.Warn(
            "SpectrumTypeDoubtful",
            $"'{path}' declares {Plural(declared)}, but most of its highest peaks {Shape(Other(declared))}. "
            + $"Its spectra are read as {Plural(read)}. "
            + $"Give -SpectrumType {read} to confirm that, or else -SpectrumType {Other(read)}.");

    private static SpectrumType Other(SpectrumType type) =>
        type == SpectrumType.Profile ? SpectrumType.Centroid : SpectrumType.Profile;

    private static string Plural(SpectrumType type) => type == SpectrumType.Profile ? "profiles" : "centroids";

    private static string Shape(SpectrumType type) =>
        type == SpectrumType.Profile ? "span several points" : "are single points";
}
