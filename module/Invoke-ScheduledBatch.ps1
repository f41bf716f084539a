<#
.SYNOPSIS
Runs Invoke-MsiBatch for a scheduler, and tells the outcome by its exit code.
.DESCRIPTION
It loads the MsiPS that it lies in, so it needs no profile, no module path and no working directory. Give it full paths.
The parameters are those of Invoke-MsiBatch.

Exit codes:
  0  Nothing failed. Acquisitions that are not ready are no failure.
  1  The batch could not run: a wrong parameter, a missing folder, or a destination that cannot be written.
     The cause is on standard error, and in the destination's batch.log and summary.csv.
  2  At least one acquisition failed, and the others were done. See summary.csv and batch.log in the destination.
.EXAMPLE
powershell -NoProfile -ExecutionPolicy Bypass -File C:\MsiPS\Invoke-ScheduledBatch.ps1 -Path D:\In -Destination D:\Out

In a scheduled task, also put -NonInteractive before -File. Add -Matrix DHB, say, to remove the matrix's peaks.
#>
# Any argument binds here and is checked later, since a failure to bind could leave no word in the log.
[CmdletBinding()]
param(
    [string] $Path,
    [string] $Destination,
    [string] $Matrix,
    [string] $RegionCount,
    [string] $ScriptPath,
    [string] $MinimumAge,
    [string] $AnalysisTimeLimit,
    [string] $Acquisition,
    [string] $ThrottleLimit,
    [switch] $LowPriority,
    [switch] $Force,
    [string] $SampleSheet,
    [Parameter(ValueFromRemainingArguments)] [string[]] $Unknown
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

# Nobody reads a task's standard error, so the cause goes where the morning's results are looked for.
function Write-Failure([Management.Automation.ErrorRecord] $Failure) {
    $folder = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Destination)
    $source = if ($Acquisition) { $Acquisition } else { $Path }
    if (Get-Module MsiPS) {
        [MsiPS.Commands.ScheduledRun]::NoteFailure($folder, $source, $Failure)
        return
    }

    # Without the module, a row is appended. The next run that starts writes the summary afresh.
    $message = "The batch could not run. $($Failure.Exception.Message)" -replace '\s+', ' '
    $time = [DateTime]::UtcNow.ToString('yyyy-MM-ddTHH:mm:ss.fffZ', [cultureinfo]::InvariantCulture)
    $null = [IO.Directory]::CreateDirectory($folder)
    [IO.File]::AppendAllText("$folder/batch.log", "$time batch: Failed. $message [BatchNotRun]`n")

    $header = "Dataset,Status,Output,Source,Seconds,ErrorId,Message,Quality,Warnings`n"
    $row = '(batch),Failed,,"{0}",,BatchNotRun,"{1}",Fail,' -f ($source, $message -replace '"', '""')
    if (-not [IO.File]::Exists("$folder/summary.csv")) { $row = $header + $row }
    [IO.File]::AppendAllText("$folder/summary.csv", "$row`n")
}

try {
    Import-Module (Join-Path $PSScriptRoot 'MsiPS.psd1')

    # A mandatory parameter would prompt, and a prompt hangs a task.
    if (-not $Path -or -not $Destination) { throw 'Give -Path and -Destination.' }
    if ($Unknown) { throw "These arguments are unknown: $Unknown" }

    $exitCode = 0
    Invoke-MsiBatch @PSBoundParameters -ErrorAction SilentlyContinue | ForEach-Object {
        if ($_.Status -eq 'Failed') { $exitCode = 2 }
        "$($_.Source): $($_.Status). $($_.Message)".TrimEnd()
    }
    exit $exitCode
}
catch {
    [Console]::Error.WriteLine($_.Exception.Message)
    if ($Destination) {
        try { Write-Failure $_ } catch { [Console]::Error.WriteLine('Nor could this be noted in the destination.') }
    }

    exit 1
}
