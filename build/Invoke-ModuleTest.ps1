# Runs the Pester tests against out/MsiPS, and leaves their counts in a JSON file. It runs in either edition.
param([string] $ResultPath, [string] $Filter = '', [string] $Tag = '')

$ErrorActionPreference = 'Stop'
$root = Split-Path $PSScriptRoot
$counts = @{ Passed = 0; Failed = 0; Skipped = 0 }
$files = Get-ChildItem -LiteralPath "$root/tests/Module" -Filter *.Tests.ps1 -Recurse |
    Where-Object Name -Like "*$Filter*"

if ($files) {
    $pester = & "$PSScriptRoot/Get-PackageFolder.ps1" MsiPS.Tests Pester
    Import-Module (Join-Path $pester 'tools/Pester.psd1')

    $configuration = New-PesterConfiguration
    $configuration.Run.Path = [string[]] $files.FullName
    if ($Tag) { $configuration.Filter.Tag = $Tag }
    $configuration.Run.PassThru = $true
    $ErrorActionPreference = 'Continue'
    $run = Invoke-Pester -Configuration $configuration

    foreach ($test in $run.Skipped) {
        Write-Host "Skipped $($test.ExpandedPath): $($test.ErrorRecord.Exception.Message)"
    }

    $counts.Passed = $run.PassedCount
    $counts.Failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
    $counts.Skipped = $run.SkippedCount
    if (-not $run) { $counts.Failed = 1 }
}

[IO.File]::WriteAllText($ResultPath, ($counts | ConvertTo-Json))
exit 0
