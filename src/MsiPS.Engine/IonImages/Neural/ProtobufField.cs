using System.Text;
using Google.Protobuf;
using static Google.Protobuf.WireFormat;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>
/// One field of a Protocol Buffers message, kept as its bytes. Fields can be dropped and added in this form, without
/// the classes of the message's schema.
/// </summary>
/// <param name="Number">Says what the field is.</param>
/// <param name="Whole">Its bytes with their tag, ready to stand in another message.</param>
/// <param name="Content">The text or the nested message that it holds. Empty for a number.</param>
internal readonly record struct ProtobufField(int Number, ArraySegment<byte> Whole, ArraySegment<byte> Content)
{
    public string Text => Encoding.UTF8.GetString(Content.Array!, Content.Offset, Content.Count);

    public List<ProtobufField> Fields => Read(Content);

    /// <exception cref="InvalidDataException">The bytes are no message.</exception>
    public static List<ProtobufField> Read(byte[] message) => Read(new ArraySegment<byte>(message));

    public static ProtobufField Create(int number, long value)
    {
        var tag = MakeTag(number, WireType.Varint);
        return Encode(tag, CodedOutputStream.ComputeInt64Size(value), output => output.WriteInt64(value));
    }

    public static ProtobufField Create(int number, string text) => Create(number, Encoding.UTF8.GetBytes(text));

    public static ProtobufField Create(int number, params IEnumerable<ProtobufField> fields) =>
        Create(number, Write(fields));

    public static ProtobufField Create(int number, byte[] content)
    {
        // Wrapping spares a copy of the network's weights.
        var bytes = UnsafeByteOperations.UnsafeWrap(content);
        var tag = MakeTag(number, WireType.LengthDelimited);
        return Encode(tag, CodedOutputStream.ComputeBytesSize(bytes), output => output.WriteBytes(bytes));
    }

    /// <summary>A message is its fields, one after another.</summary>
    public static byte[] Write(params IEnumerable<ProtobufField> fields)
    {
        var parts = fields.Select(field => field.Whole).ToList();
        var message = new byte[parts.Sum(part => part.Count)];
        var written = 0;
        foreach (var part in parts)
        {
            part.AsSpan().CopyTo(message.AsSpan(written));
            written += part.Count;
        }

        return message;
    }

    /// <summary>The texts of the nested fields that have this number.</summary>
    public IEnumerable<string> Texts(int number) =>
        Fields.Where(field => field.Number == number).Select(field => field.Text);

    private static List<ProtobufField> Read(ArraySegment<byte> message)
    {
        var fields = new List<ProtobufField>();
        var end = message.Offset + message.Count;
        try
        {
            for (var start = message.Offset; start < end; start += fields[^1].Whole.Count)
            {
                fields.Add(ReadOne(message.Array!, start, end));
            }
        }
        catch (InvalidProtocolBufferException cause)
        {
            throw new InvalidDataException(cause.Message, cause);
        }

        return fields;
    }

    private static ProtobufField ReadOne(byte[] bytes, int start, int end)
    {
        using var input = new CodedInputStream(bytes, start, end - start);
        var tag = input.ReadTag();
        var contentLength = 0;
        if (GetTagWireType(tag) == WireType.LengthDelimited)
        {
            contentLength = input.ReadLength();
        }
        else
        {
            input.SkipLastField();
        }

        // The position counts from the start of the array.
        var contentStart = (int)input.Position;
        if (contentLength < 0 || contentLength > end - contentStart)
        {
            throw new InvalidDataException();
        }

        var whole = new ArraySegment<byte>(bytes, start, contentStart + contentLength - start);
        var content = new ArraySegment<byte>(bytes, contentStart, contentLength);
        return new ProtobufField(GetTagFieldNumber(tag), whole, content);
    }

    private static ProtobufField Encode(uint tag, int valueSize, Action<CodedOutputStream> writeValue)
    {
        var bytes = new byte[CodedOutputStream.ComputeUInt32Size(tag) + valueSize];
        using var output = new CodedOutputStream(bytes);
        output.WriteTag(tag);
        writeValue(output);
        return ReadOne(bytes, 0, bytes.Length);
    }
}
