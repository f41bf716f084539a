using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Binary;

/// <summary>The binary half of an imzML file. Threads may read it at once.</summary>
internal sealed class IbdFile : IDisposable
{
    public const int UuidBytes = 16;

    private readonly PositionalFile file;

    private IbdFile(ImzmlHeader header, string path)
    {
        (Header, Path, file) = (header, path, PositionalFile.OpenRead(path));
        Length = file.Length;
    }

    public ImzmlHeader Header { get; }

    public string Path { get; }

    public long Length { get; }

    /// <summary>Whether the first bytes are the header's UUID, and so no numbers.</summary>
    public bool StartsWithUuid { get; private set; }

    public static IbdFile Open(ImzmlHeader header, Work work)
    {
        var ibd = new IbdFile(header, Find(header.Path) ?? throw new MsiException(
            "IbdNotFound",
            ErrorKind.ObjectNotFound,
            $"'{header.Path}' needs its spectra in '{ExpectedPath(header.Path)}', which is not there. "
            + "Keep both files in one folder, under one name."));
        try
        {
            ibd.CheckUuid(work);
            return ibd;
        }
        catch
        {
            ibd.Dispose();
            throw;
        }
    }

    public static string ExpectedPath(string imzmlPath) => System.IO.Path.ChangeExtension(imzmlPath, ".ibd");

    /// <summary>The ibd of exactly the same name, else the only one that differs in letter case; null where there is none.</summary>
    public static string? Find(string imzmlPath)
    {
        var expected = new FileInfo(ExpectedPath(imzmlPath));
        if (expected.Exists)
        {
            return expected.FullName;
        }

        var alike = expected.Directory is { Exists: true } folder
            ? folder.EnumerateFiles().Where(each => each.Name.Equals(expected.Name, StringComparison.OrdinalIgnoreCase)).ToList()
            : [];
        return alike.Count == 1 ? alike[0].FullName : null;
    }

    public static string Hex(byte[] bytes) => string.Concat(bytes.Select(each => Invariant($"{each:x2}")));

    public void Read(long offset, Span<byte> bytes) => file.Read(offset, bytes);

    /// <summary>The indices of the spectra that can be read. Without salvage that is all of them, or an error.</summary>
    public int[] WholeSpectra(bool salvage, Work work)
    {
        var layout = new IbdLayout(this);
        if (layout.Faults(includeSalvageable: !salvage || layout.Whole.Length == 0).FirstOrDefault() is { } fault)
        {
            throw fault;
        }

        layout.WarnOfRepairs(work);
        return layout.Whole;
    }

    public void Dispose() => file.Dispose();

    private void CheckUuid(Work work)
    {
        var stored = new byte[UuidBytes];
        Read(0, stored.AsSpan(0, (int)Math.Min(UuidBytes, Length)));
        var stated = string.Concat((Header.Uuid ?? "").Where(char.IsLetterOrDigit));

        // Guid reads bytes in Microsoft's order, in which some writers store them.
        string[] readings = [Hex(stored), new Guid(stored).ToString("N")];
        StartsWithUuid = readings.Contains(stated, StringComparer.OrdinalIgnoreCase);
        if (stated.Length == 0)
        {
            work.Warn("UuidMissing", $"'{Header.Path}' has no UUID, so nothing shows that '{Path}' belongs to it.");
        }
        else if (!StartsWithUuid)
        {
            work.Warn(
                "UuidMismatch",
                $"'{Header.Path}' has the UUID {stated}, but '{Path}' has {readings[0]}. "
                + "It may be the wrong ibd: check that both come from one export.");
        }
    }
}
