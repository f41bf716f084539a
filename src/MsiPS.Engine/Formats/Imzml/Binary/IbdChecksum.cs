using System.Security.Cryptography;

namespace MsiPS.Engine.Formats.Imzml.Binary;

/// <summary>The checksums of a whole ibd. The format chose MD5 and SHA-1; they guard against damage, not against forgery.</summary>
internal static class IbdChecksum
{
    /// <summary>In lower-case hexadecimal, from the stream's position to its end.</summary>
    public static string Compute(Stream stream, HashAlgorithmName algorithm, Work work)
    {
        using var hash = IncrementalHash.CreateHash(algorithm);
        var (buffer, length) = (new byte[1 << 16], stream.Length);
        while (stream.Read(buffer, 0, buffer.Length) is > 0 and var count)
        {
            hash.AppendData(buffer, 0, count);
            work.Progress("Computing the ibd's checksum", stream.Position, length);
        }

        return Convert.ToHexString(hash.GetHashAndReset()).ToLowerInvariant();
    }
}
