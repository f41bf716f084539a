# Compiles the module and lays it out in out/MsiPS.
param([switch] $Quick)

$root = Split-Path $PSScriptRoot
$module = Join-Path $root 'out/MsiPS'
$frameworks = if ($Quick) { @('net8.0') } else { @('net8.0', 'net472') }
Invoke-Build "$root/src/MsiPS/MsiPS.csproj" -Quick:$Quick -Option @(if ($Quick) { '--framework', 'net8.0' })

if (Test-Path -LiteralPath $module) { Remove-Item -LiteralPath $module -Recurse -Force }
$null = [IO.Directory]::CreateDirectory("$root/out")
Copy-Item -LiteralPath "$root/module" -Destination $module -Recurse
Copy-Item -LiteralPath "$root/LICENSE", "$root/THIRD-PARTY-NOTICES.md" -Destination $module

foreach ($framework in $frameworks) {
    $dependencies = [IO.Directory]::CreateDirectory("$module/$framework/Dependencies").FullName
    foreach ($file in Get-ChildItem -LiteralPath "$root/artifacts/bin/MsiPS/release_$framework" -Filter *.dll) {
        $isPublic = $file.Name -in 'MsiPS.dll', 'MsiPS.Loader.dll', 'MsiPS.Model.dll'
        Copy-Item -LiteralPath $file.FullName -Destination ($isPublic ? "$module/$framework" : $dependencies)
    }
}

Invoke-Script "$PSScriptRoot/Write-ModuleMetadata.ps1" $module, "$root/artifacts/bin/MsiPS/release_net8.0/MsiPS.xml"
Write-Host "Built $module"
