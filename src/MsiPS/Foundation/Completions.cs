using System.Text.RegularExpressions;

namespace MsiPS.Commands;

internal static class Completions
{
    /// <summary>The choices that begin with the typed word, quoted where PowerShell would not read them as plain text.</summary>
    public static IEnumerable<CompletionResult> Matching(string typed, IEnumerable<string> choices) => choices
        .Where(choice => choice.StartsWith(typed.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
        .Select(choice => new CompletionResult(
            Regex.IsMatch(choice, @"^[A-Za-z]\w*\z") ? choice : PowerShellText.Quote(choice), choice, CompletionResultType.ParameterValue, choice));
}
