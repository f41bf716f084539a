# Runs the linter, the engine's tests and the module's tests, and closes with their joint count.
param([switch] $Quick, [string] $Filter)

$root = Split-Path $PSScriptRoot
$results = Join-Path $root 'artifacts/test-results'
if (Test-Path -LiteralPath $results) { Remove-Item -LiteralPath $results -Recurse }
$null = [IO.Directory]::CreateDirectory($results)

if ($Quick) {
    Invoke-Build "$root/tests/MsiPS.Tests" -Quick
}
else {
    Invoke-Build "$root/MsiPS.sln"
    & "$PSScriptRoot/Invoke-Lint.ps1"
}

# The two suites run side by side, since the module's tests leave a core idle for most of their time.
$className = $Filter ? $Filter : 'Tests'
$engineArguments = [string[]] @(
    "$root/artifacts/bin/MsiPS.Tests/release/MsiPS.Tests.dll"
    '-noLogo', '-result-xml', "$results/engine.xml", '-class', "*$className*"
)
$engineRun = [Diagnostics.Process]::Start('dotnet', $engineArguments)
try {
    $moduleArguments = @("$results/module.json")
    if ($Filter) { $moduleArguments += $Filter }
    Invoke-Script "$PSScriptRoot/Invoke-ModuleTest.ps1" $moduleArguments
    $engineRun.WaitForExit()
}
finally {
    if (-not $engineRun.HasExited) { $engineRun.Kill($true) }
}

$engineResults = [xml] [IO.File]::ReadAllText("$results/engine.xml")
$engine = $engineResults.SelectSingleNode('//assembly') ?? @{}
$enginePassed = [int] $engine.passed
$engineFailed = [int] $engine.failed + [int] $engine.errors

# A crash fails the run although no test has failed.
if ($engineRun.ExitCode -ne 0 -and $engineFailed -eq 0) { $engineFailed = 1 }

$module = Get-Content -LiteralPath "$results/module.json" | ConvertFrom-Json

$passed = $enginePassed + $module.Passed
$failed = $engineFailed + $module.Failed
$skipped = [int] $engine.skipped + $module.Skipped
$summary = "$passed passed, $failed failed"
if ($skipped) { $summary += ", $skipped skipped" }
Write-Host $summary

if ($failed -gt 0 -or $passed -eq 0) { exit 1 }

# Only a filter may leave one of the two suites with nothing to run.
$isSuiteEmpty = $enginePassed -eq 0 -or $module.Passed -eq 0
if ($isSuiteEmpty -and -not $Filter) { exit 1 }
exit 0
