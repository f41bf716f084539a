using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pairing;

namespace MsiPS.Engine.Formats.Imzml.Binary;

/// <summary>Checks that the arrays which a header describes can lie in its ibd.</summary>
internal sealed class IbdLayout
{
    private readonly IbdFile ibd;

    public IbdLayout(IbdFile ibd)
    {
        this.ibd = ibd;
        Whole = [.. Enumerable.Range(0, Spectra.Count).Where(index => IsWhole(Spectra[index]))];
    }

    /// <summary>The spectra that lie inside the ibd, with as many m/z as intensities.</summary>
    public int[] Whole { get; }

    private ImzmlHeader Header => ibd.Header;

    private List<StoredSpectrum> Spectra => Header.Spectra;

    /// <summary>Ends the advice about a fault that leaves other spectra whole.</summary>
    private string SalvageOffer =>
        Whole.Length > 0 ? $", or add -Salvage to read the {Prose.Count(Whole.Length, "whole pixel")}." : ".";

    /// <summary>One error for each kind of fault.</summary>
    public IEnumerable<MsiException> Faults(bool includeSalvageable)
    {
        if (Header.UnsupportedEncoding is { } encoding)
        {
            yield return EncodingNotSupported(encoding);
        }

        if (Header.RebuiltIbdLength is { } rebuiltLength && rebuiltLength != ibd.Length)
        {
            // The other checks mean nothing without offsets.
            yield return OffsetsMissing();
            yield break;
        }

        if (includeSalvageable && Whole.Length < Spectra.Count)
        {
            if (!Spectra.TrueForAll(LiesInside))
            {
                yield return IbdTooShort();
            }

            if (!Spectra.TrueForAll(HasEqualCounts))
            {
                yield return ArrayLengthsDiffer();
            }
        }

        if (FindOverlap() is { } overlap)
        {
            yield return Damage("ArraysOverlap", $"'{Header.Path}' is corrupt: {overlap}. Export it again.");
        }
    }

    public void WarnOfRepairs(Work work)
    {
        if (Header.RebuiltIbdLength == ibd.Length)
        {
            work.Warn(
                "OffsetsRebuilt",
                $"'{Header.Path}' lacks offsets. "
                + "They are rebuilt from its arrays' lengths, which add up to the ibd's size.");
        }

        if (Whole.Length < Spectra.Count)
        {
            work.Warn(
                "SpectraSalvaged",
                $"'{Header.Path}' is damaged. "
                + Invariant($"Only {Whole.Length:N0} of its {Spectra.Count:N0} spectra are read."));
        }
    }

    private static bool HasEqualCounts(StoredSpectrum spectrum) => spectrum.Mz.Count == spectrum.Intensity.Count;

    private static long StartOf(StoredSpectrum spectrum) => Math.Min(spectrum.Mz.Offset, spectrum.Intensity.Offset);

    private static long EndOf(StoredSpectrum spectrum) => Math.Max(spectrum.Mz.End, spectrum.Intensity.End);

    private static bool CoversUuid(ArrayExtent array) =>
        array is { StoredBytes: > 0, Offset: >= 0 and < IbdUuid.Bytes };

    private static MsiException Damage(string id, string message) => new(id, ErrorKind.InvalidData, message);

    private bool IsWhole(StoredSpectrum spectrum) => LiesInside(spectrum) && HasEqualCounts(spectrum);

    private bool LiesInside(StoredSpectrum spectrum) => StartOf(spectrum) >= 0 && EndOf(spectrum) <= ibd.Length;

    /// <summary>Says what overlaps what; null where nothing does.</summary>
    private string? FindOverlap()
    {
        if (ibd.StartsWithUuid)
        {
            var overUuid = Spectra.FindIndex(spectrum => CoversUuid(spectrum.Mz) || CoversUuid(spectrum.Intensity));
            if (overUuid >= 0)
            {
                return $"an array of {Spectra[overUuid].Place} overlaps the ibd's UUID";
            }
        }

        return ArrayOverlap.FindFirst(Spectra, Whole) is { } overlap
            ? $"an array of {overlap.Earlier.Place} partly overlaps one of {overlap.Later.Place} in the ibd"
            : null;
    }

    private MsiException EncodingNotSupported(string encoding) => new(
        "EncodingNotSupported",
        ErrorKind.NotImplemented,
        $"'{Header.Path}' stores its spectra with {encoding}, which MsiPS cannot read. "
        + "Export it again without compression, or with zlib.");

    private MsiException OffsetsMissing() => Damage(
        "OffsetsMissing",
        $"'{Header.Path}' lacks offsets, and its arrays do not add up to the size of '{ibd.Path}', "
        + "so they cannot be found. Export it again.");

    private MsiException IbdTooShort()
    {
        var neededLength = Spectra.Max(EndOf);
        var cause = neededLength > ibd.Length ? Invariant($"needs {neededLength:N0}") : "points before its start";
        return Damage(
            "IbdTooShort",
            $"'{ibd.Path}' has {Prose.Count(ibd.Length, "byte")}, but its imzML {cause}: "
            + Invariant($"{Whole.Length:N0} of {Spectra.Count:N0} pixels survive. ")
            + $"Wait until it is written, or copy it again{SalvageOffer}");
    }

    private MsiException ArrayLengthsDiffer()
    {
        var first = Spectra.Find(spectrum => !HasEqualCounts(spectrum));
        return Damage(
            "ArrayLengthsDiffer",
            $"In '{Header.Path}', {first.Place} has "
            + Invariant($"{first.Mz.Count} m/z values but {first.Intensity.Count} intensities. ")
            + $"Export it again{SalvageOffer}");
    }
}
