# Compiles the module and lays it out in out/MsiPS.
param([switch] $Quick)

$root = Split-Path $PSScriptRoot
$module = Join-Path $root 'out/MsiPS'
$project = "$root/src/MsiPS/MsiPS.csproj"
$binaries = "$root/artifacts/bin/MsiPS"

# PowerShell loads these itself. All others go into Dependencies, which only the module's loader searches.
$publicAssemblies = 'MsiPS.dll', 'MsiPS.Loader.dll', 'MsiPS.Model.dll'

if ($Quick) {
    $frameworks = @('net8.0')
    Invoke-Build $project -Quick -Option '--framework', 'net8.0'
}
else {
    $frameworks = 'net8.0', 'net472'
    Invoke-Build $project
}

if (Test-Path -LiteralPath $module) { Remove-Item -LiteralPath $module -Recurse -Force }
$null = [IO.Directory]::CreateDirectory("$root/out")
Copy-Item -LiteralPath "$root/module" -Destination $module -Recurse
Copy-Item -LiteralPath "$root/LICENSE", "$root/THIRD-PARTY-NOTICES.md" -Destination $module

foreach ($framework in $frameworks) {
    $dependencies = [IO.Directory]::CreateDirectory("$module/$framework/Dependencies").FullName
    foreach ($file in Get-ChildItem -LiteralPath "$binaries/release_$framework" -Filter *.dll) {
        $destination = $file.Name -in $publicAssemblies ? "$module/$framework" : $dependencies
        Copy-Item -LiteralPath $file.FullName -Destination $destination
    }
}

Invoke-Script "$PSScriptRoot/Write-ModuleMetadata.ps1" $module, "$binaries/release_net8.0/MsiPS.xml"
Write-Host "Built $module"
