using MsiPS.Engine.Formats;
using MsiPS.Engine.Spectra.Stored;
using MsiPS.Tests.Formats.Sqlite;

namespace MsiPS.Tests.Formats.Tims;

/// <summary>What the tests of generated timsTOF folders share.</summary>
public abstract class TimsTest : IDisposable
{
    private protected static readonly SamplePoint[] Points = [new(300.1, 10), new(760.5851, 2000), new(1400.9, 30)];

    protected TimsTest() => Prerequisite.Require(SqliteProgram.IsInstalled, "The program sqlite3");

    private protected TemporaryFolder Folder { get; } = new();

    private protected SampleRun Tsf => new(Folder["run.d"]);

    private protected SampleRun Tdf => Tsf with { IsTdf = true };

    /// <summary>Of the last reading.</summary>
    private protected Work Work { get; private set; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static IEnumerable<SampleFrame> Grid(int width, int height) =>
        Enumerable.Range(0, width * height).Select(i => new SampleFrame(101 + (i % width), 51 + (i / width), Points));

    private protected List<Spectrum> Spectra(ReadOptions? options = null) =>
        [.. AcquisitionFormats.ReadSpectra(Tsf.Path, default, options ?? new(), Work = new())];

    private protected StoredAcquisition Open(ReadOptions? options = null) =>
        AcquisitionFormats.Open(Tsf.Path, options ?? new(), Work = new());

    private protected AcquisitionInfo Info() => AcquisitionFormats.Describe(Tsf.Path, Work = new());

    /// <summary>Each as its severity and id.</summary>
    private protected string[] Problems() =>
        [.. AcquisitionFormats.Problems(Tsf.Path, false, new Work()).Select(each => $"{each.Severity} {each.Id}")];

    /// <summary>The id of what a batch would wait for.</summary>
    private protected string? Awaited()
    {
        var files = AcquisitionFormats.Recognize(Tsf.Path)!;
        return (files.FindMissingFile() ?? files.FindShortFile(new Work()))?.Id;
    }
}
