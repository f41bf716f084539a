using System.Globalization;
using System.Text;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Bruker.Flex;

/// <summary>The parameters of one flex spectrum: records "##$KEY= value", whose values may go on over lines.</summary>
internal sealed class AcquFile
{
    public const string Name = "acqu";

    /// <summary>Real ones have under 20 KB.</summary>
    private const int MostBytes = 1 << 20;

    private const string RecordStart = "\n##";

    /// <summary>With a line break in front, so that the first record starts as the others do.</summary>
    private readonly string text;

    private AcquFile(string path, string text)
    {
        Path = path;
        this.text = "\n" + text.Replace('\r', '\n');
    }

    public string Path { get; }

    /// <summary>flexControl begins with a title and ends with END. The calibration comes near the end.</summary>
    public bool IsCutShort => text.Length == 1 || (Text("TITLE") is not null && Text("END") is null);

    public static AcquFile Read(string path)
    {
        using var file = InputFile.OpenUnlocked(path);
        if (file.Length > MostBytes)
        {
            throw Invalid(path, "it is larger than a megabyte");
        }

        // Every value that matters is ASCII.
        using var reader = new StreamReader(file, Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        return new AcquFile(path, reader.ReadToEnd());
    }

    /// <summary>Trimmed, and without the angle brackets around text; null where the key is absent.</summary>
    /// <param name="key">As after the ##, such as $TD.</param>
    public string? Text(string key)
    {
        var label = $"{RecordStart}{key}=";
        var found = text.IndexOf(label, StringComparison.Ordinal);
        if (found < 0)
        {
            return null;
        }

        var start = found + label.Length;
        if (text.IndexOf(label, start, StringComparison.Ordinal) >= 0)
        {
            throw Invalid($"it gives {key} twice");
        }

        var end = text.IndexOf(RecordStart, start, StringComparison.Ordinal);
        var value = text[start..(end < 0 ? text.Length : end)];

        // A comment starts with two dollar signs.
        var comment = value.IndexOf("\n$$", StringComparison.Ordinal);
        return (comment < 0 ? value : value[..comment]).Trim().TrimStart('<').TrimEnd('>').Trim();
    }

    /// <summary>Finite. A key that is absent gives the default, and is an error without one.</summary>
    public double Number(string key, double? otherwise = null)
    {
        if (Text(key) is { } value)
        {
            return ParseNumber(value, key);
        }

        return otherwise ?? throw Invalid($"it has no {key}");
    }

    public double ParseNumber(string value, string key)
    {
        var isNumber = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || !double.IsFinite(number))
        {
            throw Invalid($"{TableRow.Shown(value)} in its {key} is no number");
        }

        return number;
    }

    public MsiException Invalid(string cause) => Invalid(Path, cause);

    private static MsiException Invalid(string path, string cause) => new(
        "AcquInvalid",
        ErrorKind.InvalidData,
        $"'{path}' does not hold the parameters of a flex spectrum: {cause}. Copy it again.");
}
