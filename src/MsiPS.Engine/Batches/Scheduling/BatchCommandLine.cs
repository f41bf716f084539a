using System.Text.RegularExpressions;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>A program and its arguments, written for each of those who will start it so that every argument arrives as it is.</summary>
internal sealed record BatchCommandLine(string Program, IReadOnlyList<string> Arguments)
{
    /// <summary>By the rules of CommandLineToArgvW, which .NET also applies to ProcessStartInfo.Arguments on Unix.</summary>
    public string WindowsArguments => string.Join(" ", Arguments.Select(WindowsWord));

    public string ShellText => string.Join(" ", Arguments.Prepend(Program).Select(ShellWord));

    /// <summary>For ExecStart. systemd expands % everywhere, and $ in the arguments.</summary>
    public string SystemdText =>
        string.Join(" ", Arguments.Select(argument => argument.Replace("$", "$$")).Prepend(Program).Select(SystemdWord));

    public static string ShellWord(string word) => IsPlain(word) ? word : "'" + word.Replace("'", "'\\''") + "'";

    public BatchCommandLine With(params string[] more) => this with { Arguments = [.. Arguments, .. more] };

    /// <summary>Backslashes are doubled only before a quote, the closing one included.</summary>
    private static string WindowsWord(string word) =>
        IsPlain(word) ? word : "\"" + Regex.Replace(word, @"\\+(?=""|\z)", "$0$0").Replace("\"", "\\\"") + "\"";

    private static string SystemdWord(string word) => IsPlain(word)
        ? word
        : "\"" + word.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("%", "%%").Replace("\n", "\\n").Replace("\r", "\\r") + "\"";

    private static bool IsPlain(string word) => Regex.IsMatch(word, @"^[A-Za-z0-9_./:-]+\z");
}
