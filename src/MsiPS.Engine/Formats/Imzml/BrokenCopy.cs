using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pairing;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>
/// Finds evidence that an ibd is not the one that was exported. A wrong checksum alone is none, since real exporters
/// write them, and so are empty spectra alone.
/// </summary>
internal static class BrokenCopy
{
    /// <summary>An array that holds data nearly always shows it within its first page.</summary>
    private const int BlockBytes = 4096;

    /// <summary>Throws the cause. Any other fault is left to whoever reads the spectra.</summary>
    /// <param name="imzmlPath">The header.</param>
    /// <param name="isShort">Whether the ibd is too short. It may be on its way, so only its UUID tells.</param>
    /// <param name="work">Can stop it.</param>
    public static void Check(string imzmlPath, bool isShort, Work work)
    {
        var silent = new Work(null, work.Cancellation);
        using var ibd = TryOpen(imzmlPath, silent);
        if (ibd is null)
        {
            return;
        }

        var header = ibd.Header;
        var hasChecksum = !isShort && header.Checksums.Values.Any(IsStated);
        var lacksItsUuid = IsStated(IbdUuid.Digits(header.Uuid)) && !ibd.StartsWithUuid;
        var isOfOtherFile = lacksItsUuid && HasSomeUuid(ibd);
        var zeroCount = hasChecksum && !isOfOtherFile ? CountZeroSpectra(ibd, silent) : 0;
        if (zeroCount == 0 && !isOfOtherFile && !(lacksItsUuid && hasChecksum))
        {
            return;
        }

        if (hasChecksum && IbdChecksum.Mismatches(ibd, silent).Count < header.Checksums.Count)
        {
            return;
        }

        if (isOfOtherFile)
        {
            throw new MsiException(
                "IbdOfOtherFile",
                ErrorKind.InvalidData,
                $"'{ibd.Path}' is another file's ibd: its UUID is not the one that '{imzmlPath}' states. "
                + "Copy both files of one export again.");
        }

        var zeros = zeroCount > 0
            ? Invariant($"{zeroCount:N0} of {header.Spectra.Count:N0} spectra are")
            : "the UUID is";
        throw new MsiException(
            "IbdZeroFilled",
            ErrorKind.InvalidData,
            $"In '{ibd.Path}', {zeros} only zero bytes, and its checksum is wrong. "
            + "That is what a broken copy leaves: copy it again.");
    }

    private static bool HasSomeUuid(IbdFile ibd)
    {
        var start = new byte[Math.Min(IbdUuid.Bytes, ibd.Length)];
        ibd.Read(0, start);
        return IsStated(IbdUuid.Digits(start));
    }

    private static IbdFile? TryOpen(string imzmlPath, Work work)
    {
        try
        {
            return IbdFile.Open(ImzmlHeader.Read(imzmlPath, work), work);
        }
        catch (MsiException)
        {
            return null;
        }
    }

    /// <summary>Some exporters fill in zeros, or a word, where they have no UUID or checksum.</summary>
    private static bool IsStated(string digits) =>
        digits.Length >= 2 * IbdUuid.Bytes && digits.All(Uri.IsHexDigit) && digits.Any(digit => digit != '0');

    private static int CountZeroSpectra(IbdFile ibd, Work work)
    {
        var spectra = ibd.Header.Spectra;
        var block = new byte[BlockBytes];
        var count = 0;
        for (var index = 0; index < spectra.Count; index++)
        {
            work.Progress("Checking the copy", index, spectra.Count);
            if (IsZero(ibd, spectra[index].Intensity, block) || IsZero(ibd, spectra[index].Mz, block))
            {
                count++;
            }
        }

        return count;
    }

    private static bool IsZero(IbdFile ibd, ArrayExtent array, byte[] block)
    {
        if (array.StoredBytes <= 0 || array.Offset < 0 || array.End > ibd.Length)
        {
            return false;
        }

        for (var offset = array.Offset; offset < array.End; offset += block.Length)
        {
            var bytes = block.AsSpan(0, (int)Math.Min(block.Length, array.End - offset));
            ibd.Read(offset, bytes);
            foreach (var value in bytes)
            {
                if (value != 0)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
