using System.ComponentModel;
using System.Diagnostics;

namespace MsiPS.Tests.Formats.Sqlite;

/// <summary>SQLite's own program, which writes every database of the tests.</summary>
internal static class SqliteProgram
{
    public static bool IsInstalled { get; } = CanStart();

    /// <summary>The lines that a script prints.</summary>
    public static string[] Run(string database, string script)
    {
        using var process = Process.Start(new ProcessStartInfo("sqlite3", ["-batch", "-bail", database])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write($"PRAGMA synchronous = OFF;\n{script}\n");
        process.StandardInput.Close();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(errors.Result);
        }

        return output.Result.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }

    private static bool CanStart()
    {
        try
        {
            Run(":memory:", "");
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
