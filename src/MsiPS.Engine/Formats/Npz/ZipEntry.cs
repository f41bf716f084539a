namespace MsiPS.Engine.Formats.Npz;

/// <summary>One file of a zip archive, as its central directory lists it.</summary>
internal sealed record ZipEntry(string Name, long HeaderOffset, long Length, long StoredLength, uint Crc, bool IsDeflated)
{
    public const uint LocalSignature = 0x04034B50;
    public const uint CentralSignature = 0x02014B50;
    public const uint End64Signature = 0x06064B50;
    public const uint LocatorSignature = 0x07064B50;
    public const uint EndSignature = 0x06054B50;
    public const ushort Zip64Tag = 1;

    /// <summary>Content moves in parts that stay in the processor's cache between the file and the checksum.</summary>
    public const int PartBytes = 1 << 19;

    /// <summary>Stands in a 32-bit field whose value is in the Zip64 part.</summary>
    public const uint SeeZip64 = uint.MaxValue;
}
