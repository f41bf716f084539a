using System.Text;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>Reads text in another encoding as UTF-8. .NET Framework has no transcoding stream.</summary>
internal sealed class Utf8Transcoder
{
    private const int ChunkBytes = 1 << 14;

    private readonly ByteSource source;
    private readonly Decoder decoder;
    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private readonly byte[] chunk = new byte[ChunkBytes];
    private readonly char[] text;
    private readonly byte[] utf8;
    private int utf8Length;
    private int utf8Position;
    private bool isAtEnd;

    public Utf8Transcoder(ByteSource source, Encoding encoding)
    {
        this.source = source;
        decoder = encoding.GetDecoder();
        text = new char[encoding.GetMaxCharCount(ChunkBytes)];
        utf8 = new byte[Encoding.UTF8.GetMaxByteCount(text.Length)];
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        while (utf8Position == utf8Length && !isAtEnd)
        {
            TranscodeChunk();
        }

        var given = Math.Min(count, utf8Length - utf8Position);
        Buffer.BlockCopy(utf8, utf8Position, buffer, offset, given);
        utf8Position += given;
        return given;
    }

    private void TranscodeChunk()
    {
        var byteCount = source(chunk, 0, chunk.Length);
        isAtEnd = byteCount == 0;

        var charCount = decoder.GetChars(chunk, 0, byteCount, text, 0, flush: isAtEnd);
        utf8Length = encoder.GetBytes(text, 0, charCount, utf8, 0, flush: isAtEnd);
        utf8Position = 0;
    }
}
