using System.Collections;
using System.Diagnostics;
using System.Management.Automation.Runspaces;
using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Verdicts;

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
    /// Whatever the script imports and measures is collected, so that any script's result can be judged.
    /// </summary>
    private const string Wrapper = """
        param($Manifest, $Script, $Parameters, $Threads, $MsiMemoryLimit, $MsiSeen)
        $ErrorActionPreference = 'Stop'
        $ProgressPreference = 'SilentlyContinue'
        Import-Module $Manifest
        if ($Threads) {
            foreach ($name in (Get-Module MsiPS).ExportedCmdlets.Keys) {
                $PSDefaultParameterValues["${name}:ThrottleLimit"] = $Threads
            }
        }
        $global:MsiSeen = $MsiSeen
        foreach ($name in 'Import-Msi*', 'Measure-MsiQuality') {
            $PSDefaultParameterValues["${name}:OutVariable"] = '+global:MsiSeen'
        }
        Set-Location -LiteralPath $Parameters.Destination
        $null = & $Script @Parameters
        if (-not $? -and $LASTEXITCODE) { throw "It ended with exit code $LASTEXITCODE." }
        """;

    public Verdict Run(BatchInput acquisition, AnalysisOptions options, string folder, Action<string> log)
    {
        try
        {
            return AnalyseAndJudge(acquisition, options, folder, log);
        }
        finally
        {
            // Gives back this acquisition's memory and temporary files before the next one takes its own.
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
    }

    /// <summary>A method of its own, so that no local variable keeps a matrix alive afterwards.</summary>
    private Verdict AnalyseAndJudge(BatchInput acquisition, AnalysisOptions options, string folder, Action<string> log)
    {
        var parameters = script.Parameters(acquisition.Source, options, folder);
        var output = Analyse(acquisition.Source, parameters, log);
        var limits = new Work(null, work.Cancellation)
        {
            ThreadLimit = threadLimit ?? work.ThreadLimit,
            MemoryLimit = memoryLimit,
        };
        return new Judge(options, limits).OfAnalysis(acquisition, output);
    }

    private AnalysisOutput Analyse(string source, Dictionary<string, object> parameters, Action<string> log)
    {
        var seen = new ArrayList();
        var warnings = new List<string>();
        var runspace = RunspaceFactory.CreateRunspace(InitialSessionState.CreateDefault2());
        var shell = PowerShell.Create();
        IAsyncResult? running = null;
        try
        {
            runspace.Open();
            shell.Runspace = runspace;
            object?[] arguments = [Installation.Manifest, script.Path, parameters, threadLimit, memoryLimit, seen];
            shell.AddScript(Wrapper).AddParameters(arguments);

            running = shell.BeginInvoke();
            Watch(shell, running, source, () => PassOnMessages(shell, warnings, log));
            shell.EndInvoke(running);
            if (shell.Streams.Error.FirstOrDefault() is { } error)
            {
                throw Failure(error, source);
            }

            var objects = seen.Cast<object?>().Select(item => item is PSObject wrapped ? wrapped.BaseObject : item);
            return new AnalysisOutput
            {
                Imported = [.. objects.OfType<PeakMatrix>()],
                Checks = [.. objects.OfType<QualityCheck>()],
                Warnings = warnings,
            };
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
        }
    }

    private static bool TryStop(PowerShell shell) => shell.BeginStop(null, null).AsyncWaitHandle.WaitOne(StopTimeout);

    private static void PassOnMessages(PowerShell shell, List<string> warnings, Action<string> log)
    {
        foreach (var warning in shell.Streams.Warning.ReadAll())
        {
            warnings.Add(warning.Message);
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
    private void Watch(PowerShell shell, IAsyncResult running, string source, Action passOnMessages)
    {
        var watch = Stopwatch.StartNew();
        while (true)
        {
            var isDone = running.AsyncWaitHandle.WaitOne(PollMs);
            passOnMessages();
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
