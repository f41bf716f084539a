# Starts the programs that the build needs, and stops the build when one fails.

function Invoke-Dotnet([string[]] $Argument) {
    & dotnet @Argument
    if ($LASTEXITCODE) { throw "dotnet $Argument failed with exit code $LASTEXITCODE." }
}

function Invoke-Build([string] $Project, [switch] $Quick, [string[]] $Option = @()) {
    $arguments = @('build', $Project, '--configuration', 'Release', '--verbosity', 'quiet', '--nologo', '--tl:off')
    $arguments += $Option
    if ($Quick) { $arguments += '-p:RunAnalyzers=false' }
    Invoke-Dotnet $arguments
}

# The command that starts this same PowerShell, which as a .NET tool runs inside the dotnet host.
function Get-PowerShellCommand {
    $program = [Environment]::ProcessPath
    $program
    if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' }
}

# A process keeps an assembly once it has loaded it, so whatever imports the module runs in a process of its own.
function Get-ScriptCommand([string] $Path, [string[]] $Argument) {
    @(Get-PowerShellCommand) + @('-NoProfile', '-NonInteractive', '-File', $Path) + $Argument
}

function Start-Script([string] $Path, [string[]] $Argument = @()) {
    $program, $arguments = Get-ScriptCommand $Path $Argument
    [Diagnostics.Process]::Start($program, [string[]] $arguments)
}

function Invoke-Script([string] $Path, [string[]] $Argument = @()) {
    $program, $arguments = Get-ScriptCommand $Path $Argument
    & $program @arguments
    if ($LASTEXITCODE) { throw "$(Split-Path $Path -Leaf) failed with exit code $LASTEXITCODE." }
}
