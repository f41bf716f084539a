using System.Collections;
using System.Management.Automation.Language;
using MsiPS.Engine.Chemistry;

namespace MsiPS.Commands;

/// <summary>Completes the names of the matrix presets.</summary>
internal class MatrixCompleter : IArgumentCompleter
{
    protected virtual IEnumerable<string> Names => MatrixPresets.Names;

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters) =>
        Completions.Matching(wordToComplete, Names);
}

/// <summary>Completes the presets, and Auto.</summary>
internal sealed class MatrixOrAutoCompleter : MatrixCompleter
{
    protected override IEnumerable<string> Names => base.Names.Prepend(MatrixNames.Auto);
}
