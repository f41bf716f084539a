using System.Management.Automation.Language;
using MsiPS.Engine.Batches;

namespace MsiPS.Commands;

/// <summary>The script that a batch runs for each acquisition, checked before any of them is started.</summary>
internal sealed class AnalysisScript
{
    /// <param name="usersScript">Null for the standard analysis.</param>
    /// <param name="matrix">Passed on if given.</param>
    /// <param name="regionCount">Passed on if given.</param>
    /// <param name="timeLimit">For one acquisition.</param>
    public AnalysisScript(string? usersScript, string? matrix, int? regionCount, TimeSpan? timeLimit)
    {
        UsersScript = usersScript;
        TimeLimit = timeLimit;
        Settings = new BatchSettings
        {
            Matrix = matrix,
            RegionCount = regionCount,
            ScriptSha256 = usersScript is null ? null : Fingerprint.Hash(File.ReadAllBytes(usersScript)),
        };
        Check();
    }

    public string? UsersScript { get; }

    public string Path => UsersScript ?? Installation.StandardAnalysis;

    public BatchSettings Settings { get; }

    public TimeSpan? TimeLimit { get; }

    /// <summary>What the script is called with for one acquisition.</summary>
    public Dictionary<string, object> Parameters(string source, string folder)
    {
        var parameters = new Dictionary<string, object> { ["Path"] = source, ["Destination"] = folder };
        if (Settings.Matrix is { } matrix)
        {
            parameters.Add("Matrix", matrix);
        }

        if (Settings.RegionCount is { } regionCount)
        {
            parameters.Add("RegionCount", regionCount);
        }

        return parameters;
    }

    private void Check()
    {
        if (!Path.EndsWith(".ps1", StringComparison.OrdinalIgnoreCase))
        {
            throw Invalid("is no .ps1 file. Rename it.");
        }

        var script = Parser.ParseFile(Path, out _, out var errors);
        if (errors.Length > 0)
        {
            var line = errors[0].Extent.StartLineNumber;
            throw Invalid(FormattableString.Invariant($"has a mistake in line {line}: {errors[0].Message}"));
        }

        var passed = Parameters(source: "", folder: "").Keys;
        var declared = script.ParamBlock?.Parameters.Select(parameter => parameter.Name.VariablePath.UserPath) ?? [];
        var missing = passed.Except(declared, StringComparer.OrdinalIgnoreCase).ToList();
        if (missing.Count > 0)
        {
            throw Invalid($"must declare {Prose.List(missing.Select(name => "$" + name))} in its param block.");
        }
    }

    private MsiException Invalid(string fault) =>
        new("ScriptInvalid", ErrorKind.InvalidArgument, $"The script '{Path}' {fault}");
}
