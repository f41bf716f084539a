using System.Collections;
using System.Management.Automation.Language;

namespace MsiPS.Commands;

internal sealed class EncodingCompleter : IArgumentCompleter
{
    private static readonly string[] CommonEncodings =
    [
        "utf8", "ansi", "oem", "windows-1250", "windows-1251", "windows-1252", "windows-1254", "shift_jis", "gb18030",
        "macintosh",
    ];

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters) => Completions.Matching(wordToComplete, CommonEncodings);
}
