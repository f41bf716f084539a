# Packs each module in out/ as a zip, to unpack onto the module path, and as a .nupkg, for Install-PSResource from a folder.
$ErrorActionPreference = 'Stop'
$out = Join-Path (Split-Path $PSScriptRoot) 'out'
$packages = Join-Path $out 'packages'
$largestMainBytes = 15e6
if (Test-Path -LiteralPath $packages) { Remove-Item -LiteralPath $packages -Recurse }
$null = [IO.Directory]::CreateDirectory($packages)

foreach ($module in Get-ChildItem -LiteralPath $out -Directory -Filter 'MsiPS*') {
    $version = (Test-ModuleManifest ([WildcardPattern]::Escape("$module/$($module.Name).psd1"))).Version
    [IO.Compression.ZipFile]::CreateFromDirectory($module.FullName, "$packages/$($module.Name).$version.zip", 'Optimal', $true)
    Compress-PSResource -Path $module.FullName -DestinationPath $packages -SkipModuleManifestValidate
}

foreach ($package in Get-ChildItem -LiteralPath $packages) {
    Write-Host ('{0} ({1:N1} MB)' -f $package.FullName, ($package.Length / 1e6))
    if ($package.Name -match '^MsiPS\.\d' -and $package.Length -gt $largestMainBytes) { throw "$($package.Name) is over $($largestMainBytes / 1e6) MB." }
}
