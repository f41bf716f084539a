using System.Runtime.CompilerServices;
using System.Text;

namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>Finds a term by its accession or its name, whatever their letter case, spaces and punctuation.</summary>
internal static class Vocabulary
{
    public const string ShiftName = "MsiPS position shift ";
    public const string PeakMatrixName = "MsiPS peak matrix";
    public const string ProvenanceName = "MsiPS provenance";
    public const string SummedCentroidsName = "MsiPS summed centroids";

    /// <summary>Each term with its accessions and names, separated by bars.</summary>
    private static readonly Dictionary<ulong, Term> Terms = Index(
        (Term.Continuous, "IMS:1000030|continuous"),
        (Term.Uuid, "IMS:1000080|universally unique identifier"),
        (Term.Md5, "IMS:1000090|ibd MD5"),
        (Term.Sha1, "IMS:1000091|ibd SHA-1"),
        (Term.Sha256, "IMS:1000092|ibd SHA-256"),
        (Term.MatrixSolution, "MS:1000834|matrix solution"),
        (Term.Centroid, "MS:1000127|centroid spectrum"),
        (Term.Profile, "MS:1000128|profile spectrum"),
        (Term.Positive, "MS:1000130|positive scan"),
        (Term.Negative, "MS:1000129|negative scan"),
        (Term.MsLevel, "MS:1000511|ms level"),
        (Term.SelectedIon, "MS:1000744|selected ion m/z"),
        (Term.IsolationTarget, "MS:1000827|isolation window target m/z"),
        (Term.CountX, "IMS:1000042|max count of pixels x|max count of pixel x"),
        (Term.ExtentX, "IMS:1000044|max dimension x"),
        (Term.PixelSizeX, "IMS:1000046|pixel size x|pixel size"),
        (Term.PixelSizeY, "IMS:1000047|pixel size y"),
        (Term.PositionX, "IMS:1000050|position x"),
        (Term.PositionY, "IMS:1000051|position y"),
        (Term.PositionZ, "IMS:1000052|position z"),
        (Term.SectionDepth, "3DPositionZ"),
        (Term.MzArray, "MS:1000514|m/z array"),
        (Term.IntensityArray, "MS:1000515|intensity array"),
        (Term.MobilityArray, "MS:1003006|mean inverse reduced ion mobility array|MS:1002893|ion mobility array"),
        (Term.MobilityArray, "MS:1002477|MS:1002816|MS:1003007|MS:1003008|MS:1003153"),
        (Term.Offset, "IMS:1000102|external offset"),
        (Term.Count, "IMS:1000103|external array length"),
        (Term.StoredBytes, "IMS:1000104|external encoded length"),
        (Term.Float32, "MS:1000521|32-bit float"),
        (Term.Float64, "MS:1000523|64-bit float"),
        (Term.Int8, "IMS:1100000|8-bit integer"),
        (Term.Int16, "IMS:1100001|16-bit integer"),
        (Term.Int32, "MS:1000519|IMS:1000141|32-bit integer"),
        (Term.Int64, "MS:1000522|IMS:1000142|64-bit integer"),
        (Term.NoCompression, "MS:1000576|no compression"),
        (Term.Zlib, "MS:1000574|zlib compression"),
        (Term.Xz, "IMS:1005001|xz compression"),
        (Term.Lz4, "IMS:1005002|lz4 compression"),
        (Term.Zstd, "IMS:1005003|MS:1003780|zstd compression|zstandard compression"),
        (Term.Unsupported, "MS:1002312|MS:1002313|MS:1002314|MS:1002746|MS:1002747|MS:1002748"), // MS-Numpress
        (Term.Unsupported, "MS:1000520|16-bit float"),
        (Term.ShiftX, ShiftName + "x"),
        (Term.ShiftY, ShiftName + "y"),
        (Term.ShiftZ, ShiftName + "z"),
        (Term.PeakMatrix, PeakMatrixName),
        (Term.Provenance, ProvenanceName),
        (Term.SummedCentroids, SummedCentroidsName));

    public static Term Find(ReadOnlySpan<byte> text) => Terms.TryGetValue(Key(text), out var term) ? term : Term.None;

    /// <summary>Whether the term is in no ontology, so that a userParam may give it.</summary>
    public static bool IsUserTerm(Term term) => term >= Term.SectionDepth;

    /// <summary>A 64-bit FNV-1a hash of the letters, in lower case, and the digits. It needs no string.</summary>
    [MethodImpl(Jit.Optimized)]
    public static ulong Key(ReadOnlySpan<byte> text)
    {
        const ulong fnvOffsetBasis = 0xCBF29CE484222325;
        const ulong fnvPrime = 0x100000001B3;

        // In ASCII this bit makes a letter lower case, and every digit has it already.
        const int lowerCaseBit = 0x20;

        var hash = fnvOffsetBasis;
        foreach (var character in text)
        {
            var lowerCase = character | lowerCaseBit;
            if (lowerCase is >= 'a' and <= 'z' || character is >= (byte)'0' and <= (byte)'9')
            {
                hash = (hash ^ (uint)lowerCase) * fnvPrime;
            }
        }

        return hash;
    }

    private static Dictionary<ulong, Term> Index(params (Term Term, string Spellings)[] entries)
    {
        var terms = new Dictionary<ulong, Term>();
        foreach (var (term, spellings) in entries)
        {
            foreach (var spelling in spellings.Split('|'))
            {
                terms.Add(Key(Encoding.ASCII.GetBytes(spelling)), term);
            }
        }

        return terms;
    }
}
