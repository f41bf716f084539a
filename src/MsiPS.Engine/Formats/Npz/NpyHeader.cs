using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MsiPS.Engine.Formats.Zip;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>What precedes the values in NumPy's .npy format, version 1.0.</summary>
/// <param name="Type">Such as &lt;f4, or &lt;U12 for text of up to 12 code points.</param>
/// <param name="Shape">Empty for a single value.</param>
/// <param name="IsColumnMajor">NumPy's fortran_order.</param>
internal sealed record NpyHeader(string Type, int[] Shape, bool IsColumnMajor = false)
{
    /// <summary>NumPy stores text as UTF-32.</summary>
    public const int BytesPerCodePoint = 4;

    /// <summary>The format pads a header, so that the values start at a multiple of this.</summary>
    private const int Alignment = 64;

    /// <summary>The magic bytes, the version, and the length of the text that follows.</summary>
    private const int PrefixBytes = 10;

    /// <summary>The header's text, a Python dictionary. The counts of digits keep every size within an int.</summary>
    private static readonly Regex Fields = new(
        @"^\{'descr': '(?<type>[<|][a-zU][1-9][0-9]{0,7})', 'fortran_order': (?<order>True|False), "
        + @"'shape': \((?:(?<size>[0-9]{1,9}),? ?){0,2}\), \} *\n$",
        RegexOptions.CultureInvariant);

    private static readonly Dictionary<Type, string> NumberTypes = new()
    {
        [typeof(double)] = "<f8",
        [typeof(float)] = "<f4",
        [typeof(int)] = "<i4",
        [typeof(bool)] = "|b1",
    };

    public long Count => Shape.Aggregate(1L, (product, size) => product * size);

    public int ItemBytes => IsText ? TypeWidth * BytesPerCodePoint : TypeWidth;

    public bool IsText => Type[1] == 'U';

    private static ReadOnlySpan<byte> MagicAndVersion =>
        [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', 1, 0];

    /// <summary>The number after the type's byte order and kind: code points for text, and otherwise bytes.</summary>
    private int TypeWidth => ParseSize(Type.Substring(2));

    public static string TypeOf<T>() => NumberTypes[typeof(T)];

    /// <summary>Also checks that the rest of the entry is as long as the header says.</summary>
    public static NpyHeader Read(ZipEntryReader entry, string name)
    {
        var prefix = new byte[PrefixBytes];
        entry.Read(prefix);
        if (!prefix.AsSpan().StartsWith(MagicAndVersion))
        {
            throw Corrupt(name);
        }

        var text = new byte[BitConverter.ToUInt16(prefix, MagicAndVersion.Length)];
        entry.Read(text);
        var header = Parse(Encoding.ASCII.GetString(text)) ?? throw Corrupt(name);

        // A damaged shape could overflow a long.
        var valueBytes = (decimal)header.Count * header.ItemBytes;
        if (valueBytes != entry.Remaining)
        {
            throw Corrupt(name);
        }

        return header;
    }

    public byte[] ToBytes()
    {
        // Python writes a tuple of one as (3,).
        var sizes = string.Join(", ", Shape.Select(size => Invariant($"{size}")));
        var shape = Shape.Length == 1 ? $"({sizes},)" : $"({sizes})";
        var order = IsColumnMajor ? "True" : "False";
        var fields = $"{{'descr': '{Type}', 'fortran_order': {order}, 'shape': {shape}, }}";

        var blockCount = ((PrefixBytes + fields.Length) / Alignment) + 1;
        var textLength = (blockCount * Alignment) - PrefixBytes;
        var text = fields.PadRight(textLength - 1) + "\n";
        return [.. MagicAndVersion, .. BitConverter.GetBytes((ushort)textLength), .. Encoding.ASCII.GetBytes(text)];
    }

    private static NpyHeader? Parse(string text)
    {
        var fields = Fields.Match(text);
        if (!fields.Success)
        {
            return null;
        }

        var sizes = fields.Groups["size"].Captures.Cast<Capture>().Select(size => ParseSize(size.Value));
        return new NpyHeader(fields.Groups["type"].Value, [.. sizes], fields.Groups["order"].Value == "True");
    }

    private static int ParseSize(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static InvalidDataException Corrupt(string name) => new($"the array '{name}' has a corrupt header");
}
