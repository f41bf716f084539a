using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>A cvParam or userParam. The default stands for one that does not matter.</summary>
/// <param name="Term">By accession or, where that is absent or unknown, by name.</param>
/// <param name="Named">What the name says, for the few terms whose name is known to contradict their accession.</param>
/// <param name="Integer">The value of a term that counts; null where it is no whole number.</param>
/// <param name="Text">The value, unless it is an <paramref name="Integer"/>; an unsupported encoding's name.</param>
/// <param name="UnitMicrometres">The unit of a length, in µm.</param>
internal readonly record struct Parameter(
    Term Term, Term Named = Term.None, long? Integer = null, string Text = "", double UnitMicrometres = 1)
{
    /// <summary>Far beyond any real offset, yet small enough that adding a length to it cannot overflow.</summary>
    private const long IntegerLimit = 1_000_000_000_000_000_000;

    /// <summary>The value as a finite number, with a decimal point or comma.</summary>
    public double? Number
    {
        get
        {
            var withPoint = Text.Replace(',', '.');
            var isNumber = double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
            return isNumber && double.IsFinite(value) ? value : null;
        }
    }

    /// <summary>False for an empty value, and for the NA that R writes in place of a number.</summary>
    public bool HasValue => Integer is not null || Text is not ("" or "NA");

    /// <param name="tag">Stands at a cvParam or userParam.</param>
    /// <param name="mayDescribeArray">Whether an unknown term may name a compression.</param>
    [MethodImpl(Jit.Optimized)]
    public static Parameter Read(XmlScanner tag, bool mayDescribeArray)
    {
        var term = Vocabulary.Find(tag.Attribute("accession"u8));
        if (term == Term.None)
        {
            term = Vocabulary.Find(tag.Attribute("name"u8));
        }

        // A userParam's name is free text. ProteoWizard gives a precursor's level as "ms level", and "position x" may
        // be that of the stage.
        var isUserParam = tag.Name[0] == 'u';
        if (isUserParam && !Vocabulary.IsUserTerm(term))
        {
            return default;
        }

        if (term == Term.None)
        {
            return mayDescribeArray && NamesCompression(tag) ? UnsupportedEncoding(tag) : default;
        }

        return WithValue(term, tag);
    }

    /// <summary>Any exact integer, such as 16, 16.0 or 1.156e+09.</summary>
    [MethodImpl(Jit.Optimized)]
    public static long? ParseInteger(ReadOnlySpan<byte> text)
    {
        var isPlain = Utf8Parser.TryParse(text, out long value, out var used) && used == text.Length;
        return isPlain && value is >= 0 and < IntegerLimit ? value : ParseWholeDecimal(text);
    }

    private static long? ParseWholeDecimal(ReadOnlySpan<byte> bytes)
    {
        var text = Utf8Source.Decode(bytes);
        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        var isWhole = number == decimal.Truncate(number);
        return isWhole && Math.Abs(number) < IntegerLimit ? (long)number : null;
    }

    /// <summary>Reads only what the term needs, since a text costs a string for every spectrum.</summary>
    [MethodImpl(Jit.Optimized)]
    private static Parameter WithValue(Term term, XmlScanner tag)
    {
        switch (term)
        {
            case Term.Offset or Term.Count or Term.StoredBytes or Term.MsLevel:
            case Term.PositionX or Term.PositionY or Term.PositionZ or Term.ShiftX or Term.ShiftY or Term.ShiftZ:
                return WithInteger(term, tag);

            case Term.Float32 or Term.Float64 or Term.Profile or Term.Centroid:
                return new(term, Named: Vocabulary.Find(tag.Attribute("name"u8)));

            case Term.PixelSizeX or Term.PixelSizeY or Term.ExtentX:
                return new(term, Text: tag.Text("value"u8), UnitMicrometres: LengthUnitMicrometres(tag));

            case Term.Uuid or Term.Md5 or Term.Sha1 or Term.Sha256 or Term.MatrixSolution or Term.CountX:
            case Term.SectionDepth or Term.PeakMatrix or Term.Provenance or Term.SelectedIon or Term.IsolationTarget:
            case Term.SummedCentroids:
                return new(term, Text: tag.Text("value"u8));

            case Term.Unsupported:
                return UnsupportedEncoding(tag);

            default:
                return new(term);
        }
    }

    private static Parameter WithInteger(Term term, XmlScanner tag)
    {
        var integer = ParseInteger(tag.Attribute("value"u8));
        return integer is null ? new(term, Text: tag.Text("value"u8)) : new(term, Integer: integer);
    }

    private static Parameter UnsupportedEncoding(XmlScanner tag) =>
        new(Term.Unsupported, Text: $"{tag.Text("name"u8)} ({tag.Text("accession"u8)})");

    /// <summary>Looks for "compression" and "Numpress" without their first letters, whose case varies.</summary>
    private static bool NamesCompression(XmlScanner tag)
    {
        var name = tag.Attribute("name"u8);
        return name.IndexOf("ompression"u8) >= 0 || name.IndexOf("umpress"u8) >= 0;
    }

    /// <summary>By the accession in the Units of Measurement Ontology, else by name. No unit means µm.</summary>
    private static double LengthUnitMicrometres(XmlScanner tag)
    {
        const double nanometre = 1e-3;
        const double micrometre = 1;
        const double millimetre = 1e3;
        const double centimetre = 1e4;
        const double metre = 1e6;

        var accession = tag.Text("unitAccession"u8);
        var name = tag.Text("unitName"u8).ToUpperInvariant();
        return (accession, name) switch
        {
            ("UO:0000016", _) => millimetre,
            ("UO:0000017", _) => micrometre,
            ("UO:0000018", _) => nanometre,
            (_, "MILLIMETER" or "MILLIMETRE" or "MM") => millimetre,
            (_, "NANOMETER" or "NANOMETRE" or "NM") => nanometre,
            (_, "CENTIMETER" or "CENTIMETRE" or "CM") => centimetre,
            (_, "METER" or "METRE" or "M") => metre,
            _ => micrometre,
        };
    }
}
