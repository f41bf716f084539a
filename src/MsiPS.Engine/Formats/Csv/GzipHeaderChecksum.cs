using ICSharpCode.SharpZipLib.GZip;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// A gzip header may end with a checksum of itself (RFC 1952, FHCRC). SharpZipLib 1.4.2 reads its two bytes in the
/// wrong order, and so would refuse every such file.
/// </summary>
internal static class GzipHeaderChecksum
{
    private const int FlagsOffset = 3;
    private const int FixedLength = 10;

    /// <summary>Swaps the two bytes, if the header at the start has them and is whole.</summary>
    public static void Reverse(Span<byte> bytes)
    {
        if (bytes.Length < FixedLength + 2 || !Has(bytes, GZipFlags.FHCRC))
        {
            return;
        }

        var end = FixedLength;
        if (Has(bytes, GZipFlags.FEXTRA))
        {
            end += 2 + bytes[end] + (bytes[end + 1] << 8);
        }

        // The name and the comment each end with a zero.
        foreach (var text in new[] { GZipFlags.FNAME, GZipFlags.FCOMMENT })
        {
            if (Has(bytes, text) && end < bytes.Length)
            {
                end += bytes[end..].IndexOf((byte)0) + 1;
            }
        }

        if (end + 2 <= bytes.Length)
        {
            bytes.Slice(end, 2).Reverse();
        }
    }

    private static bool Has(ReadOnlySpan<byte> header, GZipFlags flag) => (header[FlagsOffset] & (int)flag) != 0;
}
