using System.ComponentModel;
using System.Diagnostics;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>Runs a scheduler's own program, without a shell.</summary>
internal static class ExternalProgram
{
    /// <summary>How long Ctrl+C may go unnoticed.</summary>
    private const int PollMs = 200;

    /// <summary>Its output. A program that is missing or fails is an error that quotes it.</summary>
    /// <param name="work">Ctrl+C ends the program.</param>
    /// <param name="remedy">What to do when it fails.</param>
    /// <param name="program">Found on PATH.</param>
    /// <param name="arguments">Each arrives as it is.</param>
    public static string Run(Work work, string remedy, string program, params string[] arguments)
    {
        using var process = Start(new BatchCommandLine(program, arguments), remedy);

        // Both are read while it runs, since a full pipe would block it.
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        while (!process.WaitForExit(PollMs))
        {
            if (work.Cancellation.IsCancellationRequested)
            {
                process.Kill();
                work.Cancellation.ThrowIfCancellationRequested();
            }
        }

        if (process.ExitCode != 0)
        {
            var reason = errors.Result.Trim().TrimEnd('.');
            throw new MsiException(
                "SchedulerRefused", ErrorKind.InvalidOperation, $"{program} failed: {reason}. {remedy}");
        }

        return output.Result;
    }

    private static Process Start(BatchCommandLine command, string remedy)
    {
        var start = new ProcessStartInfo(command.Program, command.WindowsArguments)
        {
            UseShellExecute = false,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception cause)
        {
            throw new MsiException(
                "SchedulerNotFound",
                ErrorKind.NotInstalled,
                $"The program {command.Program} is not on this computer's PATH. {remedy}",
                cause);
        }
    }
}
