using System.Text;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>Tells a text file's encoding from its first bytes.</summary>
internal static class EncodingDetection
{
    /// <summary>How much of the file's start is looked at.</summary>
    public const int HeadBytes = 512;

    /// <summary>
    /// In UTF-16, every other byte of digits and Latin letters is zero. Asking for a quarter of all bytes, and not for
    /// half, leaves room for text in other scripts.
    /// </summary>
    private const int MostBytesPerZero = 4;

    /// <summary>How many times the zeros on one side of the byte pairs must outnumber those on the other.</summary>
    private const int LeastZeroRatio = 8;

    /// <summary>UTF-32 comes first, since its mark begins with that of UTF-16.</summary>
    private static readonly Encoding[] MarkedEncodings =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>Null where the file has no byte-order mark.</summary>
    public static Encoding? FromByteOrderMark(byte[] head) =>
        Array.Find(MarkedEncodings, encoding => head.AsSpan().StartsWith(encoding.GetPreamble()));

    /// <summary>UTF-8 or UTF-16; null for zero bytes in any other pattern, which no text has.</summary>
    public static Encoding? FromZeroBytes(byte[] head)
    {
        var evenZeros = head.Where((value, index) => value == 0 && index % 2 == 0).Count();
        var oddZeros = head.Where((value, index) => value == 0 && index % 2 == 1).Count();
        if (evenZeros + oddZeros == 0)
        {
            return Encoding.UTF8;
        }

        bool Dominate(int zeros, int otherZeros) =>
            zeros > head.Length / MostBytesPerZero && otherZeros <= zeros / LeastZeroRatio;

        if (Dominate(oddZeros, evenZeros))
        {
            return Encoding.Unicode;
        }

        return Dominate(evenZeros, oddZeros) ? Encoding.BigEndianUnicode : null;
    }
}
