using System.ComponentModel;
using System.Diagnostics;

namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>Runs a scheduler's own program, without a shell.</summary>
internal static class ExternalProgram
{
    private const int PollMs = 200;

    /// <summary>Its output. A program that is missing or fails is an error that quotes it.</summary>
    /// <param name="work">Ctrl+C ends the program.</param>
    /// <param name="remedy">What to do when it fails.</param>
    /// <param name="program">Found on PATH.</param>
    /// <param name="arguments">Each arrives as it is.</param>
    public static string Run(Work work, string remedy, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, new BatchCommandLine(program, arguments).WindowsArguments)
        {
            UseShellExecute = false,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            while (!process.WaitForExit(PollMs))
            {
                if (work.Cancellation.IsCancellationRequested)
                {
                    process.Kill();
                    work.Cancellation.ThrowIfCancellationRequested();
                }
            }

            return process.ExitCode == 0
                ? output.Result
                : throw new MsiException(
                    "SchedulerRefused", ErrorKind.InvalidOperation, $"{program} failed: {errors.Result.Trim().TrimEnd('.')}. {remedy}");
        }
        catch (Win32Exception cause)
        {
            throw new MsiException(
                "SchedulerNotFound", ErrorKind.NotInstalled, $"The program {program} is not on this computer's PATH. {remedy}", cause);
        }
    }
}
