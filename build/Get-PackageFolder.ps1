# The folder into which NuGet has restored a PackageDownload item of a project. It runs in either edition.
param([string] $Project, [string] $Package)

$assets = Join-Path (Split-Path $PSScriptRoot) "artifacts/obj/$Project/project.assets.json"
$restored = (Get-Content -LiteralPath $assets -Raw | ConvertFrom-Json).project
$firstFramework = @($restored.frameworks.PSObject.Properties)[0].Value
$download = $firstFramework.downloadDependencies | Where-Object name -EQ $Package

# NuGet writes the one allowed version as a range, such as [5.9.1, 5.9.1].
$version = $download.version -replace '^\[|,.*'
Join-Path $restored.restore.packagesPath "$($Package.ToLowerInvariant())/$version"
