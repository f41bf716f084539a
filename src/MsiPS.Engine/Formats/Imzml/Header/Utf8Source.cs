using System.Net;
using System.Text;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>
/// An XML file's bytes in an encoding that agrees with ASCII: UTF-16 and UTF-32 become UTF-8, and the rest passes as it
/// is. The first bytes decide, since the declared encoding is often wrong.
/// </summary>
internal sealed class Utf8Source
{
    /// <summary>A read needs this many free bytes, so that a few whole characters fit in any encoding.</summary>
    public const int LeastRoom = 64;

    private const string ReplacementCharacter = "\uFFFD";

    private static readonly Lazy<Encoding> Windows1252 = new(() =>
    {
        CodePageSupport.Register();
        return Encoding.GetEncoding("windows-1252");
    });

    private readonly Stream stream;
    private readonly Decoder? wideDecoder;
    private readonly Encoder utf8Encoder = Encoding.UTF8.GetEncoder();

    public Utf8Source(Stream stream)
    {
        this.stream = stream;
        var (wideEncoding, byteOrderMarkLength) = DetectEncoding(stream);
        wideDecoder = wideEncoding?.GetDecoder();
        stream.Position = byteOrderMarkLength;
    }

    /// <summary>
    /// Text from UTF-8 or, where the bytes are not valid as that, from windows-1252. It is trimmed, and its character
    /// references are resolved.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var array = bytes.ToArray();
        var text = Encoding.UTF8.GetString(array);
        if (text.Contains(ReplacementCharacter, StringComparison.Ordinal))
        {
            text = Windows1252.Value.GetString(array);
        }

        return WebUtility.HtmlDecode(text).Trim();
    }

    /// <summary>Gives 0 only at the end of the file.</summary>
    public int Read(byte[] buffer, int offset, int room)
    {
        if (wideDecoder is null)
        {
            return stream.Read(buffer, offset, room);
        }

        // Two bytes of UTF-16 become at most three of UTF-8, so half of the room is safe to fill.
        var count = stream.Read(buffer, offset, room / 2);
        var characters = new char[wideDecoder.GetCharCount(buffer, offset, count)];
        wideDecoder.GetChars(buffer, offset, count, characters, 0);
        return utf8Encoder.GetBytes(characters, 0, characters.Length, buffer, offset, flush: false);
    }

    /// <summary>By the byte order mark or, without one, by the zero bytes of ASCII characters in UTF-16.</summary>
    private static (Encoding? WideEncoding, int ByteOrderMarkLength) DetectEncoding(Stream stream)
    {
        int[] firstBytes = [stream.ReadByte(), stream.ReadByte(), stream.ReadByte(), stream.ReadByte()];
        return firstBytes switch
        {
            [0xEF, 0xBB, 0xBF, _] => (null, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, _, _] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, _, _] => (Encoding.BigEndianUnicode, 2),
            [> 0, 0, > 0, 0] => (Encoding.Unicode, 0),
            [0, > 0, 0, > 0] => (Encoding.BigEndianUnicode, 0),
            _ => (null, 0),
        };
    }
}
