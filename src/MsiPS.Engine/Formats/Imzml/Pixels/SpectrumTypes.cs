namespace MsiPS.Engine.Formats.Imzml.Pixels;

/// <summary>
/// Decides between profile and centroid spectra, from what a file declares and from the share of its strong points that
/// look like a profile. A declaration is doubted only on clear evidence.
/// </summary>
internal static class SpectrumTypes
{
    /// <summary>A declared profile is doubted below this share, about what randomly spaced points can reach.</summary>
    private const double ClearlyCentroid = 0.25;

    /// <summary>Where nothing is declared, the majority of the strong points decides.</summary>
    private const double LikelyProfile = 0.5;

    /// <summary>Declared centroids are doubted above this share. A lower one would doubt crowded peak lists.</summary>
    private const double ClearlyProfile = 0.9;

    public static SpectrumType Decide(ImzmlFile file, SpectrumType declared, Work work)
    {
        // A share is null where the pixels have no signal, and every comparison with it is then false.
        var profileShare = PointSpacing.ShareInProfile(file);
        if (declared == SpectrumType.Unknown)
        {
            var inferred = profileShare > LikelyProfile ? SpectrumType.Profile : SpectrumType.Centroid;
            WarnOfInference(file.Path, inferred, work);
            return inferred;
        }

        // The ions of a peak matrix may well be evenly spaced, as fixed bins are.
        var isContradicted = declared == SpectrumType.Profile
            ? profileShare < ClearlyCentroid
            : profileShare > ClearlyProfile && !file.Header.IsPeakMatrix;
        if (!isContradicted)
        {
            return declared;
        }

        if (declared == SpectrumType.Profile && PointSpacing.ShareOnEvenAxis(file) < ClearlyCentroid)
        {
            WarnOfNoAxis(file.Path, work);
            return SpectrumType.Centroid;
        }

        WarnOfContradiction(file.Path, declared, work);
        return declared;
    }

    private static void WarnOfInference(string path, SpectrumType inferred, Work work) => work.Warn(
        "SpectrumTypeInferred",
        $"'{path}' does not say whether it holds centroid or profile spectra. "
        + $"By the spacing of their points they are {Plural(inferred)}; if not, give -SpectrumType {Other(inferred)}.");

    private static void WarnOfNoAxis(string path, Work work) => work.Warn(
        "SpectrumTypeDoubtful",
        $"'{path}' declares profile spectra, but their points lie on no even axis, so they are read as centroids. "
        + "Give -SpectrumType Centroid to confirm that, or -SpectrumType Profile to pick peaks all the same.");

    private static void WarnOfContradiction(string path, SpectrumType declared, Work work)
    {
        var apparent = Other(declared);
        work.Warn(
            "SpectrumTypeDoubtful",
            $"'{path}' declares the spectrum type {declared}, "
            + $"but by the spacing of their points its spectra are {Plural(apparent)}. "
            + $"It is read as declared; give -SpectrumType {apparent} to read them as {Plural(apparent)}.");
    }

    private static SpectrumType Other(SpectrumType type) =>
        type == SpectrumType.Profile ? SpectrumType.Centroid : SpectrumType.Profile;

    private static string Plural(SpectrumType type) => type == SpectrumType.Profile ? "profiles" : "centroids";
}
