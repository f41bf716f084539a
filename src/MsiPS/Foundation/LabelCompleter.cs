using System.Collections;
using System.Management.Automation.Language;

namespace MsiPS.Commands;

/// <summary>
/// Completes label names from the matrix in the variable that starts the pipeline. It runs no code of the user's.
/// </summary>
internal sealed class LabelCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters)
    {
        var labelNames = PipedMatrix(commandAst)?.Labels.Keys ?? [Label.Region, Label.Sample];
        return Completions.Matching(wordToComplete, labelNames);
    }

    public static PeakMatrix? PipedMatrix(CommandAst command)
    {
        var pipelineStart = (command.Parent as PipelineAst)?.PipelineElements[0];
        if (pipelineStart is not CommandExpressionAst { Expression: VariableExpressionAst variable })
        {
            return null;
        }

        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        shell.AddCommand("Get-Variable")
            .AddArgument(variable.VariablePath.UserPath)
            .AddParameter("ValueOnly")
            .AddParameter("ErrorAction", "Ignore");
        return shell.Invoke().FirstOrDefault()?.BaseObject as PeakMatrix;
    }
}
