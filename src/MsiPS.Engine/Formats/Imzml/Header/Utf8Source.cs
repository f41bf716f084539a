using System.Net;
using System.Text;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>An XML file's bytes in an encoding that agrees with ASCII. The bytes decide, since the declared encoding is often wrong.</summary>
internal sealed class Utf8Source
{
    /// <summary>A read needs this much room.</summary>
    public const int LeastRoom = 64;

    /// <summary>Where windows-1252 differs from ISO-8859-1: the bytes 0x80 to 0x9F.</summary>
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private readonly Stream stream;
    private readonly Decoder? wide;
    private readonly Encoder narrow = Encoding.UTF8.GetEncoder();

    public Utf8Source(Stream stream)
    {
        this.stream = stream;
        (Encoding? encoding, var markLength) = (stream.ReadByte(), stream.ReadByte(), stream.ReadByte(), stream.ReadByte()) switch
        {
            (0xEF, 0xBB, 0xBF, _) => (null, 3),
            (0xFF, 0xFE, 0, 0) => (Encoding.UTF32, 4),
            (0xFF, 0xFE, _, _) => (Encoding.Unicode, 2),
            (0xFE, 0xFF, _, _) => (Encoding.BigEndianUnicode, 2),
            ( > 0, 0, > 0, 0) => (Encoding.Unicode, 0),
            (0, > 0, 0, > 0) => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        wide = encoding?.GetDecoder();
        stream.Position = markLength;
    }

    /// <summary>Text from UTF-8 or, where the bytes are none, from windows-1252; trimmed, with character references resolved.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var array = bytes.ToArray();
        var text = Encoding.UTF8.GetString(array);
        if (text.Contains("\uFFFD", StringComparison.Ordinal))
        {
            text = new string(Array.ConvertAll(array, each => each is >= 0x80 and < 0xA0 ? Windows1252[each - 0x80] : (char)each));
        }

        return WebUtility.HtmlDecode(text).Trim();
    }

    /// <summary>Gives 0 only at the end of the file.</summary>
    public int Read(byte[] buffer, int offset, int room)
    {
        if (wide is null)
        {
            return stream.Read(buffer, offset, room);
        }

        // Two bytes of UTF-16 become at most three of UTF-8.
        var count = stream.Read(buffer, offset, room / 2);
        var characters = new char[wide.GetCharCount(buffer, offset, count)];
        wide.GetChars(buffer, offset, count, characters, 0);
        return narrow.GetBytes(characters, 0, characters.Length, buffer, offset, flush: false);
    }
}
