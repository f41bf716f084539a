# Runs the standard analysis into out/demo: on a phantom, or on the user's own file.
param([string] $Path, [string] $Matrix)

$ErrorActionPreference = 'Stop'
$out = Join-Path (Split-Path $PSScriptRoot) 'out'
Import-Module "$out/MsiPS"
try {
    if (-not $Path) {
        $Matrix = $Matrix ? $Matrix : 'DHB'
        $Path = (New-MsiPhantom "$out/phantom/kidney.imzML" -Matrix $Matrix -Width 120 -Force -PassThru).FullName
    }

    # Built aside, so that a failed run keeps the last results, and a new one does not mix with them.
    $staged = Join-Path $out 'demo.partial'
    $demo = Join-Path $out 'demo'
    if ((Resolve-Path -LiteralPath $Path -ErrorAction Ignore).ProviderPath -like "$([WildcardPattern]::Escape($demo))[\/]*") {
        throw "'$Path' lies in '$demo', which Demo replaces. Move it elsewhere."
    }

    if (Test-Path -LiteralPath $staged) { Remove-Item -LiteralPath $staged -Recurse -Force }
    & "$out/MsiPS/Invoke-StandardAnalysis.ps1" -Path $Path -Destination $staged -Matrix $Matrix
    if (Test-Path -LiteralPath $demo) { Remove-Item -LiteralPath $demo -Recurse -Force }
    [IO.Directory]::Move($staged, $demo)
}
catch {
    [Console]::Error.WriteLine($_.Exception.Message)
    exit 1
}

Write-Host "The results are in ${demo}:"
Get-ChildItem -LiteralPath $demo | ForEach-Object { Write-Host ('  ' + $_.Name + ($_.PSIsContainer ? '/' : '')) }
