using System.Diagnostics;

namespace MsiPS.Tests.Support;

/// <summary>Runs the programs that must read our files.</summary>
internal static class OutsideProgram
{
    /// <summary>The exit code by which a script says that its package is not installed.</summary>
    private const int PackageAbsent = 77;

    /// <summary>The lines that a script prints. It has numpy as np, and its arguments in sys.argv.</summary>
    public static string[] NumPy(string script, params string[] arguments)
    {
        var python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
        var preamble = $"import sys\ntry: import numpy as np\nexcept ImportError: sys.exit({PackageAbsent})\n";
        return Run("Python with NumPy", python, ["-X", "utf8", "-c", preamble + script, .. arguments]);
    }

    /// <summary>
    /// The lines that a one-line script prints. It has the package attached, and its arguments in args.
    /// </summary>
    public static string[] R(string package, string script, params string[] arguments)
    {
        var attach = $"if (!suppressMessages(require({package}))) quit(status = {PackageAbsent})";
        var wholeScript = $"{attach}; args <- commandArgs(TRUE); {script}";
        return Run($"R with {package}", "Rscript", ["-e", wholeScript, .. arguments]);
    }

    private static string[] Run(string what, string program, string[] arguments)
    {
        using var process = new Process
        {
            StartInfo = new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true },
        };
        try
        {
            process.Start();
        }
        catch (System.ComponentModel.Win32Exception)
        {
            Prerequisite.Require(false, what);
        }

        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Prerequisite.Require(process.ExitCode != PackageAbsent, what);
        Assert.True(process.ExitCode == 0, errors.Result);
        return output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
