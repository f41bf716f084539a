using MsiPS.Engine.Batches.Scheduling;

namespace MsiPS.Tests.Batches;

public class CommandLineTests
{
    private static readonly string[] Awkward =
        ["a b", "[1]", "it's", "say \"x\"", "$HOME", "`id`", "Öl & Fett", @"D:\data dir\", "\\\"", "50%", ";", ""];

    [Fact]
    public void Every_argument_arrives_as_it_is_from_a_process_start_and_from_a_shell()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs printf and sh.");
        var command = new BatchCommandLine("printf", ["%s\\n", .. Awkward]);
        var expected = string.Concat(Awkward.Select(argument => argument + "\n"));
        Assert.Equal(expected, ExternalProgram.Run(new Work(), "", "printf", [.. command.Arguments]));
        Assert.Equal(expected, ExternalProgram.Run(new Work(), "", "sh", "-c", command.ShellText));
    }

    [Fact]
    public void A_trailing_backslash_does_not_swallow_its_closing_quote()
    {
        var command = new BatchCommandLine("x", ["-Path", @"D:\my data\", "-Force"]);
        Assert.Equal("-Path \"D:\\my data\\\\\" -Force", command.WindowsArguments);
    }

    /// <summary>By the rules under "Command lines" in systemd.service(5).</summary>
    [Theory]
    [InlineData(@"C:\Program Files\WindowsApps\Microsoft.PowerShell_7.4.3.0_x64__8wekyb3d8bbwe\pwsh.exe", false)]
    [InlineData(@"C:\Users\me\AppData\Local\Microsoft\WindowsApps\Microsoft.PowerShell_8wekyb3d8bbwe\pwsh.exe", true)]
    [InlineData(@"C:\Program Files\PowerShell\7\pwsh.exe", true)]
    public void A_task_never_names_a_PowerShell_whose_path_changes_with_its_version(string program, bool lasts)
    {
        var work = new Work();
        Assert.Equal(lasts, StorePowerShell.Avoid(program, work) == program);
        Assert.Equal(lasts ? [] : ["PowerShellFromStore"], work.Warnings.Select(warning => warning.Id));
    }

    [Fact]
    public void Systemd_expands_nothing()
    {
        var command = new BatchCommandLine("/bin/pwsh", ["$HOME", "50%", "a \"b\" \\", ";"]);
        Assert.Equal("""/bin/pwsh "$$HOME" "50%%" "a \"b\" \\" ";" """.TrimEnd(), command.SystemdText);
    }

    [Fact]
    public void A_missing_or_failing_program_is_explained()
    {
        Expect.Error(
            "SchedulerNotFound",
            () => ExternalProgram.Run(new Work(), "Install it.", "no-such-program-here"),
            "Install it.");
        Expect.Error(
            "SchedulerRefused",
            () => ExternalProgram.Run(new Work(), "Try again.", "dotnet", "no-such-file.dll"),
            "Try again.");
    }
}
