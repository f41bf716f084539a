using System.Buffers.Binary;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Analyze;

/// <summary>The types of intensity, by their codes in the header.</summary>
internal enum AnalyzeType
{
    UInt8 = 2,
    Int16 = 4,
    Int32 = 8,
    Float32 = 16,
    Float64 = 64,
}

/// <summary>The header of Analyze 7.5, whose first dimension mass spectrometry uses for the m/z.</summary>
internal sealed record AnalyzeHeader(int ChannelCount, int Width, int Height, AnalyzeType Type)
{
    private const int StandardBytes = 348;

    /// <summary>What programs for mass spectrometry write instead.</summary>
    private const int LongerBytes = 384;

    // The offsets of its fields.
    private const int ChannelsAt = 42;
    private const int WidthAt = 44;
    private const int HeightAt = 46;
    private const int PlanesAt = 48;
    private const int TypeAt = 70;
    private const int BitsAt = 72;
    private const int DataOffsetAt = 108;
    private const int ScaleAt = 112;

    public int ValueBytes => Type switch
    {
        AnalyzeType.UInt8 => 1,
        AnalyzeType.Int16 => 2,
        AnalyzeType.Float64 => 8,
        _ => 4,
    };

    public long PixelCount => (long)Width * Height;

    public static AnalyzeHeader Read(string path)
    {
        var bytes = new byte[StandardBytes];
        using var file = new PositionalFile(InputFile.OpenUnlocked(path));
        Require(file.Length >= bytes.Length, path, "it is too short");
        file.Read(0, bytes);
        int Count(int offset) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(offset));

        RequireVerified(!IsHeaderSize(BinaryPrimitives.ReadInt32BigEndian(bytes)), path, "big-endian numbers");
        Require(IsHeaderSize(BinaryPrimitives.ReadInt32LittleEndian(bytes)), path, "it does not start with its size");

        var header = new AnalyzeHeader(Count(ChannelsAt), Count(WidthAt), Count(HeightAt), (AnalyzeType)Count(TypeAt));
        var isKnownType = Enum.IsDefined(typeof(AnalyzeType), header.Type);
        RequireVerified(isKnownType, path, Invariant($"the data type {Count(TypeAt)}"));
        RequireVerified(Count(PlanesAt) <= 1, path, "a fourth dimension");
        RequireVerified(BitConverter.ToSingle(bytes, DataOffsetAt) == 0, path, "an offset into its .img");
        RequireVerified(BitConverter.ToSingle(bytes, ScaleAt) is 0 or 1, path, "a factor for its intensities");
        Require(header is { ChannelCount: > 0, PixelCount: > 0 }, path, "it gives no channels or no pixels");
        Require(Count(BitsAt) == 0 || Count(BitsAt) == 8 * header.ValueBytes, path, "its type and its bits disagree");
        return header;
    }

    private static bool IsHeaderSize(int bytes) => bytes is StandardBytes or LongerBytes;

    private static void Require(bool holds, string path, string cause)
    {
        if (!holds)
        {
            throw new MsiException(
                "AnalyzeHeaderInvalid",
                ErrorKind.InvalidData,
                $"'{path}' is no header of Analyze 7.5: {cause}. Copy or export it again.");
        }
    }

    private static void RequireVerified(bool holds, string path, string feature)
    {
        if (!holds)
        {
            throw new MsiException(
                "AnalyzeUnverified",
                ErrorKind.NotImplemented,
                $"'{path}' has {feature}, for which no real file has verified the reading. Export the data as imzML.");
        }
    }
}
