using System.Collections;
using System.Management.Automation.Language;
using MsiPS.Engine.Chemistry;

namespace MsiPS.Commands;

/// <summary>Completes the names of the matrix presets.</summary>
internal sealed class MatrixCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters) =>
        Completions.Matching(wordToComplete, MatrixPresets.Names);
}
