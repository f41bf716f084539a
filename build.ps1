#Requires -Version 7.4
<#
.SYNOPSIS
Builds, demonstrates, tests, measures and packs MsiPS.
.PARAMETER Task
Build leaves the module in out/MsiPS. Demo runs the standard analysis into out/demo. Test runs the linter, the engine's
tests and the module's tests. On Linux, Wine runs those that matter on Windows in PowerShell for Windows; Test
includes them where Wine is installed. Bench prints the table of docs/performance.md. Pack leaves a zip and a .nupkg
of each module in out/packages.
.PARAMETER Path
For Demo, your own imzML file in place of a phantom.
.PARAMETER Matrix
For Demo, the MALDI matrix: a preset such as DHB, CHCA or Ag, or a formula.
.PARAMETER Quick
Builds for PowerShell 7 only, without the analyzers. Test then skips the linter and Wine.
.PARAMETER Filter
Runs only the tests or benchmarks whose class or file name contains this text. For Bench, All adds the large ones.
.EXAMPLE
dotnet tool exec PowerShell@7.6.10 --yes -- ./build.ps1 Demo
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Demo', 'Test', 'Wine', 'Bench', 'Pack')]
    [string] $Task = 'Build',
    [string] $Path = '',
    [string] $Matrix = '',
    [switch] $Quick,
    [string] $Filter = ''
)

$ErrorActionPreference = 'Stop'
trap {
    [Console]::Error.WriteLine($_.Exception.Message)
    exit 1
}

. "$PSScriptRoot/build/Processes.ps1"

# Tells the benchmarks how to start this same PowerShell, one argument a line.
$env:MSIPS_POWERSHELL = (Get-PowerShellCommand) -join "`n"

& "$PSScriptRoot/build/Build-Module.ps1" -Quick:$Quick
& "$PSScriptRoot/build/Build-NeuralModule.ps1"

switch ($Task) {
    'Demo' {
        $arguments = @()
        if ($Path) { $arguments += '-Path', $Path }
        if ($Matrix) { $arguments += '-Matrix', $Matrix }
        Invoke-Script "$PSScriptRoot/build/Invoke-Demo.ps1" $arguments
    }
    { $_ -in 'Test', 'Wine' } {
        & "$PSScriptRoot/build/Invoke-Test.ps1" -Quick:$Quick -Filter $Filter -OnlyWine:($Task -eq 'Wine')
        exit $LASTEXITCODE
    }
    'Pack' {
        Invoke-Script "$PSScriptRoot/build/New-Package.ps1"
    }
    'Bench' {
        Invoke-Build "$PSScriptRoot/tests/MsiPS.Benchmarks" -Quick:$Quick
        $arguments = @("$PSScriptRoot/artifacts/bin/MsiPS.Benchmarks/release/MsiPS.Benchmarks.dll")
        if ($Filter) { $arguments += $Filter }
        Invoke-Dotnet $arguments
    }
}
