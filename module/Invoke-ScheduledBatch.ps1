<#
.SYNOPSIS
Runs Invoke-MsiBatch for a scheduler, and tells the outcome by its exit code.
.DESCRIPTION
It loads the MsiPS that it lies in, so it needs no profile, no module path and no working directory. Give it full paths.
The parameters are those of Invoke-MsiBatch.

Exit codes:
  0  Nothing failed. Acquisitions that are not ready are no failure.
  1  The batch could not run: a wrong parameter, a missing folder, or a destination that cannot be written.
  2  At least one acquisition failed, and the others were done. See summary.csv and batch.log in the destination.
.EXAMPLE
powershell -NoProfile -ExecutionPolicy Bypass -File C:\MsiPS\Invoke-ScheduledBatch.ps1 -Path D:\In -Destination D:\Out

In a scheduled task, also put -NonInteractive before -File. Add -Matrix DHB, say, to remove the matrix's peaks.
#>
[CmdletBinding()]
param(
    [string] $Path,
    [string] $Destination,
    [string] $Matrix,
    [int] $RegionCount,
    [string] $ScriptPath,
    [string] $MinimumAge,
    [string] $AnalysisTimeLimit,
    [string] $Acquisition,
    [int] $ThrottleLimit,
    [switch] $LowPriority,
    [switch] $Force
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
try {
    # A mandatory parameter would prompt, and a prompt hangs a task.
    if (-not $Path -or -not $Destination) { throw 'Give -Path and -Destination.' }
    Import-Module (Join-Path $PSScriptRoot 'MsiPS.psd1')

    $exitCode = 0
    Invoke-MsiBatch @PSBoundParameters -ErrorAction SilentlyContinue | ForEach-Object {
        if ($_.Status -eq 'Failed') { $exitCode = 2 }
        "$($_.Source): $($_.Status). $($_.Message)".TrimEnd()
    }
    exit $exitCode
}
catch {
    [Console]::Error.WriteLine($_.Exception.Message)
    exit 1
}
