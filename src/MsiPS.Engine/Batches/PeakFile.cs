using System.Text.RegularExpressions;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Batches;

/// <summary>A peak table or an .npz, which a batch takes in place of raw spectra where the user names it.</summary>
internal sealed record PeakFile(string MainPath) : IAcquisitionFiles
{
    /// <summary>The endings by which the standard analysis knows them.</summary>
    private static readonly Regex Ending =
        new(@"\.(npz|xlsx|(csv|tsv|txt)(\.gz)?)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    public string Name => WithoutEnding(Path.GetFileName(MainPath));

    public bool Exists => File.Exists(MainPath);

    public string AnyFileInWords => $"'{MainPath}'";

    public bool IsStoredMatrix => MainPath.EndsWith(".npz", StringComparison.OrdinalIgnoreCase);

    public static bool HasEnding(string path) => Ending.IsMatch(path);

    public static string WithoutEnding(string name) => Ending.Replace(name, "");

    public IReadOnlyList<AcquisitionFile> List() => [new("peaks", MainPath)];

    public Incompleteness? FindMissingFile() => null;

    public Incompleteness? FindShortFile(Work work) => null;
}
