using System.Diagnostics;
using MsiPS.Engine.Batches.Scheduling;

namespace MsiPS.Commands;

/// <summary>Where this module and this PowerShell are, for starting them again elsewhere.</summary>
internal static class Installation
{
    public const string EntryScriptName = "Invoke-ScheduledBatch.ps1";

    /// <summary>The module's folder, in which each edition's assemblies have a folder of their own.</summary>
    private static readonly string Folder =
        Path.GetDirectoryName(Path.GetDirectoryName(typeof(Installation).Assembly.Location))!;

    public static string Manifest => Path.Combine(Folder, "MsiPS.psd1");

    public static string EntryScript => Path.Combine(Folder, EntryScriptName);

    public static string StandardAnalysis => Path.Combine(Folder, "Invoke-StandardAnalysis.ps1");

    /// <summary>
    /// The console program of the running edition, also from the ISE or another host. As a .NET tool it runs inside
    /// dotnet.
    /// </summary>
    public static BatchCommandLine PowerShell(PSCmdlet command)
    {
        var home = command.GetVariableValue("PSHOME").ToString()!;
        using var process = Process.GetCurrentProcess();
        var host = process.MainModule?.FileName;
        var library = Path.Combine(home, "pwsh.dll");
        if (Path.GetFileNameWithoutExtension(host) == "dotnet" && File.Exists(library))
        {
            return new(host!, [library]);
        }

        string[] names = ["powershell.exe", "pwsh.exe", "pwsh"];
        var program = names.Select(name => Path.Combine(home, name)).FirstOrDefault(File.Exists);
        if (program is null)
        {
            throw new MsiException(
                "PowerShellNotFound",
                ErrorKind.NotInstalled,
                $"'{home}' holds no PowerShell program. Give -PowerShellPath.");
        }

        return new(program, []);
    }
}
