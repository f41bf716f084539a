using System.Management.Automation.Language;
using MsiPS.Engine.Batches;

namespace MsiPS.Commands;

/// <summary>The script that a batch runs for each acquisition, checked before any of them is started.</summary>
internal sealed class AnalysisScript
{
    private readonly string? matrix;
    private readonly int? regionCount;

    /// <param name="usersScript">Null for the standard analysis.</param>
    /// <param name="matrix">Passed on if given.</param>
    /// <param name="regionCount">Passed on if given.</param>
    /// <param name="timeLimit">For one acquisition.</param>
    public AnalysisScript(string? usersScript, string? matrix, int? regionCount, TimeSpan? timeLimit)
    {
        (UsersScript, this.matrix, this.regionCount, TimeLimit) = (usersScript, matrix, regionCount, timeLimit);
        Settings = new BatchSettings
        {
            Matrix = matrix,
            RegionCount = regionCount,
            ScriptSha256 = usersScript is null ? null : Fingerprint.Hash(File.ReadAllBytes(usersScript)),
        };
        CheckParameters();
    }

    public string? UsersScript { get; }

    public string Path => UsersScript ?? Installation.StandardAnalysis;

    public BatchSettings Settings { get; }

    public TimeSpan? TimeLimit { get; }

    public Dictionary<string, object> Parameters(string source, string folder) =>
        new (string Name, object? Value)[] { ("Path", source), ("Destination", folder), ("Matrix", matrix), ("RegionCount", regionCount) }
            .Where(parameter => parameter.Value is not null)
            .ToDictionary(parameter => parameter.Name, parameter => parameter.Value!);

    private void CheckParameters()
    {
        var script = Parser.ParseFile(Path, out _, out var errors);
        var declared = script.ParamBlock?.Parameters.Select(parameter => parameter.Name.VariablePath.UserPath) ?? [];
        var missing = Parameters("", "").Keys.Except(declared, StringComparer.OrdinalIgnoreCase).ToList();
        var fault = !Path.EndsWith(".ps1", StringComparison.OrdinalIgnoreCase) ? "is no .ps1 file. Rename it."
            : errors.Length > 0 ? FormattableString.Invariant($"has a mistake in line {errors[0].Extent.StartLineNumber}: {errors[0].Message}")
            : missing.Count > 0 ? $"must declare {Prose.List(missing.Select(name => "$" + name))} in its param block."
            : null;
        if (fault is not null)
        {
            throw new MsiException("ScriptInvalid", ErrorKind.InvalidArgument, $"The script '{Path}' {fault}");
        }
    }
}
