using System.Diagnostics;
using System.Management.Automation.Runspaces;

namespace MsiPS.Commands;

/// <summary>
/// Runs the analysis script in a fresh runspace for each acquisition, so that none sees or keeps what another left.
/// </summary>
internal sealed class AnalysisRunner(AnalysisScript script, int? threadLimit, long memoryLimit, Work work)
{
    /// <summary>How long a message, Ctrl+C or the time limit may go unnoticed.</summary>
    private const int PollMs = 100;

    /// <summary>
    /// A script stuck outside PowerShell's reach cannot be stopped, and is left behind after this long.
    /// </summary>
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Any error fails the analysis, as does an exit code other than 0. Relative paths lie in the result folder.
    /// </summary>
    private const string Wrapper = """
        param($Manifest, $Script, $Parameters, $Threads, $MsiMemoryLimit)
        $ErrorActionPreference = 'Stop'
        $ProgressPreference = 'SilentlyContinue'
        Import-Module $Manifest
        if ($Threads) {
            foreach ($name in (Get-Module MsiPS).ExportedCmdlets.Keys) {
                $PSDefaultParameterValues["${name}:ThrottleLimit"] = $Threads
            }
        }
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
            var parameters = script.Parameters(source, folder);
            object?[] arguments = [Installation.Manifest, script.Path, parameters, threadLimit, memoryLimit];
            shell.AddScript(Wrapper).AddParameters(arguments);

            running = shell.BeginInvoke();
            Watch(shell, running, source, log);
            shell.EndInvoke(running);
            if (shell.Streams.Error.FirstOrDefault() is { } error)
            {
                throw Failure(error, source);
            }
        }
        catch (RuntimeException cause) when (!IsCancellation(cause))
        {
            throw Failure(cause.ErrorRecord, source);
        }
        finally
        {
            var isRunning = running is { IsCompleted: false };
            if (!isRunning || TryStop(shell))
            {
                shell.Dispose();
                runspace.Dispose();
            }

            // Gives back this acquisition's memory and temporary files before the next one takes its own.
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
    }

    private static bool TryStop(PowerShell shell) => shell.BeginStop(null, null).AsyncWaitHandle.WaitOne(StopTimeout);

    private static void LogMessages(PowerShell shell, Action<string> log)
    {
        foreach (var warning in shell.Streams.Warning.ReadAll())
        {
            log("Warning: " + warning.Message);
        }

        foreach (var message in shell.Streams.Information.ReadAll())
        {
            log(message.ToString());
        }
    }

    private bool IsCancellation(RuntimeException cause) =>
        cause is PipelineStoppedException && work.Cancellation.IsCancellationRequested;

    /// <summary>Passes the script's messages on until it ends, is cancelled or runs out of time.</summary>
    private void Watch(PowerShell shell, IAsyncResult running, string source, Action<string> log)
    {
        var watch = Stopwatch.StartNew();
        while (true)
        {
            var isDone = running.AsyncWaitHandle.WaitOne(PollMs);
            LogMessages(shell, log);
            work.Progress($"Analysing {Path.GetFileName(source)}", 0, 1);
            if (isDone)
            {
                return;
            }

            if (watch.Elapsed > script.TimeLimit)
            {
                throw new MsiException(
                    "AnalysisTimedOut",
                    ErrorKind.LimitsExceeded,
                    $"The analysis of '{source}' was stopped after {script.TimeLimit:c}. Raise -AnalysisTimeLimit.");
            }
        }
    }

    private MsiException Failure(ErrorRecord error, string source)
    {
        if (error.Exception is MsiException ours)
        {
            return ours;
        }

        var place = error.InvocationInfo?.ScriptName == script.Path
            ? FormattableString.Invariant($" in line {error.InvocationInfo.ScriptLineNumber}")
            : "";
        return new MsiException(
            "ScriptFailed",
            ErrorKind.InvalidOperation,
            $"The script '{script.Path}' failed on '{source}'{place}: {error}",
            error.Exception);
    }
}
