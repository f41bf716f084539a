# Runs the linter, the engine's tests and the module's tests, and closes with their joint count.
param([switch] $Quick, [string] $Filter)

$root = Split-Path $PSScriptRoot
$results = Join-Path $root 'artifacts/test-results'
if (Test-Path -LiteralPath $results) { Remove-Item -LiteralPath $results -Recurse }
$null = [IO.Directory]::CreateDirectory($results)

Invoke-Build ($Quick ? "$root/tests/MsiPS.Tests" : "$root/MsiPS.sln") -Quick:$Quick
if (-not $Quick) { & "$PSScriptRoot/Invoke-Lint.ps1" }

# Quoted in place, since on Unix PowerShell expands a wildcard in any other argument.
dotnet "$root/artifacts/bin/MsiPS.Tests/release/MsiPS.Tests.dll" -noLogo -result-xml "$results/engine.xml" -class "*$($Filter ? $Filter : 'Tests')*"
$engineExitCode = $LASTEXITCODE
$engine = ([xml] [IO.File]::ReadAllText("$results/engine.xml")).SelectSingleNode('//assembly') ?? @{}

Invoke-Script "$PSScriptRoot/Invoke-ModuleTest.ps1" (@("$results/module.json") + @($Filter | Where-Object { $_ }))
$module = Get-Content -LiteralPath "$results/module.json" | ConvertFrom-Json

$passed = [int] $engine.passed + $module.Passed
$failed = [Math]::Max([int] $engine.failed + [int] $engine.errors, [int] ($engineExitCode -ne 0)) + $module.Failed
$skipped = [int] $engine.skipped + $module.Skipped
Write-Host ("$passed passed, $failed failed" + ($skipped ? ", $skipped skipped" : ''))
exit [int] ($failed -gt 0 -or $passed -eq 0 -or (-not $Filter -and 0 -in $module.Passed, [int] $engine.passed))
