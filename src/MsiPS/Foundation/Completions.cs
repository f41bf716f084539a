using System.Text.RegularExpressions;

namespace MsiPS.Commands;

/// <summary>What the argument completers share.</summary>
internal static class Completions
{
    /// <summary>The choices that begin with the typed word.</summary>
    public static IEnumerable<CompletionResult> Matching(string typed, IEnumerable<string> choices)
    {
        var start = typed.Trim('\'', '"');
        return choices
            .Where(choice => choice.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            .Select(Completion);
    }

    /// <summary>Quotes a choice that PowerShell would not read as plain text.</summary>
    private static CompletionResult Completion(string choice)
    {
        var isBareWord = Regex.IsMatch(choice, @"^[A-Za-z]\w*\z");
        var inserted = isBareWord ? choice : PowerShellText.Quote(choice);
        return new CompletionResult(inserted, choice, CompletionResultType.ParameterValue, toolTip: choice);
    }
}
