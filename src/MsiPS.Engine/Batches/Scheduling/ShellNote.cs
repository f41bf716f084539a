namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>
/// Lets a scheduler's shell leave word in the log and the summary, where PowerShell could not start or was killed. The
/// next run writes the summary afresh.
/// </summary>
internal static class ShellNote
{
    private const string Header = "Dataset,Status,Output,Source,Seconds,ErrorId,Message,Quality,Warnings";

    /// <summary>One line for sh. It needs the destination in $folder, and a text without quotes in $cause.</summary>
    public static readonly string Commands = string.Join(
        "; ",
        "mkdir -p \"$folder\"",
        "cd \"$folder\" || exit",
        "echo \"$(date -u +%Y-%m-%dT%H:%M:%S.000Z) batch: Failed. $cause [RunDied]\" >> batch.log",
        $"test -s summary.csv || echo {Header} > summary.csv",
        $"echo \"{BatchFolder.NameOfWholeBatch},Failed,,,,RunDied,\\\"$cause\\\",Fail,\" >> summary.csv");
}
