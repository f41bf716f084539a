using System.Text.RegularExpressions;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>
/// A program and its arguments, quoted for Windows, a shell or systemd so that every argument arrives as it is.
/// </summary>
internal sealed record BatchCommandLine(string Program, IReadOnlyList<string> Arguments)
{
    /// <summary>By the rules of CommandLineToArgvW, which .NET applies to a process's arguments on Unix too.</summary>
    public string WindowsArguments => string.Join(" ", Arguments.Select(WindowsWord));

    public string ShellText => string.Join(" ", Arguments.Prepend(Program).Select(ShellWord));

    /// <summary>For ExecStart. systemd expands % everywhere, and $ in the arguments.</summary>
    public string SystemdText
    {
        get
        {
            var arguments = Arguments.Select(argument => argument.Replace("$", "$$"));
            return string.Join(" ", arguments.Prepend(Program).Select(SystemdWord));
        }
    }

    public static string ShellWord(string word)
    {
        if (IsPlain(word))
        {
            return word;
        }

        // Nothing can be escaped between single quotes, so a quote ends them, is escaped, and opens them again.
        var escaped = word.Replace("'", @"'\''");
        return $"'{escaped}'";
    }

    public BatchCommandLine With(params string[] more) => this with { Arguments = [.. Arguments, .. more] };

    private static string WindowsWord(string word)
    {
        if (IsPlain(word))
        {
            return word;
        }

        // Backslashes are doubled only before a quote, the closing one included.
        var doubled = Regex.Replace(word, @"\\+(?=""|\z)", "$0$0");
        var escaped = doubled.Replace("\"", "\\\"");
        return $"\"{escaped}\"";
    }

    private static string SystemdWord(string word)
    {
        if (IsPlain(word))
        {
            return word;
        }

        var escaped = word
            .Replace("\\", "\\\\")
            .Replace("\"", "\\\"")
            .Replace("%", "%%")
            .Replace("\n", "\\n")
            .Replace("\r", "\\r");
        return $"\"{escaped}\"";
    }

    private static bool IsPlain(string word) => Regex.IsMatch(word, @"^[A-Za-z0-9_./:-]+\z");
}
