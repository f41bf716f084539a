using System.Diagnostics;

namespace MsiPS.Tests.Support;

/// <summary>Runs the programs that must read our files.</summary>
internal static class OutsideProgram
{
    /// <summary>The lines that a script prints. It has numpy as np, and its arguments in sys.argv.</summary>
    public static string[] NumPy(string script, params string[] arguments)
    {
        var python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
        return Run("Python with NumPy", python, ["-X", "utf8", "-c", $"import sys\ntry: import numpy as np\nexcept ImportError: sys.exit(77)\n{script}", .. arguments]);
    }

    /// <summary>The lines that a one-line script prints. It has the package attached, and its arguments in args.</summary>
    public static string[] R(string package, string script, params string[] arguments) => Run(
        $"R with {package}",
        "Rscript",
        ["-e", $"if (!suppressMessages(require({package}))) quit(status = 77); args <- commandArgs(TRUE); {script}", .. arguments]);

    private static string[] Run(string what, string program, string[] arguments)
    {
        const int packageAbsent = 77;
        using var process = new Process { StartInfo = new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true } };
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
        Prerequisite.Require(process.ExitCode != packageAbsent, what);
        Assert.True(process.ExitCode == 0, errors.Result);
        return output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
