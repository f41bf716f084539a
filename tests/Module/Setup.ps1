# Dot-sourced by the BeforeAll of every test file.
$Checkout = Split-Path (Split-Path $PSScriptRoot)
$ModulePath = Join-Path $Checkout 'out/MsiPS'
$ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $ModulePath 'MsiPS.psd1')

# The program and first arguments that start a fresh process of the running PowerShell.
$HostProgram = (Get-Process -Id $PID).Path
$PowerShell = @($HostProgram)
if ((Split-Path $HostProgram -Leaf) -like 'dotnet*') { $PowerShell += Join-Path $PSHOME 'pwsh.dll' }
$PowerShell += '-NoProfile', '-NonInteractive'

function Invoke-PowerShell {
    $ErrorActionPreference = 'Continue'
    $arguments = @($PowerShell | Select-Object -Skip 1) + $args
    & $PowerShell[0] @arguments
}

# Skips the test where something that it needs is absent, except in CI, where it fails.
function Assert-Prerequisite($IsPresent, $What) {
    if ($IsPresent) { return }
    if ($env:CI -eq 'true') { throw "$What is absent, and CI needs it." }
    Set-ItResult -Skipped -Because "$What is absent"
}

function Get-SharedPath($RelativePath) {
    $path = [IO.Path]::GetFullPath((Join-Path $Checkout "../shared/$RelativePath"))
    Assert-Prerequisite (Test-Path -LiteralPath $path) "The reference data ../shared/$RelativePath"
    $path
}

# The ids of the errors that a script block writes or throws.
function Get-ErrorId($Action) {
    $ErrorActionPreference = 'Continue'
    $records = try { & $Action 2>&1 } catch { $_ }
    $records |
        Where-Object { $_ -is [Management.Automation.ErrorRecord] } |
        ForEach-Object { $_.FullyQualifiedErrorId.Split(',')[0] }
}
