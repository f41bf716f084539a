using System.Management.Automation.Language;
using MsiPS.Engine.Batches;

namespace MsiPS.Commands;

/// <summary>The script that a batch runs for each acquisition, checked before any of them is started.</summary>
internal sealed class AnalysisScript
{
    private readonly ScriptBlockAst syntax;

    /// <param name="usersScript">Null for the standard analysis.</param>
    /// <param name="defaults">What every acquisition gets, so that the script must take it.</param>
    /// <param name="timeLimit">For one acquisition.</param>
    public AnalysisScript(string? usersScript, AnalysisOptions defaults, TimeSpan? timeLimit)
    {
        UsersScript = usersScript;
        TimeLimit = timeLimit;
        syntax = Parse();
        _ = Parameters(source: "", defaults, folder: "");
    }

    public string? UsersScript { get; }

    public string Path => UsersScript ?? Installation.StandardAnalysis;

    public TimeSpan? TimeLimit { get; }

    /// <summary>As a copy of the standard analysis of MsiPS 0.1.0 does. Other formats would only fail in it.</summary>
    public bool ReadsOnlyImzml => Calls("Import-MsiImzml") && !Calls("Import-MsiAcquisition");

    /// <summary>What the script is called with for one acquisition. One that it does not take is an error.</summary>
    public Dictionary<string, object> Parameters(string source, AnalysisOptions options, string folder)
    {
        var all = new Dictionary<string, object?>
        {
            ["Path"] = source,
            ["Destination"] = folder,
            [nameof(options.Matrix)] = options.Matrix,
            [nameof(options.RegionCount)] = options.RegionCount,
            [nameof(options.RegionPath)] = options.RegionPath,
            [nameof(options.Calibrant)] = options.Calibrant,
            [nameof(options.SpectrumType)] = options.SpectrumType?.ToString(),
            [nameof(options.Polarity)] = options.Polarity?.ToString(),
            [nameof(options.CompoundPath)] = options.CompoundPath,
        };
        var given = all.Where(each => each.Value is not null).ToDictionary(each => each.Key, each => each.Value!);

        var declared = syntax.ParamBlock?.Parameters.Select(parameter => parameter.Name.VariablePath.UserPath) ?? [];
        var missing = given.Keys.Except(declared, StringComparer.OrdinalIgnoreCase).ToList();
        if (missing.Count > 0)
        {
            throw Invalid($"must declare {Prose.List(missing.Select(name => "$" + name))} in its param block.");
        }

        return given;
    }

    private bool Calls(string command)
    {
        bool IsCall(Ast node) =>
            node is CommandAst call && command.Equals(call.GetCommandName(), StringComparison.OrdinalIgnoreCase);

        return syntax.Find(IsCall, searchNestedScriptBlocks: true) is not null;
    }

    private ScriptBlockAst Parse()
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

        return script;
    }

    private MsiException Invalid(string fault) =>
        new("ScriptInvalid", ErrorKind.InvalidArgument, $"The script '{Path}' {fault}");
}
