using System.Security.Cryptography;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Binary;

/// <summary>
/// The checksums of a whole ibd. The format chose MD5 and SHA-1; they guard against damage, not against forgery.
/// </summary>
internal static class IbdChecksum
{
    /// <summary>The bytes that are hashed between two looks at progress and cancellation.</summary>
    private const int BlockBytes = 1 << 16;

    /// <summary>In lower-case hexadecimal, from the stream's position to its end.</summary>
    public static string Compute(Stream stream, HashAlgorithmName algorithm, Work work)
    {
        using var hash = IncrementalHash.CreateHash(algorithm);
        var block = new byte[BlockBytes];
        var length = stream.Length;
        var count = stream.Read(block, 0, block.Length);
        while (count > 0)
        {
            hash.AppendData(block, 0, count);
            work.Progress("Computing the ibd's checksum", stream.Position, length);
            count = stream.Read(block, 0, block.Length);
        }

        return Convert.ToHexString(hash.GetHashAndReset()).ToLowerInvariant();
    }

    /// <summary>A sentence for each checksum that the header states and the ibd does not have.</summary>
    public static List<string> Mismatches(IbdFile ibd, Work work)
    {
        var mismatches = new List<string>();
        foreach (var (term, stated) in ibd.Header.Checksums)
        {
            var algorithm = AlgorithmOf(term);
            using var stream = InputFile.Open(ibd.Path);
            var actual = Compute(stream, algorithm, work);
            if (!actual.Equals(stated, StringComparison.OrdinalIgnoreCase))
            {
                mismatches.Add(
                    $"The {algorithm.Name} checksum of '{ibd.Path}' is {actual}, but its imzML states {stated}.");
            }
        }

        return mismatches;
    }

    private static HashAlgorithmName AlgorithmOf(Term term) => term switch
    {
        Term.Md5 => HashAlgorithmName.MD5,
        Term.Sha1 => HashAlgorithmName.SHA1,
        _ => HashAlgorithmName.SHA256,
    };
}
