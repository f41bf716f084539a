# Packs each module in out/ as a zip, to unpack onto the module path, and as a .nupkg, for Install-PSResource from a folder.
param([string] $Destination = (Join-Path (Split-Path $PSScriptRoot) 'out/packages'), [string] $Name = 'MsiPS*')

$ErrorActionPreference = 'Stop'
$largestMainBytes = 15e6
$null = [IO.Directory]::CreateDirectory($Destination)

foreach ($module in Get-ChildItem -LiteralPath (Join-Path (Split-Path $PSScriptRoot) 'out') -Directory -Filter $Name) {
    $version = [regex]::Match([IO.File]::ReadAllText("$module/$($module.Name).psd1"), "(?<=ModuleVersion\s*=\s*')[\d.]+").Value
    $zip, $package = 'zip', 'nupkg' | ForEach-Object { Join-Path $Destination "$($module.Name).$version.$_" }
    [IO.File]::Delete($zip)
    [IO.File]::Delete($package)
    [IO.Compression.ZipFile]::CreateFromDirectory($module.FullName, $zip, 'Optimal', $true)
    Compress-PSResource -Path $module.FullName -DestinationPath $Destination

    foreach ($file in Get-Item -LiteralPath $zip, $package) {
        Write-Host ('{0} ({1:N1} MB)' -f $file.FullName, ($file.Length / 1e6))
        if ($module.Name -eq 'MsiPS' -and $file.Length -gt $largestMainBytes) { throw "$($file.Name) is over $($largestMainBytes / 1e6) MB." }
    }
}
