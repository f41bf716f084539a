using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>
/// Walks the tags of an XML file as bytes, with no allocation. A header can be gigabytes, and XmlReader makes a string of every value; it also
/// refuses the wrong encodings and bare ampersands that real headers have. Nesting is checked; DTDs, and so entities, are refused.
/// </summary>
internal sealed class XmlScanner
{
    private const int MostAttributes = 32;
    private const int Incomplete = -1;

    private readonly Stream stream;
    private readonly string path;
    private readonly Utf8Source source;
    private readonly byte[] buffer;
    private readonly int[] attributes = new int[4 * MostAttributes];
    private readonly ulong[] openNames = new ulong[ImzmlLimits.XmlDepth];
    private int position, end, nameStart, nameLength, attributeCount, depth, line = 1;
    private bool isEmptyElement, hasRoot;

    public XmlScanner(Stream stream, string path)
    {
        (this.stream, this.path, source) = (stream, path, new Utf8Source(stream));
        buffer = new byte[Math.Min(2 * stream.Length, ImzmlLimits.XmlTokenBytes) + Utf8Source.LeastRoom];
    }

    /// <summary>For XML other than imzML.</summary>
    public bool TakesAnyRoot { get; init; }

    /// <summary>Whether the tag closes an element. An empty element gives a start and then an end.</summary>
    public bool IsEnd { get; private set; }

    /// <summary>Whether the file ended inside an element.</summary>
    public bool IsCutOff => depth > 0;

    /// <summary>Without a namespace prefix.</summary>
    public ReadOnlySpan<byte> Name => buffer.AsSpan(nameStart, nameLength);

    public long BytesRead => stream.Position;

    public long Length => stream.Length;

    /// <summary>Moves to the next tag; false after the root element, or at the end of the file.</summary>
    [MethodImpl(Jit.Optimized)]
    public bool Next()
    {
        if (isEmptyElement)
        {
            (isEmptyElement, IsEnd) = (false, true);
            return true;
        }

        while (!(hasRoot && depth == 0))
        {
            SkipText();
            var isTag = position + 1 < end && buffer[position + 1] is not ((byte)'!' or (byte)'?');
            var after = isTag ? ReadTag() : SkipMarkup();
            if (after != Incomplete)
            {
                position = after;
                if (isTag)
                {
                    Nest();
                    return true;
                }
            }
            else if (!Refill())
            {
                return hasRoot ? false : throw (Length == 0 ? Broken("the file is empty") : NotImzml("it holds no XML"));
            }
        }

        return false;
    }

    /// <summary>An attribute's bytes as they stand; empty where it is absent.</summary>
    [MethodImpl(Jit.Optimized)]
    public ReadOnlySpan<byte> Attribute(ReadOnlySpan<byte> name)
    {
        for (var at = 0; at < 4 * attributeCount; at += 4)
        {
            if (attributes[at + 1] == name.Length && buffer.AsSpan(attributes[at], name.Length).SequenceEqual(name))
            {
                return buffer.AsSpan(attributes[at + 2], attributes[at + 3]);
            }
        }

        return default;
    }

    /// <summary>An attribute's text, trimmed; empty where it is absent.</summary>
    public string Text(ReadOnlySpan<byte> name) => Utf8Source.Decode(Attribute(name));

    public MsiException Broken(string cause) => new(
        "ImzmlBroken",
        ErrorKind.InvalidData,
        Invariant($"'{path}' is broken at line {line}: {cause}. Copy or export the file again."));

    public MsiException NotImzml(string cause) => new(
        "NotImzml", ErrorKind.InvalidData, $"'{path}' is not an imzML file: {cause}. Give the .imzML file, which lies beside its .ibd.");

    [MethodImpl(Jit.Optimized)]
    private void SkipText()
    {
        var (bytes, at) = (buffer, position);
        for (; at < end && bytes[at] != '<'; at++)
        {
            if (bytes[at] == ' ')
            {
                continue;
            }

            line += bytes[at] == '\n' ? 1 : 0;
            if (bytes[at] == 0 || (!hasRoot && bytes[at] > ' '))
            {
                throw hasRoot ? Broken("it holds zero bytes in place of text") : NotImzml("it does not start as XML");
            }
        }

        position = at;
    }

    /// <summary>Gives the index after the tag.</summary>
    [MethodImpl(Jit.Optimized)]
    private int ReadTag()
    {
        var (bytes, limit, at, breaks) = (buffer, end, position + 1, 0);
        IsEnd = bytes[at] == '/';
        nameStart = at += IsEnd ? 1 : 0;
        for (; at < limit && bytes[at] is > (byte)' ' and not ((byte)'>' or (byte)'/' or (byte)'<'); at++)
        {
            nameStart = bytes[at] == ':' ? at + 1 : nameStart;
        }

        (nameLength, attributeCount) = (at - nameStart, 0);
        while (at != Incomplete && at < limit)
        {
            if (bytes[at] == '>')
            {
                isEmptyElement = !IsEnd && bytes[at - 1] == '/';
                line += breaks;
                return at + 1;
            }

            breaks += bytes[at] == '\n' ? 1 : 0;
            at = bytes[at] is (byte)' ' or (byte)'/' or (byte)'\n' or (byte)'\r' or (byte)'\t' ? at + 1 : ReadAttribute(at);
        }

        return Incomplete;
    }

    [MethodImpl(Jit.Optimized)]
    private int ReadAttribute(int start)
    {
        var (bytes, limit, at) = (buffer, end, start);
        while (at < limit && (bytes[at] > '>' || bytes[at] is >= (byte)'-' and <= (byte)':'))
        {
            at++;
        }

        var (length, signs) = (at - start, 0);
        for (; at < limit && bytes[at] is (byte)'=' or (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t'; at++)
        {
            signs += bytes[at] == '=' ? 1 : 0;
        }

        if (at == limit)
        {
            return Incomplete;
        }

        if (signs != 1 || bytes[at] is not ((byte)'"' or (byte)'\''))
        {
            throw Broken($"the tag <{Utf8Source.Decode(Name.Slice(0, Math.Min(nameLength, 40)))}> is malformed");
        }

        var valueLength = bytes.AsSpan(at + 1, limit - at - 1).IndexOf(bytes[at]);
        if (valueLength >= 0 && attributeCount < MostAttributes)
        {
            var slot = 4 * attributeCount++;
            (attributes[slot], attributes[slot + 1], attributes[slot + 2], attributes[slot + 3]) = (start, length, at + 1, valueLength);
        }

        return valueLength < 0 ? Incomplete : at + valueLength + 2;
    }

    /// <summary>Passes a comment, a CDATA section or a processing instruction.</summary>
    private int SkipMarkup()
    {
        var rest = buffer.AsSpan(position, end - position);
        if (rest.Length < "<![".Length)
        {
            return Incomplete;
        }

        var close = rest[1] == '?' ? "?>"u8 : rest[2] == '-' ? "-->"u8 : rest[2] == '[' ? "]]>"u8 : throw new MsiException(
            "DtdRefused",
            ErrorKind.InvalidData,
            $"'{path}' has a document type definition, which MsiPS does not read. Remove its <!DOCTYPE> part.");
        var length = rest.IndexOf(close);
        foreach (var each in rest.Slice(0, Math.Max(length, 0)))
        {
            line += each == '\n' ? 1 : 0;
        }

        return length < 0 ? Incomplete : position + length + close.Length;
    }

    [MethodImpl(Jit.Optimized)]
    private void Nest()
    {
        if (!hasRoot
            && (IsEnd || !(TakesAnyRoot || Name.SequenceEqual("mzML"u8) || Name.SequenceEqual("indexedmzML"u8) || Name.SequenceEqual("imzML"u8))))
        {
            throw NotImzml("its first element is not <mzML>");
        }

        hasRoot = true;
        if (IsEnd)
        {
            if (openNames[--depth] != Vocabulary.Key(Name))
            {
                throw Broken($"</{Utf8Source.Decode(Name.Slice(0, Math.Min(nameLength, 40)))}> does not close the element that is open");
            }
        }
        else if (!isEmptyElement)
        {
            if (depth == openNames.Length)
            {
                throw ImzmlLimits.Exceeded(path, "the XML is nested too deeply", ImzmlLimits.XmlDepth);
            }

            openNames[depth++] = Vocabulary.Key(Name);
        }
    }

    private bool Refill()
    {
        if (end - position > ImzmlLimits.XmlTokenBytes)
        {
            throw ImzmlLimits.Exceeded(path, Invariant($"the tag at line {line} has too many bytes"), ImzmlLimits.XmlTokenBytes);
        }

        Buffer.BlockCopy(buffer, position, buffer, 0, end - position);
        (end, position) = (end - position, 0);
        var count = source.Read(buffer, end, buffer.Length - end);
        end += count;
        return count > 0;
    }
}
