using System.Diagnostics;
using System.Text.Json;

namespace MsiPS.Benchmarks.Harness;

/// <summary>Runs another program. It times itself, and prints a JSON object of numbers as its last line.</summary>
internal static class Peer
{
    public static string Checkout { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    public static string ModulePath { get; } = Path.Combine(Checkout, "out", "MsiPS");

    /// <summary>A script in the peers folder, under the Python that Debian's packages install into.</summary>
    public static Dictionary<string, double> Python(string script, params object[] arguments) =>
        Run(File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3", [Script(script), .. arguments]);

    public static Dictionary<string, double> R(string script, params object[] arguments) =>
        Run("Rscript", [Script(script), .. arguments]);

    /// <summary>A command's first call in a fresh PowerShell with the built module, as a user meets it.</summary>
    /// <param name="command">Its output is dropped.</param>
    /// <param name="environment">Variables for that process.</param>
    public static (double Seconds, double PeakBytes) Module(
        string command, params (string Name, string Value)[] environment)
    {
        var result = PowerShell(
            $$"""
            $ErrorActionPreference = 'Stop'; $ProgressPreference = 'SilentlyContinue'
            Import-Module {{PowerShellText.Quote(ModulePath)}}
            $time = Measure-Command { {{command}} }
            $peak = (Get-Process -Id $PID).PeakWorkingSet64
            @{ seconds = $time.TotalSeconds; peak = $peak } | ConvertTo-Json -Compress
            """,
            environment);
        return (result["seconds"], result["peak"]);
    }

    /// <summary>A script in a fresh process of the PowerShell that runs the build.</summary>
    public static Dictionary<string, double> PowerShell(string script, params (string Name, string Value)[] environment)
    {
        var shell = (Environment.GetEnvironmentVariable("MSIPS_POWERSHELL") ?? "pwsh").Split('\n');
        return Run(shell[0], [.. shell.Skip(1), "-NoProfile", "-NonInteractive", "-Command", script], environment);
    }

    private static string Script(string name) => Path.Combine(Checkout, "tests", "MsiPS.Benchmarks", "peers", name);

    private static Dictionary<string, double> Run(
        string program, object[] arguments, params (string Name, string Value)[] environment)
    {
        var texts = arguments.Select(argument => $"{argument}");
        var start = new ProcessStartInfo(program, texts) { RedirectStandardOutput = true };

        // Pinning OpenBLAS to an older processor would slow the peer.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(
                $"{program} failed with exit code {process.ExitCode}. "
                + "docs/performance.md lists the packages that the peers need.");
        }

        var lastLine = output.TrimEnd().Split('\n')[^1];
        return JsonSerializer.Deserialize<Dictionary<string, double>>(lastLine)!;
    }
}
