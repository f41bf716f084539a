using MsiPS.Engine.Batches.Sheets;

namespace MsiPS.Engine.Batches;

/// <summary>How each acquisition of a batch is to be analysed.</summary>
/// <param name="defaults">For whatever the sheet leaves open.</param>
/// <param name="sheet">Null without -SampleSheet.</param>
/// <param name="usersScript">Null for the standard analysis.</param>
internal sealed class BatchPlan(AnalysisOptions defaults, SettingsSheet? sheet = null, string? usersScript = null)
{
    private readonly string? scriptSha256 = usersScript is null ? null : Fingerprint.HashOfFile(usersScript);

    /// <summary>Many acquisitions share one compound list, which may be large.</summary>
    private readonly Dictionary<string, string> hashOfFile = [];

    public string? UsersScript => usersScript;

    public AnalysisOptions OptionsOf(BatchInput acquisition) => sheet?.Apply(acquisition, defaults) ?? defaults;

    /// <summary>A file counts by its content, so that moving it redoes nothing and editing it does.</summary>
    public BatchSettings SettingsOf(AnalysisOptions options) => new()
    {
        Matrix = options.Matrix,
        RegionCount = options.RegionCount,
        ScriptSha256 = scriptSha256,
        Calibrant = options.Calibrant,
        SpectrumType = options.SpectrumType?.ToString(),
        Polarity = options.Polarity?.ToString(),
        RegionsSha256 = HashOfRegions(options.RegionPath),
        CompoundsSha256 = HashOf(options.CompoundPath),
    };

    /// <summary>Its name counts too, since a region may be named after its file.</summary>
    private string? HashOfRegions(string? path) =>
        path is null ? null : Fingerprint.HashOfText($"{Path.GetFileName(path)}/{HashOf(path)}");

    private string? HashOf(string? path)
    {
        if (path is null)
        {
            return null;
        }

        if (!hashOfFile.TryGetValue(path, out var hash))
        {
            hash = Fingerprint.HashOfFile(path);
            hashOfFile.Add(path, hash);
        }

        return hash;
    }
}
