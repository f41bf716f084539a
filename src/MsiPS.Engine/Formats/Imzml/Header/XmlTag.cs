using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>Finds the name and the attributes of one tag after another in a buffer. It copies nothing.</summary>
internal sealed class XmlTag(byte[] buffer)
{
    /// <summary>In place of an index: the buffer ends inside the tag.</summary>
    public const int Incomplete = -1;

    /// <summary>In place of an index: an attribute is not of the form name="value".</summary>
    public const int Malformed = -2;

    /// <summary>A cvParam has at most seven. Those past this number are checked, but cannot be looked up.</summary>
    private const int MostAttributes = 32;

    private readonly AttributePlace[] attributes = new AttributePlace[MostAttributes];
    private int attributeCount;
    private int nameStart;
    private int nameLength;

    /// <summary>Whether the tag is of the form &lt;/name&gt;.</summary>
    public bool IsEnd { get; private set; }

    /// <summary>Whether the tag is of the form &lt;name/&gt;.</summary>
    public bool IsEmptyElement { get; private set; }

    /// <summary>The line breaks before and between the attributes.</summary>
    public int LineBreaks { get; private set; }

    /// <summary>Without a namespace prefix.</summary>
    public ReadOnlySpan<byte> Name => buffer.AsSpan(nameStart, nameLength);

    /// <summary>An attribute's bytes as they stand; empty where it is absent.</summary>
    [MethodImpl(Jit.Optimized)]
    public ReadOnlySpan<byte> Attribute(ReadOnlySpan<byte> name)
    {
        for (var i = 0; i < attributeCount; i++)
        {
            ref readonly var place = ref attributes[i];
            if (place.NameLength == name.Length && buffer.AsSpan(place.NameStart, name.Length).SequenceEqual(name))
            {
                return buffer.AsSpan(place.ValueStart, place.ValueLength);
            }
        }

        return default;
    }

    /// <summary>Gives the index after the tag, or <see cref="Incomplete"/>, or <see cref="Malformed"/>.</summary>
    /// <param name="start">The index of the opening bracket, which is not the last byte.</param>
    /// <param name="limit">The index after the last byte in the buffer.</param>
    [MethodImpl(Jit.Optimized)]
    public int Read(int start, int limit)
    {
        var bytes = buffer;
        IsEnd = bytes[start + 1] == '/';
        LineBreaks = 0;
        attributeCount = 0;

        var at = ReadName(IsEnd ? start + "</".Length : start + "<".Length, limit);
        while (at < limit)
        {
            var character = bytes[at];
            if (character == '>')
            {
                IsEmptyElement = !IsEnd && bytes[at - 1] == '/';
                return at + 1;
            }

            if (IsWhitespace(character) || character == '/')
            {
                LineBreaks += character == '\n' ? 1 : 0;
                at++;
                continue;
            }

            at = ReadAttribute(at, limit);
            if (at is Incomplete or Malformed)
            {
                return at;
            }
        }

        return Incomplete;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWhitespace(byte character) =>
        character is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsInElementName(byte character) =>
        character is > (byte)' ' and not ((byte)'>' or (byte)'/' or (byte)'<');

    /// <summary>Letters lie above the closing bracket in ASCII, and digits between the hyphen and the colon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsInAttributeName(byte character) =>
        character is > (byte)'>' or (>= (byte)'-' and <= (byte)':');

    /// <summary>Gives the index after the name.</summary>
    [MethodImpl(Jit.Optimized | MethodImplOptions.AggressiveInlining)]
    private int ReadName(int start, int limit)
    {
        var bytes = buffer;
        nameStart = start;
        var at = start;
        for (; at < limit && IsInElementName(bytes[at]); at++)
        {
            if (bytes[at] == ':')
            {
                nameStart = at + 1;
            }
        }

        nameLength = at - nameStart;
        return at;
    }

    /// <summary>Gives the index after the value, or <see cref="Incomplete"/>, or <see cref="Malformed"/>.</summary>
    [MethodImpl(Jit.Optimized)]
    private int ReadAttribute(int start, int limit)
    {
        var bytes = buffer;
        var at = start;
        while (at < limit && IsInAttributeName(bytes[at]))
        {
            at++;
        }

        var nameEnd = at;
        var equalsSigns = 0;
        for (; at < limit && (bytes[at] == '=' || IsWhitespace(bytes[at])); at++)
        {
            equalsSigns += bytes[at] == '=' ? 1 : 0;
        }

        if (at == limit)
        {
            return Incomplete;
        }

        var quote = bytes[at];
        if (equalsSigns != 1 || quote is not ((byte)'"' or (byte)'\''))
        {
            return Malformed;
        }

        var valueStart = at + 1;
        var valueLength = bytes.AsSpan(valueStart, limit - valueStart).IndexOf(quote);
        if (valueLength < 0)
        {
            return Incomplete;
        }

        if (attributeCount < MostAttributes)
        {
            attributes[attributeCount++] = new(start, nameEnd - start, valueStart, valueLength);
        }

        return valueStart + valueLength + 1;
    }

    private readonly record struct AttributePlace(int NameStart, int NameLength, int ValueStart, int ValueLength);
}
