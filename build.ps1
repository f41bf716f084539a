#Requires -Version 7.4
<#
.SYNOPSIS
Builds, demonstrates and tests MsiPS.
.PARAMETER Task
Build leaves the module in out/MsiPS. Test runs the linter, the engine's tests and the module's tests.
.PARAMETER Quick
Builds for PowerShell 7 only, without the analyzers. Test then skips the linter.
.PARAMETER Filter
Runs only the test classes and test files whose names contain this text.
.EXAMPLE
dotnet tool exec PowerShell@7.6.10 --yes -- ./build.ps1 Test
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Test')]
    [string] $Task = 'Build',
    [switch] $Quick,
    [string] $Filter = ''
)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/build/Processes.ps1"

switch ($Task) {
    'Build' { & "$PSScriptRoot/build/Build-Module.ps1" -Quick:$Quick }
    'Test' {
        & "$PSScriptRoot/build/Build-Module.ps1" -Quick:$Quick
        & "$PSScriptRoot/build/Invoke-Test.ps1" -Quick:$Quick -Filter $Filter
        exit $LASTEXITCODE
    }
}
