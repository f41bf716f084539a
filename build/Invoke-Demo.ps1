# Runs the standard analysis into out/demo: on a phantom, or on the user's own file.
param([string] $Path, [string] $Matrix)

$ErrorActionPreference = 'Stop'
$out = Join-Path (Split-Path $PSScriptRoot) 'out'
$demo = Join-Path $out 'demo'
Import-Module "$out/MsiPS"

try {
    if (-not $Path) {
        if (-not $Matrix) { $Matrix = 'DHB' }
        $phantom = New-MsiPhantom "$out/phantom/kidney.imzML" -Matrix $Matrix -Width 120 -Force -PassThru
        $Path = $phantom.FullName
    }

    $fullPath = (Resolve-Path -LiteralPath $Path -ErrorAction Ignore).ProviderPath
    $insideDemo = [WildcardPattern]::Escape($demo) + '[\/]*'
    if ($fullPath -like $insideDemo) { throw "'$Path' lies in '$demo', which Demo replaces. Move it elsewhere." }

    # Built aside, so that a failed run keeps the last results, and a new one does not mix with them.
    $staged = Join-Path $out 'demo.partial'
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
foreach ($item in Get-ChildItem -LiteralPath $demo) {
    $suffix = $item.PSIsContainer ? '/' : ''
    Write-Host "  $($item.Name)$suffix"
}
