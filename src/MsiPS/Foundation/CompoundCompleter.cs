using System.Collections;
using System.Management.Automation.Language;

namespace MsiPS.Commands;

/// <summary>Completes the names of the ions of the matrix in the variable that starts the pipeline.</summary>
internal sealed class CompoundCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters)
    {
        var label = LabelCompleter.PipedMatrix(commandAst)?.IonLabels.GetValueOrDefault(Label.Compound);
        var names = (label?.Values ?? []).SelectMany(IonNames.Isomers).Distinct();
        return Completions.Matching(wordToComplete, names.OrderBy(name => name, NaturalOrder.Instance));
    }
}
