namespace MsiPS.Engine.Formats.Imzml.Pairing;

/// <summary>The identifier that ties the two files together. The ibd starts with it, and the XML states it.</summary>
internal static class IbdUuid
{
    public const int Bytes = 16;

    /// <summary>As 32 hexadecimal digits in lower case.</summary>
    public static string Digits(byte[] uuid) => Convert.ToHexString(uuid).ToLowerInvariant();

    /// <summary>A stated UUID without its braces and dashes; empty where none is stated.</summary>
    public static string Digits(string? stated) => string.Concat((stated ?? "").Where(char.IsLetterOrDigit));

    /// <summary>Accepts RFC 4122's order of the bytes and Microsoft's, in which some writers store them.</summary>
    public static bool Matches(byte[] stored, string statedDigits)
    {
        var inMicrosoftOrder = new Guid(stored).ToString("N");
        return statedDigits.Equals(Digits(stored), StringComparison.OrdinalIgnoreCase)
            || statedDigits.Equals(inMicrosoftOrder, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Gives a hash the version and variant bits of a random UUID, which some readers check.</summary>
    public static byte[] FromHash(byte[] hash)
    {
        // RFC 4122, section 4.4: the version is 4, and the variant is binary 10.
        const int versionByte = 6;
        const int variantByte = 8;
        byte[] uuid = [.. hash];
        uuid[versionByte] = (byte)((hash[versionByte] & 0x0F) | 0x40);
        uuid[variantByte] = (byte)((hash[variantByte] & 0x3F) | 0x80);
        return uuid;
    }
}
