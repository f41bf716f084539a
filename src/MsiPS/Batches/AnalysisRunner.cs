using System.Diagnostics;
using System.Management.Automation.Runspaces;

namespace MsiPS.Commands;

/// <summary>Runs the analysis script in a fresh runspace for each acquisition, so that none sees or keeps what another left.</summary>
internal sealed class AnalysisRunner(AnalysisScript script, int? threadLimit, long memoryLimit, Work work)
{
    private const int PollMs = 100;

    /// <summary>A script stuck outside PowerShell's reach cannot be stopped, and is left behind after this long.</summary>
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(10);

    /// <summary>Any error fails the analysis, as does an exit code other than 0. Relative paths lie in the result folder.</summary>
    private const string Wrapper = """
        param($Manifest, $Script, $Parameters, $Threads, $MsiMemoryLimit)
        $ErrorActionPreference = 'Stop'
        $ProgressPreference = 'SilentlyContinue'
        Import-Module $Manifest
        if ($Threads) { foreach ($name in (Get-Module MsiPS).ExportedCmdlets.Keys) { $PSDefaultParameterValues["${name}:ThrottleLimit"] = $Threads } }
        Set-Location -LiteralPath $Parameters.Destination
        $null = & $Script @Parameters
        if (-not $? -and $LASTEXITCODE) { throw "It ended with exit code $LASTEXITCODE." }
        """;

    public void Run(string source, string folder, Action<string> log)
    {
        var runspace = RunspaceFactory.CreateRunspace(InitialSessionState.CreateDefault2());
        var shell = PowerShell.Create();
        IAsyncResult? running = null;
        try
        {
            runspace.Open();
            shell.Runspace = runspace;
            shell.AddScript(Wrapper).AddParameters(
                new object?[] { Installation.Manifest, script.Path, script.Parameters(source, folder), threadLimit, memoryLimit });
            running = shell.BeginInvoke();
            Watch(shell, running, source, log);
            shell.EndInvoke(running);
            if (shell.Streams.Error.FirstOrDefault() is { } error)
            {
                throw Failure(error, source);
            }
        }
        catch (RuntimeException cause) when (cause is not PipelineStoppedException || !work.Cancellation.IsCancellationRequested)
        {
            throw Failure(cause.ErrorRecord, source);
        }
        finally
        {
            if (running is null || running.IsCompleted || shell.BeginStop(null, null).AsyncWaitHandle.WaitOne(StopPatience))
            {
                shell.Dispose();
                runspace.Dispose();
            }

            // Gives back this acquisition's memory and temporary files before the next one takes its own.
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
    }

    private void Watch(PowerShell shell, IAsyncResult running, string source, Action<string> log)
    {
        var watch = Stopwatch.StartNew();
        for (var isDone = false; !isDone;)
        {
            isDone = running.AsyncWaitHandle.WaitOne(PollMs);
            shell.Streams.Warning.ReadAll().ToList().ForEach(warning => log("Warning: " + warning.Message));
            shell.Streams.Information.ReadAll().ToList().ForEach(message => log(message.ToString()));
            work.Progress($"Analysing {Path.GetFileName(source)}", 0, 1);
            if (!isDone && watch.Elapsed > script.TimeLimit)
            {
                throw new MsiException(
                    "AnalysisTimedOut",
                    ErrorKind.LimitsExceeded,
                    $"The analysis of '{source}' was stopped after {script.TimeLimit:c}. Raise -AnalysisTimeLimit.");
            }
        }
    }

    private MsiException Failure(ErrorRecord error, string source) => error.Exception as MsiException ?? new MsiException(
        "ScriptFailed",
        ErrorKind.InvalidOperation,
        $"The script '{script.Path}' failed on '{source}'"
        + (error.InvocationInfo?.ScriptName == script.Path ? FormattableString.Invariant($" in line {error.InvocationInfo.ScriptLineNumber}") : "")
        + $": {error}",
        error.Exception);
}
