using System.Text;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>One field of a Protocol Buffers message: as much of that format as it takes to cut an ONNX graph short.</summary>
/// <param name="Number">Says what the field is.</param>
/// <param name="Whole">Its bytes with their key, ready to stand in another message.</param>
/// <param name="Content">The text or the nested message that it holds.</param>
internal readonly record struct ProtobufField(int Number, ReadOnlyMemory<byte> Whole, ReadOnlyMemory<byte> Content)
{
    private const int Varint = 0, Fixed64 = 1, Delimited = 2, Fixed32 = 5;

    public string Text => Encoding.UTF8.GetString(Content.ToArray());

    public List<ProtobufField> Fields => Read(Content);

    /// <exception cref="InvalidDataException">The bytes are no message.</exception>
    public static List<ProtobufField> Read(ReadOnlyMemory<byte> message)
    {
        var fields = new List<ProtobufField>();
        for (var at = 0; at < message.Length;)
        {
            var start = at;
            var key = ReadVarint(message.Span, ref at);
            var number = (key & 7) is Varint or Delimited ? ReadVarint(message.Span, ref at) : 0;
            var length = (key & 7) switch { Varint => 0UL, Fixed64 => 8UL, Fixed32 => 4UL, Delimited => number, _ => ulong.MaxValue };
            var content = length <= (ulong)(message.Length - at) ? message.Slice(at, (int)length) : throw new InvalidDataException();
            at += content.Length;
            fields.Add(new((int)(key >> 3), message.Slice(start, at - start), content));
        }

        return fields;
    }

    public static ProtobufField Create(int number, long value) => Read((byte[])[.. VarintOf((number << 3) | Varint), .. VarintOf(value)])[0];

    public static ProtobufField Create(int number, string text) => Create(number, Encoding.UTF8.GetBytes(text));

    public static ProtobufField Create(int number, params IEnumerable<ProtobufField> fields) => Create(number, Write(fields));

    public static ProtobufField Create(int number, byte[] content) =>
        Read((byte[])[.. VarintOf((number << 3) | Delimited), .. VarintOf(content.Length), .. content])[0];

    public static byte[] Write(params IEnumerable<ProtobufField> fields)
    {
        var parts = fields.ToList();
        var (message, at) = (new byte[parts.Sum(part => part.Whole.Length)], 0);
        foreach (var part in parts)
        {
            part.Whole.CopyTo(message.AsMemory(at));
            at += part.Whole.Length;
        }

        return message;
    }

    public IEnumerable<string> Texts(int number) => Fields.Where(field => field.Number == number).Select(field => field.Text);

    private static ulong ReadVarint(ReadOnlySpan<byte> bytes, ref int at)
    {
        ulong value = 0;
        for (var shift = 0; at < bytes.Length; shift += 7)
        {
            value |= (bytes[at] & 0x7FUL) << shift;
            if (bytes[at++] < 0x80)
            {
                return value;
            }
        }

        throw new InvalidDataException();
    }

    private static IEnumerable<byte> VarintOf(long value)
    {
        var rest = (ulong)value;
        for (; rest >= 0x80; rest >>= 7)
        {
            yield return (byte)(rest | 0x80);
        }

        yield return (byte)rest;
    }
}
