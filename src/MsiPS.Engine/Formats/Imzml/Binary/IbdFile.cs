using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pairing;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Binary;

/// <summary>The binary half of an imzML file. Threads may read it at once.</summary>
internal sealed class IbdFile : IDisposable
{
    private readonly PositionalFile file;

    private IbdFile(ImzmlHeader header, string path)
    {
        Header = header;
        Path = path;
        file = PositionalFile.OpenRead(path);
        Length = file.Length;
    }

    public ImzmlHeader Header { get; }

    public string Path { get; }

    public long Length { get; }

    /// <summary>Whether the first bytes are the header's UUID, so that no array may lie there.</summary>
    public bool StartsWithUuid { get; private set; }

    public static IbdFile Open(ImzmlHeader header, Work work)
    {
        var path = IbdPaths.Find(header.Path) ?? throw NotFound(header.Path);
        var ibd = new IbdFile(header, path);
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

    public void Read(long offset, Span<byte> bytes) => file.Read(offset, bytes);

    /// <summary>The indices of the readable spectra. Without salvage that is all of them, or an error.</summary>
    public int[] WholeSpectra(bool salvage, Work work)
    {
        var layout = new IbdLayout(this);
        var isSalvaging = salvage && layout.Whole.Length > 0;
        if (layout.Faults(includeSalvageable: !isSalvaging).FirstOrDefault() is { } fault)
        {
            throw fault;
        }

        layout.WarnOfRepairs(work);
        return layout.Whole;
    }

    public void Dispose() => file.Dispose();

    private static MsiException NotFound(string imzmlPath) => new(
        "IbdNotFound",
        ErrorKind.ObjectNotFound,
        $"'{imzmlPath}' needs its spectra in '{IbdPaths.Expected(imzmlPath)}', which is not there. "
        + "Keep both files in one folder, under one name.");

    private void CheckUuid(Work work)
    {
        var stored = new byte[IbdUuid.Bytes];
        Read(0, stored.AsSpan(0, (int)Math.Min(IbdUuid.Bytes, Length)));
        var stated = IbdUuid.Digits(Header.Uuid);
        StartsWithUuid = IbdUuid.Matches(stored, stated);

        if (stated.Length == 0)
        {
            work.Warn("UuidMissing", $"'{Header.Path}' has no UUID, so nothing shows that '{Path}' belongs to it.");
        }
        else if (!StartsWithUuid)
        {
            work.Warn(
                "UuidMismatch",
                $"'{Header.Path}' has the UUID {stated}, but '{Path}' has {IbdUuid.Digits(stored)}. "
                + "It may be the wrong ibd: check that both come from one export.");
        }
    }
}
