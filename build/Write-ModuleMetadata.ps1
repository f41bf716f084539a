# Generates what the compiled assemblies already know: the manifest's version and cmdlets, the help and the table views.
param([string] $Module, [string] $Documentation)

$ErrorActionPreference = 'Stop'
$model = [Reflection.Assembly]::LoadFrom("$Module/net8.0/MsiPS.Model.dll")
Import-Module "$Module/net8.0/MsiPS.Loader.dll"
$commands = (Import-Module "$Module/net8.0/MsiPS.dll" -PassThru).ExportedCmdlets.Values | Sort-Object Name

$version = $model.GetName().Version.ToString(3)
$cmdletLines = $commands | ForEach-Object { "`n        '$($_.Name)'" } | Join-String
$manifest = [IO.File]::ReadAllText("$Module/MsiPS.psd1")
$manifest = $manifest -replace '(?m)^ *# The build fills in.*\n'
$manifest = $manifest -replace "(?<=ModuleVersion *= ')0\.0\.0", $version
$manifest = $manifest -replace '(?<=CmdletsToExport *= @\()', "$cmdletLines`n    "
[IO.File]::WriteAllText("$Module/MsiPS.psd1", $manifest)

$helpFolder = [IO.Directory]::CreateDirectory("$Module/en-US").FullName
& "$PSScriptRoot/Write-Help.ps1" -Command $commands -Documentation $Documentation -Path "$helpFolder/MsiPS.dll-Help.xml"
& "$PSScriptRoot/Write-TableView.ps1" -Model $model -Path "$Module/MsiPS.Tables.Format.ps1xml"
