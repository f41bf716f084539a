# Starts the programs that the build needs, and stops the build when one fails.

function Invoke-Dotnet([string[]] $Argument) {
    & dotnet @Argument
    if ($LASTEXITCODE) { throw "dotnet $Argument failed with exit code $LASTEXITCODE." }
}

function Invoke-Build([string] $Project, [switch] $Quick, [string[]] $Option = @()) {
    if ($Quick) { $Option += '-p:RunAnalyzers=false' }
    Invoke-Dotnet (@('build', $Project, '--configuration', 'Release', '--verbosity', 'quiet', '--nologo', '--tl:off') + $Option)
}

# The command that starts this same PowerShell, which as a .NET tool runs inside the dotnet host.
function Get-PowerShellCommand {
    $program = [Environment]::ProcessPath
    if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') { $program, (Join-Path $PSHOME 'pwsh.dll') } else { , @($program) }
}

# A process keeps an assembly once it has loaded it, so whatever imports the module runs in a process of its own.
function Invoke-Script([string] $Path, [string[]] $Argument = @()) {
    $program, $first = Get-PowerShellCommand
    $all = @($first | Where-Object { $_ }) + @('-NoProfile', '-NonInteractive', '-File', $Path) + $Argument
    & $program @all
    if ($LASTEXITCODE) { throw "$(Split-Path $Path -Leaf) failed with exit code $LASTEXITCODE." }
}
