namespace MsiPS.Engine.Quality;

/// <summary>Judges what the import measured of the mass scale between pixels, and what it left of that.</summary>
internal static class DriftCheck
{
    public const string Name = "Drift";

    private const string AlignmentName = "UnalignedPixels";

    /// <summary>
    /// At this many times the harmful drift, an ion is spread over more than two bins of its own width.
    /// </summary>
    private const double FailingFactor = 3;

    /// <summary>
    /// As the import warns. Pixels beside the tissue often have too few peaks for a fit of their own.
    /// </summary>
    private const double ToleratedUnaligned = 0.2;

    /// <summary>Most pixels then borrow a scale, many of them from far away.</summary>
    private const double FailingUnaligned = 0.5;

    /// <summary>Null where no drift could be measured, as in a table or a finished list of ions.</summary>
    public static Finding? JudgeDrift(JudgedSample sample)
    {
        if (sample.Origin?.Import is not { DriftPpm: { } drift, HarmfulDriftPpm: { } limit } import)
        {
            return null;
        }

        const string remedy = "That splits ions or merges close ones. Import with -Align.";
        var measured = Invariant($"The mass scale drifts by {drift:0.#} ppm between pixels");
        if (import.UnalignedShare is not null)
        {
            var aligned = $"{measured}, and the import aligned them.";
            return new Finding(Name, drift, Limit: null, QualityStatus.Pass, aligned) { Remedy = remedy };
        }

        var status = Finding.Grade(drift, limit, FailingFactor * limit);
        return new Finding(Name, drift, limit, status, $"{measured}.") { Remedy = remedy };
    }

    /// <summary>Null unless a harmful drift was aligned: in a steadier run, a pixel needs no fit of its own.</summary>
    public static Finding? JudgeAlignment(JudgedSample sample)
    {
        var import = sample.Origin?.Import;
        if (import?.UnalignedShare is not { } share || !(import.DriftPpm > import.HarmfulDriftPpm))
        {
            return null;
        }

        var status = Finding.Grade(share, ToleratedUnaligned, FailingUnaligned);
        var observation = share == 0
            ? "Every pixel with peaks was aligned."
            : $"{Finding.Percent(share)} of the pixels could not be aligned, and keep their neighbours' mass scale.";
        return new Finding(AlignmentName, share, ToleratedUnaligned, status, observation)
        {
            Remedy = "Import with a lower -SignalToNoise, or a wider -Tolerance.",
        };
    }
}
