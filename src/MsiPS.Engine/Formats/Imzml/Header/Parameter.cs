using System.Globalization;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>A cvParam or userParam that matters.</summary>
/// <param name="Term">By accession or, where that is absent or unknown, by name.</param>
/// <param name="Named">What the name says, for the few terms whose name is known to contradict their accession.</param>
/// <param name="Integer">The value of a term that counts; null where it is no whole number.</param>
/// <param name="Text">The value, where it is not in <paramref name="Integer"/>; the name of an unsupported encoding.</param>
/// <param name="Micrometres">The unit of a length.</param>
internal readonly record struct Parameter(Term Term, Term Named = Term.None, long? Integer = null, string Text = "", double Micrometres = 1)
{
    /// <summary>The value as a number, with a decimal point or comma.</summary>
    public double? Number =>
        double.TryParse(Text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    [MethodImpl(Jit.Optimized)]
    public static Parameter Read(XmlScanner tag, bool isInArray)
    {
        var term = Vocabulary.Find(tag.Attribute("accession"u8));
        term = term == Term.None ? Vocabulary.Find(tag.Attribute("name"u8)) : term;
        return term switch
        {
            // A userParam's name is free text: ProteoWizard gives a precursor's level as "ms level", and "position x" may be the stage's.
            < Term.SectionDepth when tag.Name[0] == 'u' => default,
            Term.Offset or Term.Count or Term.StoredBytes or Term.PositionX or Term.PositionY or Term.PositionZ or Term.MsLevel
                or Term.ShiftX or Term.ShiftY or Term.ShiftZ => Counted(term, tag),
            Term.Float32 or Term.Float64 or Term.Profile or Term.Centroid => new(term, Vocabulary.Find(tag.Attribute("name"u8))),
            Term.None when !isInArray || !NamesCompression(tag) => default,
            Term.None or Term.Unsupported => new(Term.Unsupported, Text: $"{tag.Text("name"u8)} ({tag.Text("accession"u8)})"),
            Term.PixelSizeX or Term.PixelSizeY or Term.ExtentX => new(term, Text: tag.Text("value"u8), Micrometres: Unit(tag)),
            Term.Uuid or Term.Md5 or Term.Sha1 or Term.Sha256 or Term.MatrixSolution or Term.CountX or Term.SectionDepth or Term.PeakMatrix
                or Term.Provenance =>
                new(term, Text: tag.Text("value"u8)),
            _ => new(term),
        };
    }

    /// <summary>Any exact integer, such as 16, 16.0 or 1.156e+09.</summary>
    [MethodImpl(Jit.Optimized)]
    public static long? ParseInteger(ReadOnlySpan<byte> text)
    {
        const int safeDigits = 18;
        var (value, digits) = (0L, 0);
        for (; digits < text.Length && digits < safeDigits && (uint)(text[digits] - '0') < 10; digits++)
        {
            value = (10 * value) + (text[digits] - '0');
        }

        return digits > 0 && digits == text.Length ? value
            : decimal.TryParse(Utf8Source.Decode(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && number == decimal.Truncate(number) && Math.Abs(number) < 1e18m ? (long)number
            : null;
    }

    private static Parameter Counted(Term term, XmlScanner tag) =>
        ParseInteger(tag.Attribute("value"u8)) is { } value ? new(term, Integer: value) : new(term, Text: tag.Text("value"u8));

    private static bool NamesCompression(XmlScanner tag) =>
        tag.Attribute("name"u8) is var name && (name.IndexOf("ompression"u8) >= 0 || name.IndexOf("umpress"u8) >= 0);

    private static double Unit(XmlScanner tag) => (tag.Text("unitAccession"u8), tag.Text("unitName"u8).ToUpperInvariant()) switch
    {
        ("UO:0000016", _) => 1e3,
        ("UO:0000017", _) => 1,
        ("UO:0000018", _) => 1e-3,
        (_, "MILLIMETER" or "MILLIMETRE" or "MM") => 1e3,
        (_, "NANOMETER" or "NANOMETRE" or "NM") => 1e-3,
        (_, "CENTIMETER" or "CENTIMETRE" or "CM") => 1e4,
        (_, "METER" or "METRE" or "M") => 1e6,
        _ => 1,
    };
}
