using MsiPS.Engine.Formats;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Batches.Verdicts;

/// <summary>
/// An import obeys -SpectrumType in silence, and one row of a sheet may give it to many files. Centroids that are
/// picked as profiles lose nearly all their ions as noise, which no quality check sees.
/// </summary>
internal static class StatedSpectrumType
{
    public const string WrongId = "SpectrumTypeContradicted";

    /// <summary>A warning where the points clearly contradict the type that an import was told; else null.</summary>
    public static string? Check(SourceFile? source, Work work)
    {
        if (source is null || source.Options.SpectrumType == SpectrumType.Unknown)
        {
            return null;
        }

        var stated = source.Options.SpectrumType;
        using var file = AcquisitionFormats.Open(source.Path, source.Options, work);
        var seen = SpectrumTypes.Decide(file, stated, work);
        if (seen == stated || seen == SpectrumType.Unknown)
        {
            return null;
        }

        return $"'{source.Path}' was read with -SpectrumType {stated}, but the shapes of its highest peaks clearly say "
            + $"{seen}, so its ions cannot be trusted. Correct that in the sample sheet or the script. [{WrongId}]";
    }
}
