using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>
/// Walks the tags of an XML file as bytes, with no allocation. Nesting is checked; DTDs, and so entities, are refused.
/// </summary>
/// <remarks>
/// XmlReader cannot do this job. It refuses faults that real headers have: a bare ampersand, a wrongly declared
/// encoding and an undeclared prefix. It also makes a string of every value, and took 1.6 times as long on a header of
/// 100,000 spectra (417 ms against 266 ms), or 3 times as long in a new process.
/// </remarks>
internal sealed class XmlScanner
{
    /// <summary>A damaged tag's name can be a megabyte long, so a message shows only this many bytes of it.</summary>
    private const int LongestShownName = 40;

    private readonly Stream stream;
    private readonly string path;
    private readonly Utf8Source source;
    private readonly byte[] buffer;
    private readonly XmlTag tag;

    /// <summary>The hashed names of the open elements, from the root on.</summary>
    private readonly ulong[] openNames = new ulong[ImzmlLimits.XmlDepth];

    private int position;
    private int end;
    private int depth;
    private int line = 1;
    private bool hasRoot;
    private bool isEndPending;

    public XmlScanner(Stream stream, string path)
    {
        this.stream = stream;
        this.path = path;
        source = new Utf8Source(stream);

        // The buffer holds the longest tag. In a small file that is at most twice the file's size, once it is UTF-8.
        buffer = new byte[Math.Min(2 * stream.Length, ImzmlLimits.XmlTokenBytes) + Utf8Source.LeastRoom];
        tag = new XmlTag(buffer);
    }

    /// <summary>For XML other than imzML.</summary>
    public bool TakesAnyRoot { get; init; }

    /// <summary>Whether the tag closes an element. An empty element gives a start and then an end.</summary>
    public bool IsEnd { get; private set; }

    /// <summary>Whether the file ended inside an element.</summary>
    public bool IsCutOff => depth > 0;

    /// <inheritdoc cref="XmlTag.Name"/>
    public ReadOnlySpan<byte> Name => tag.Name;

    public long BytesRead => stream.Position;

    public long Length => stream.Length;

    private string ShownName => Utf8Source.Decode(Name.Slice(0, Math.Min(Name.Length, LongestShownName)));

    /// <summary>Moves to the next tag; false after the root element, or at the end of the file.</summary>
    [MethodImpl(Jit.Optimized)]
    public bool Next()
    {
        if (isEndPending)
        {
            isEndPending = false;
            IsEnd = true;
            return true;
        }

        while (!hasRoot || depth > 0)
        {
            SkipText();
            var isTag = position + 1 < end && buffer[position + 1] is not ((byte)'!' or (byte)'?');
            if (isTag && TryReadTag())
            {
                TrackNesting();
                return true;
            }

            var hasSkipped = !isTag && TrySkipMarkup();
            if (!hasSkipped && !TryRefill())
            {
                break;
            }
        }

        if (!hasRoot)
        {
            throw Length == 0 ? Broken("the file is empty") : NotImzml("it holds no XML");
        }

        return false;
    }

    /// <inheritdoc cref="XmlTag.Attribute"/>
    public ReadOnlySpan<byte> Attribute(ReadOnlySpan<byte> name) => tag.Attribute(name);

    /// <summary>An attribute's text, trimmed; empty where it is absent.</summary>
    public string Text(ReadOnlySpan<byte> name) => Utf8Source.Decode(Attribute(name));

    /// <summary>The trimmed text between a start tag and the next tag. The tag's own name is lost by it.</summary>
    public string ElementText()
    {
        int Length() => isEndPending ? 0 : buffer.AsSpan(position, end - position).IndexOf((byte)'<');
        while (Length() < 0)
        {
            if (!TryRefill())
            {
                throw Broken("it ends inside an element");
            }
        }

        return Utf8Source.Decode(buffer.AsSpan(position, Length()));
    }

    public MsiException Broken(string cause) => new(
        "ImzmlBroken",
        ErrorKind.InvalidData,
        Invariant($"'{path}' is broken at line {line}: {cause}. Copy or export the file again."));

    public MsiException NotImzml(string cause) => new(
        "NotImzml",
        ErrorKind.InvalidData,
        $"'{path}' is not an imzML file: {cause}. Give the .imzML file, which lies beside its .ibd.");

    /// <summary>Moves to the next opening bracket, or to the end of the buffer.</summary>
    [MethodImpl(Jit.Optimized)]
    private void SkipText()
    {
        var bytes = buffer;
        var at = position;
        for (; at < end && bytes[at] != '<'; at++)
        {
            // Nearly all text is indentation.
            if (bytes[at] == ' ')
            {
                continue;
            }

            line += bytes[at] == '\n' ? 1 : 0;
            var isTextBeforeRoot = !hasRoot && bytes[at] > ' ';
            if (bytes[at] == 0 || isTextBeforeRoot)
            {
                throw hasRoot ? Broken("it holds zero bytes in place of text") : NotImzml("it does not start as XML");
            }
        }

        position = at;
    }

    /// <summary>False where the buffer ends inside the tag.</summary>
    [MethodImpl(Jit.Optimized)]
    private bool TryReadTag()
    {
        var after = tag.Read(position, end);
        if (after == XmlTag.Malformed)
        {
            throw Broken($"the tag <{ShownName}> is malformed");
        }

        if (after == XmlTag.Incomplete)
        {
            return false;
        }

        position = after;
        line += tag.LineBreaks;
        IsEnd = tag.IsEnd;
        isEndPending = tag.IsEmptyElement;
        return true;
    }

    /// <summary>Passes a comment, CDATA or a processing instruction; false where the buffer ends inside it.</summary>
    private bool TrySkipMarkup()
    {
        var rest = buffer.AsSpan(position, end - position);
        if (rest.Length < "<![".Length)
        {
            return false;
        }

        var closing = rest switch
        {
            [_, (byte)'?', ..] => "?>"u8,
            [_, _, (byte)'-', ..] => "-->"u8,
            [_, _, (byte)'[', ..] => "]]>"u8,
            _ => throw new MsiException(
                "DtdRefused",
                ErrorKind.InvalidData,
                $"'{path}' has a document type definition, which MsiPS does not read. Remove its <!DOCTYPE> part."),
        };
        var length = rest.IndexOf(closing);
        if (length < 0)
        {
            return false;
        }

        foreach (var character in rest.Slice(0, length))
        {
            line += character == '\n' ? 1 : 0;
        }

        position += length + closing.Length;
        return true;
    }

    [MethodImpl(Jit.Optimized)]
    private void TrackNesting()
    {
        if (!hasRoot)
        {
            CheckRoot();
            hasRoot = true;
        }

        if (IsEnd)
        {
            depth--;
            if (openNames[depth] != Vocabulary.Key(Name))
            {
                throw Broken($"</{ShownName}> does not close the element that is open");
            }
        }
        else if (!tag.IsEmptyElement)
        {
            if (depth == openNames.Length)
            {
                throw ImzmlLimits.Exceeded(path, "the XML is nested too deeply", ImzmlLimits.XmlDepth);
            }

            openNames[depth++] = Vocabulary.Key(Name);
        }
    }

    private void CheckRoot()
    {
        var isImzml = Name.SequenceEqual("mzML"u8)
            || Name.SequenceEqual("indexedmzML"u8)
            || Name.SequenceEqual("imzML"u8);
        if (IsEnd || !(isImzml || TakesAnyRoot))
        {
            throw NotImzml("its first element is not <mzML>");
        }
    }

    /// <summary>Moves the unread bytes to the front and reads more after them; false at the end of the file.</summary>
    private bool TryRefill()
    {
        var unread = end - position;
        if (unread > ImzmlLimits.XmlTokenBytes)
        {
            var excess = Invariant($"the tag at line {line} has too many bytes");
            throw ImzmlLimits.Exceeded(path, excess, ImzmlLimits.XmlTokenBytes);
        }

        Buffer.BlockCopy(buffer, position, buffer, 0, unread);
        var count = source.Read(buffer, unread, buffer.Length - unread);
        position = 0;
        end = unread + count;
        return count > 0;
    }
}
