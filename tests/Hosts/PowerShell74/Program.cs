using System.Management.Automation;
using System.Management.Automation.Runspaces;

// Runs the script that the first argument names, with the other arguments, and prints its output.
Console.WriteLine($"PowerShell {PSVersionInfo.PSVersion} on .NET {Environment.Version.Major}");
Console.WriteLine(typeof(CsvHelper.CsvReader).Assembly.GetName());
Console.WriteLine(typeof(MathNet.Numerics.Control).Assembly.GetName());

var state = InitialSessionState.CreateDefault2();
if (OperatingSystem.IsWindows())
{
    state.ExecutionPolicy = Microsoft.PowerShell.ExecutionPolicy.Bypass;
}

using var shell = PowerShell.Create(state);
foreach (var line in shell.AddCommand(args[0]).AddParameters(args[1..]).Invoke())
{
    Console.WriteLine(line);
}

return shell.HadErrors ? 1 : 0;
