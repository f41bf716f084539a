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

# The pattern is quoted in place, since on Unix PowerShell expands a wildcard in any other argument.
$engineTests = "$root/artifacts/bin/MsiPS.Tests/release/MsiPS.Tests.dll"
$className = $Filter ? $Filter : 'Tests'
dotnet $engineTests -noLogo -result-xml "$results/engine.xml" -class "*$className*"
$engineExitCode = $LASTEXITCODE

$engineResults = [xml] [IO.File]::ReadAllText("$results/engine.xml")
$engine = $engineResults.SelectSingleNode('//assembly') ?? @{}
$enginePassed = [int] $engine.passed
$engineFailed = [int] $engine.failed + [int] $engine.errors

# A crash fails the run although no test has failed.
if ($engineExitCode -ne 0 -and $engineFailed -eq 0) { $engineFailed = 1 }

$moduleArguments = @("$results/module.json")
if ($Filter) { $moduleArguments += $Filter }
Invoke-Script "$PSScriptRoot/Invoke-ModuleTest.ps1" $moduleArguments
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
