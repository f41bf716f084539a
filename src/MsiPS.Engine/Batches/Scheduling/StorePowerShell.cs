using System.Text.RegularExpressions;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>
/// The Microsoft Store installs each version of PowerShell in a folder of its own and deletes the last, so a task that
/// names that folder breaks at the next update. Its lasting alias belongs to one user's profile.
/// </summary>
internal static class StorePowerShell
{
    public const string WindowsPowerShell = @"C:\Windows\System32\WindowsPowerShell\v1.0\powershell.exe";

    private static readonly Regex VersionFolder =
        new(@"\\WindowsApps\\[^\\_]+_\d+(\.\d+){3}_[^\\]*\\", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>The program itself, unless it is the Store's. Then it is a PowerShell whose path lasts.</summary>
    /// <param name="program">What the task would run.</param>
    /// <param name="work">Is warned of the change.</param>
    public static string Avoid(string program, Work work)
    {
        if (!VersionFolder.IsMatch(program))
        {
            return program;
        }

        var programFiles = Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles);
        var installed = programFiles + @"\PowerShell\7\pwsh.exe";
        var lasting = File.Exists(installed) ? installed : WindowsPowerShell;
        work.Warn(
            "PowerShellFromStore",
            $"'{program}' is the Microsoft Store's, and its path changes with every update, so the task runs "
            + $"'{lasting}'. For PowerShell 7, install its MSI or zip package, and give that as -PowerShellPath.");
        return lasting;
    }
}
