# Lays out the companion module in out/MsiPS.Neural from the packages that the engine's build has restored. It copies only what changed.
$root = Split-Path $PSScriptRoot
$module = Join-Path $root 'out/MsiPS.Neural'
$restored = (Get-Content -LiteralPath "$root/artifacts/obj/MsiPS.Engine/project.assets.json" -Raw | ConvertFrom-Json -AsHashtable).project

function Get-PackageFolder([string] $Name) {
    $version = @($restored.frameworks.Values)[0].downloadDependencies.Where({ $_.name -eq $Name }).version -replace '^\[|,.*'
    Join-Path $restored.restore.packagesPath $Name.ToLowerInvariant() $version
}

$runtime = Get-PackageFolder Microsoft.ML.OnnxRuntime
$network = Get-PackageFolder Microsoft.ML.DnnImageFeaturizer.ResNet18
$sourcesByFolder = @{
    '.'                    = "$root/LICENSE", "$root/module-neural/THIRD-PARTY-NOTICES.md"
    'models'               = "$network/tools/DnnImageModels/ResNet18Onnx/ResNet18.onnx"
    'runtimes/win-x64'     = "$runtime/runtimes/win-x64/native/onnxruntime.dll"
    'runtimes/linux-x64'   = "$runtime/runtimes/linux-x64/native/libonnxruntime.so"
    'runtimes/osx-arm64'   = "$runtime/runtimes/osx-arm64/native/libonnxruntime.dylib"
    'licenses/OnnxRuntime' = "$runtime/LICENSE", "$runtime/ThirdPartyNotices.txt", "$runtime/Privacy.md"
    'licenses/ResNet18'    = "$network/LICENSE", "$network/THIRD-PARTY-NOTICES.TXT"
}

foreach ($folder in $sourcesByFolder.Keys) {
    $destination = [IO.Directory]::CreateDirectory((Join-Path $module $folder)).FullName
    foreach ($source in Get-Item -LiteralPath $sourcesByFolder[$folder]) {
        $copy = [IO.FileInfo] (Join-Path $destination $source.Name)
        if (-not $copy.Exists -or $copy.Length -ne $source.Length -or $copy.LastWriteTimeUtc -ne $source.LastWriteTimeUtc) {
            # A session that has the old library loaded keeps its file if that is deleted, and would crash if it were overwritten.
            $copy.Delete()
            $source.CopyTo($copy.FullName).LastWriteTimeUtc = $source.LastWriteTimeUtc
        }
    }
}

$version = [Reflection.AssemblyName]::GetAssemblyName("$root/out/MsiPS/net8.0/MsiPS.Model.dll").Version.ToString(3)
$manifest = [IO.File]::ReadAllText("$root/module-neural/MsiPS.Neural.psd1")
[IO.File]::WriteAllText("$module/MsiPS.Neural.psd1", ($manifest -replace '(?m)^ *# The build fills in.*\n' -replace '0\.0\.0', $version))
Write-Host "Built $module"
