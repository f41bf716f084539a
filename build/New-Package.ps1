# Packs each module in out/ twice: as a zip, to unpack onto the module path, and as a .nupkg, for Install-PSResource
# from a folder.
param(
    [string] $Destination = (Join-Path (Split-Path $PSScriptRoot) 'out/packages'),
    [string] $Name = 'MsiPS*'
)

$ErrorActionPreference = 'Stop'
$out = Join-Path (Split-Path $PSScriptRoot) 'out'

# Keeps the main module a small download. Anything larger belongs in a companion module, such as MsiPS.Neural.
$largestMainMegabytes = 15

$null = [IO.Directory]::CreateDirectory($Destination)
foreach ($module in Get-ChildItem -LiteralPath $out -Directory -Filter $Name) {
    $manifest = [IO.File]::ReadAllText("$module/$($module.Name).psd1")
    $version = [regex]::Match($manifest, "(?<=ModuleVersion\s*=\s*')[\d.]+").Value
    $zip = Join-Path $Destination "$($module.Name).$version.zip"
    $package = Join-Path $Destination "$($module.Name).$version.nupkg"

    [IO.File]::Delete($zip)
    [IO.File]::Delete($package)
    [IO.Compression.ZipFile]::CreateFromDirectory($module.FullName, $zip, 'Optimal', $true)
    Compress-PSResource -Path $module.FullName -DestinationPath $Destination

    foreach ($file in Get-Item -LiteralPath $zip, $package) {
        $megabytes = $file.Length / 1e6
        Write-Host ('{0} ({1:N1} MB)' -f $file.FullName, $megabytes)
        if ($module.Name -eq 'MsiPS' -and $megabytes -gt $largestMainMegabytes) {
            throw "$($file.Name) is over $largestMainMegabytes MB."
        }
    }
}
