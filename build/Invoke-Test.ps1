# Runs the linter and the tests: of the engine, of the module, and of both under Wine. It closes with their joint count.
param([switch] $Quick, [string] $Filter, [switch] $OnlyWine)

. "$PSScriptRoot/TestResults.ps1"
. "$PSScriptRoot/Wine.ps1"

$root = Split-Path $PSScriptRoot
$results = Join-Path $root 'artifacts/test-results'
if (Test-Path -LiteralPath $results) { Remove-Item -LiteralPath $results -Recurse }
$null = [IO.Directory]::CreateDirectory($results)

$wantsWine = $OnlyWine -or ($IsLinux -and -not $Quick -and -not $Filter)
$usesWine = $wantsWine -and (Find-Wine)
if ($wantsWine -and -not $usesWine) {
    $reason = 'Wine is absent. On Debian, install the packages wine and wine64.'
    if ($OnlyWine -or $env:CI -eq 'true') { throw $reason }
    Write-Host "Skipped the tests of Windows: $reason"
}

if ($Quick -or $OnlyWine) {
    Invoke-Build "$root/tests/MsiPS.Tests" -Quick:$Quick
}
else {
    Invoke-Build "$root/MsiPS.sln"
    & "$PSScriptRoot/Invoke-Lint.ps1"
}

# The module's tests run one after another, and take the longest. The core that they leave idle goes to the engine's
# tests, and then to Wine.
$filterArguments = $Filter ? @($Filter) : @()
$runs = @()
try {
    if (-not $OnlyWine) {
        $engineArguments = @(
            "$root/artifacts/bin/MsiPS.Tests/release/MsiPS.Tests.dll"
            '-noLogo', '-result-xml', "$results/engine.xml", '-class', "*$($Filter ? $Filter : 'Tests')*"
        )
        if (-not $IsWindows) { $engineArguments += '-trait-', 'Only=Windows' }
        $engineRun = [Diagnostics.Process]::Start('dotnet', [string[]] $engineArguments)
        $runs += $engineRun
        $engineRun.PriorityClass = 'BelowNormal'
        $runs += Start-Script "$PSScriptRoot/Invoke-ModuleTest.ps1" (@("$results/module.json") + $filterArguments)
        $engineRun | Wait-Process
    }

    if ($usesWine) { $runs += Start-Script "$PSScriptRoot/Invoke-WineTest.ps1" (@($results) + $filterArguments) }
    $runs | Wait-Process
}
finally {
    $runs | Where-Object { -not $_.HasExited } | ForEach-Object { $_.Kill($true) }
}

$suites = @()
if (-not $OnlyWine) {
    $engine = Read-EngineResult "$results/engine.xml"

    # A crash fails the run although no test has failed.
    if ($engineRun.ExitCode -ne 0 -and $engine.Failed -eq 0) { $engine.Failed = 1 }
    $suites += $engine, (Read-ModuleResult "$results/module.json")
}

if ($usesWine) {
    $suites += (Read-EngineResult "$results/wine-engine.xml"), (Read-ModuleResult "$results/wine-module.json")
}

$passed, $failed, $skipped = ($suites | Measure-Object Passed, Failed, Skipped -Sum).Sum
$summary = "$passed passed, $failed failed"
if ($skipped) { $summary += ", $skipped skipped" }
Write-Host $summary

if ($failed -gt 0 -or $passed -eq 0) { exit 1 }

# Only a filter may leave a suite with nothing to run.
if (0 -in $suites.Passed -and -not $Filter) { exit 1 }
exit 0
