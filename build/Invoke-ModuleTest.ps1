# Runs the Pester tests against out/MsiPS, and leaves their counts in a JSON file. It runs in either edition.
param([string] $ResultPath, [string] $Filter = '')

$ErrorActionPreference = 'Stop'
$root = Split-Path $PSScriptRoot
$counts = @{ Passed = 0; Failed = 0; Skipped = 0 }
$files = Get-ChildItem -LiteralPath "$root/tests/Module" -Filter *.Tests.ps1 -Recurse | Where-Object Name -Like "*$Filter*"
if ($files) {
    $restore = (Get-Content -LiteralPath "$root/artifacts/obj/MsiPS.Tests/project.assets.json" -Raw | ConvertFrom-Json).project
    $version = @($restore.frameworks.PSObject.Properties)[0].Value.downloadDependencies.Where({ $_.name -eq 'Pester' }).version -replace '^\[|,.*'
    Import-Module (Join-Path $restore.restore.packagesPath "pester/$version/tools/Pester.psd1")

    $configuration = New-PesterConfiguration
    $configuration.Run.Path = [string[]] $files.FullName
    $configuration.Run.PassThru = $true
    $ErrorActionPreference = 'Continue'
    $run = Invoke-Pester -Configuration $configuration
    foreach ($test in $run.Skipped) { Write-Host "Skipped $($test.ExpandedPath): $($test.ErrorRecord.Exception.Message)" }
    $counts = @{ Passed = $run.PassedCount; Failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount; Skipped = $run.SkippedCount }
    if (-not $run) { $counts.Failed = 1 }
}

[IO.File]::WriteAllText($ResultPath, ($counts | ConvertTo-Json))
exit 0
