using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pairing;

namespace MsiPS.Engine.Formats.Imzml.Binary;

/// <summary>Checks that the arrays which a header describes can lie in its ibd.</summary>
internal sealed class IbdLayout
{
    private readonly ImzmlHeader header;
    private readonly string ibdPath;
    private readonly long length;
    private readonly bool startsWithUuid;

    public IbdLayout(IbdFile ibd)
    {
        (header, ibdPath, length, startsWithUuid) = (ibd.Header, ibd.Path, ibd.Length, ibd.StartsWithUuid);
        Whole = [.. Enumerable.Range(0, Spectra.Count).Where(index => Fits(Spectra[index]) && IsEven(Spectra[index]))];
    }

    /// <summary>The spectra that lie inside the ibd, with as many m/z as intensities.</summary>
    public int[] Whole { get; }

    private List<StoredSpectrum> Spectra => header.Spectra;

    /// <summary>One error for each kind of fault.</summary>
    public IEnumerable<MsiException> Faults(bool includeSalvageable)
    {
        if (header.UnsupportedEncoding is { } encoding)
        {
            yield return new(
                "EncodingNotSupported",
                ErrorKind.NotImplemented,
                $"'{header.Path}' stores its spectra with {encoding}, which MsiPS cannot read. "
                + "Export it again without compression, or with zlib.");
        }

        if (header.RebuiltIbdLength is { } rebuilt && rebuilt != length)
        {
            yield return Damage(
                "OffsetsMissing",
                $"'{header.Path}' lacks offsets, and its arrays do not add up to the size of '{ibdPath}', so they cannot be found. Export it again.");
            yield break;
        }

        if (includeSalvageable && Whole.Length < Spectra.Count)
        {
            var offer = Whole.Length > 0 ? $", or add -Salvage to read the {Prose.Count(Whole.Length, "whole pixel")}." : ".";
            if (!Spectra.TrueForAll(Fits))
            {
                yield return TooShort(offer);
            }

            if (Spectra.FindIndex(spectrum => !IsEven(spectrum)) is >= 0 and var index)
            {
                var uneven = Spectra[index];
                yield return Damage(
                    "ArrayLengthsDiffer",
                    Invariant($"In '{header.Path}', {uneven.Place} has {uneven.Mz.Count} m/z values but {uneven.Intensity.Count} intensities. ")
                    + $"Export it again{offer}");
            }
        }

        if (startsWithUuid && Spectra.FindIndex(each => CoversUuid(each.Mz) || CoversUuid(each.Intensity)) is >= 0 and var early)
        {
            yield return Damage(
                "ArraysOverlap", $"'{header.Path}' is corrupt: an array of {Spectra[early].Place} overlaps the ibd's UUID. Export it again.");
        }
        else if (FirstOverlap() is var (first, second))
        {
            yield return Damage(
                "ArraysOverlap",
                $"'{header.Path}' is corrupt: an array of {first.Place} partly overlaps one of {second.Place} in the ibd. Export it again.");
        }
    }

    public void WarnOfRepairs(Work work)
    {
        if (header.RebuiltIbdLength == length)
        {
            work.Warn(
                "OffsetsRebuilt",
                $"'{header.Path}' lacks offsets. They are rebuilt from its arrays' lengths, which add up to the ibd's size.");
        }

        if (Whole.Length < Spectra.Count)
        {
            work.Warn(
                "SpectraSalvaged",
                Invariant($"'{header.Path}' is damaged. Only {Whole.Length:N0} of its {Spectra.Count:N0} spectra are read."));
        }
    }

    private static bool IsEven(StoredSpectrum spectrum) => spectrum.Mz.Count == spectrum.Intensity.Count;

    private static bool CoversUuid(ArrayExtent array) => array is { StoredBytes: > 0, Offset: >= 0 and < IbdUuid.Bytes };

    private static MsiException Damage(string id, string message) => new(id, ErrorKind.InvalidData, message);

    private bool Fits(StoredSpectrum spectrum) =>
        Math.Min(spectrum.Mz.Offset, spectrum.Intensity.Offset) >= 0 && Math.Max(spectrum.Mz.End, spectrum.Intensity.End) <= length;

    private MsiException TooShort(string offer)
    {
        var needed = Spectra.Max(spectrum => Math.Max(spectrum.Mz.End, spectrum.Intensity.End));
        var cause = needed > length ? Invariant($"needs {needed:N0}") : "points before its start";
        return Damage(
            "IbdTooShort",
            Invariant($"'{ibdPath}' has {Prose.Count(length, "byte")}, but its imzML {cause}: ")
            + Invariant($"{Whole.Length:N0} of {Spectra.Count:N0} pixels survive. ")
            + $"Wait until it is written, or copy it again{offer}");
    }

    /// <summary>Identical extents are legal: they share an array.</summary>
    private (StoredSpectrum, StoredSpectrum)? FirstOverlap()
    {
        ArrayExtent ExtentOf(int array) => array % 2 == 0 ? Spectra[array / 2].Mz : Spectra[array / 2].Intensity;

        var arrays = Whole.SelectMany(index => new[] { 2 * index, (2 * index) + 1 })
            .Where(array => ExtentOf(array).StoredBytes > 0 && (array < 2 || ExtentOf(array) != ExtentOf(array - 2)))
            .ToArray();
        Array.Sort(Array.ConvertAll(arrays, array => ExtentOf(array).Offset), arrays);
        for (var i = 1; i < arrays.Length; i++)
        {
            var (before, after) = (ExtentOf(arrays[i - 1]), ExtentOf(arrays[i]));
            if (after.Offset < before.End && (after.Offset, after.End) != (before.Offset, before.End))
            {
                return (Spectra[arrays[i - 1] / 2], Spectra[arrays[i] / 2]);
            }
        }

        return null;
    }
}
