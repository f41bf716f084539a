# Reads the counts that the test runners leave. A run that left none has crashed, and counts as one failure.

function New-TestCount([int] $Passed, [int] $Failed, [int] $Skipped) {
    [pscustomobject] @{ Passed = $Passed; Failed = $Failed; Skipped = $Skipped }
}

function New-CrashCount([string] $Path) {
    Write-Host "The tests that write $(Split-Path $Path -Leaf) did not finish."
    New-TestCount -Failed 1
}

function Read-EngineResult([string] $Path) {
    $text = (Test-Path -LiteralPath $Path) ? [IO.File]::ReadAllText($Path) : ''
    if (-not $text) { return New-CrashCount $Path }

    $run = ([xml] $text).SelectSingleNode('//assembly') ?? @{}
    New-TestCount $run.passed ([int] $run.failed + [int] $run.errors) $run.skipped
}

function Read-ModuleResult([string] $Path) {
    if (-not (Test-Path -LiteralPath $Path)) { return New-CrashCount $Path }

    $run = Get-Content -LiteralPath $Path | ConvertFrom-Json
    New-TestCount $run.Passed $run.Failed $run.Skipped
}
