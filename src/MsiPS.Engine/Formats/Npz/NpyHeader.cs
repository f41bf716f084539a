using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>What precedes the values in NumPy's .npy format, version 1.0.</summary>
/// <param name="Type">Such as &lt;f4, or &lt;U12 for text of up to 12 code points.</param>
/// <param name="Shape">Empty for a single value.</param>
/// <param name="IsColumnMajor">NumPy's fortran_order.</param>
internal sealed record NpyHeader(string Type, int[] Shape, bool IsColumnMajor = false)
{
    private const int Alignment = 64, PrefixBytes = 10;

    private static readonly Regex Fields = new(
        @"^\{'descr': '(?<type>[<|][a-zU][1-9][0-9]{0,7})', 'fortran_order': (?<order>True|False), "
        + @"'shape': \((?:(?<size>[0-9]{1,9}),? ?){0,2}\), \} *\n$",
        RegexOptions.CultureInvariant);

    public long Count => Shape.Aggregate(1L, (product, size) => product * size);

    public int ItemBytes => int.Parse(Type.Remove(0, 2), CultureInfo.InvariantCulture) * (IsText ? 4 : 1);

    public bool IsText => Type[1] == 'U';

    private static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', 1, 0];

    public static string TypeOf<T>() =>
        typeof(T) == typeof(double) ? "<f8" : typeof(T) == typeof(float) ? "<f4" : typeof(T) == typeof(int) ? "<i4" : "|b1";

    /// <summary>Also checks that the rest of the entry is as long as the header says.</summary>
    public static NpyHeader Read(ZipEntryReader entry, string name)
    {
        var prefix = new byte[PrefixBytes];
        entry.Read(prefix);
        var text = new byte[prefix.AsSpan().StartsWith(Magic) ? BitConverter.ToUInt16(prefix, Magic.Length) : 0];
        entry.Read(text);
        var fields = Fields.Match(Encoding.ASCII.GetString(text));
        var header = new NpyHeader(
            fields.Groups["type"].Value,
            [.. fields.Groups["size"].Captures.Cast<Capture>().Select(size => int.Parse(size.Value, CultureInfo.InvariantCulture))],
            fields.Groups["order"].Value == "True");
        return fields.Success && (decimal)header.Count * header.ItemBytes == entry.Remaining
            ? header
            : throw new InvalidDataException($"the array '{name}' has a corrupt header");
    }

    public byte[] ToBytes()
    {
        var shape = string.Join(", ", Shape.Select(size => Invariant($"{size}"))) + (Shape.Length == 1 ? "," : "");
        var text = $"{{'descr': '{Type}', 'fortran_order': {(IsColumnMajor ? "True" : "False")}, 'shape': ({shape}), }}";
        text = text.PadRight((((PrefixBytes + text.Length) / Alignment) + 1) * Alignment - PrefixBytes - 1) + "\n";
        return [.. Magic, .. BitConverter.GetBytes((ushort)text.Length), .. Encoding.ASCII.GetBytes(text)];
    }
}
