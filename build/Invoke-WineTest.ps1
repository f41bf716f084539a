# Runs the tests that matter on Windows under Wine, and leaves their results in a folder.
# With a filter it runs every test whose class or file has that name, whether or not it is marked for Windows.
param([string] $ResultFolder, [string] $Filter = '')

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Processes.ps1"
. "$PSScriptRoot/Wine.ps1"
Initialize-Wine

$results = ConvertTo-WinePath $ResultFolder
$engineChoice = $Filter ? ('-class', "*$Filter*") : ('-trait', 'System=Windows')
$engineTests = Join-Path (Split-Path $PSScriptRoot) 'artifacts/bin/MsiPS.Tests/release/MsiPS.Tests.exe'
$engineOptions = '-noLogo', '-noColor', '-parallelMode', 'none', '-result-xml', "$results\wine-engine.xml"

# Under Wine 8 the runner hangs once a test has skipped, so no test with the trait may skip on Windows.
Invoke-Wine $engineTests ($engineOptions + $engineChoice) -LimitSeconds 300

$moduleChoice = $Filter ? ('-Filter', $Filter) : ('-Tag', 'Windows')
Invoke-WineScript "$PSScriptRoot/Invoke-ModuleTest.ps1" (@("$results\wine-module.json") + $moduleChoice)
