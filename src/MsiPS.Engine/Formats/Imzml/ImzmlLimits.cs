using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>Bounds far above real use, so that a damaged file is refused before it takes all memory.</summary>
internal static class ImzmlLimits
{
    /// <summary>The header keeps 80 bytes for each, which makes 1.6 GB.</summary>
    public const int Spectra = 20_000_000;

    /// <summary>In one pixel. As float64 they are 400 MB, the most that an array may decompress to.</summary>
    public const int Points = PixelReader.MostPoints;

    /// <summary>Those 400 MB, and room for a compression that makes them larger.</summary>
    public const int StoredArrayBytes = 500_000_000;

    /// <summary>Elements inside each other. An imzML header needs fewer than ten.</summary>
    public const int XmlDepth = 64;

    /// <summary>Of one tag or comment, which must fit whole into the scanner's buffer.</summary>
    public const int XmlTokenBytes = 1_000_000;

    /// <summary>Parameter groups and the terms in them, together.</summary>
    public const int GroupTerms = 100_000;

    /// <summary>Twice the most fixed bins, since an exported matrix may have a line for each of its ions.</summary>
    public const int ProvenanceFacts = 10_000_000;

    public static MsiException Exceeded(string path, string excess, long limit) => new(
        "ImzmlLimitExceeded",
        ErrorKind.LimitsExceeded,
        Invariant($"In '{path}', {excess}; the limit is {limit:N0}. ")
        + "The file is probably damaged: export it again, or in smaller parts.");
}
