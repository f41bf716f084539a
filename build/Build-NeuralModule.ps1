# Lays out the companion module in out/MsiPS.Neural from the packages that the engine's build has restored.
$root = Split-Path $PSScriptRoot
$module = Join-Path $root 'out/MsiPS.Neural'

function Copy-ChangedFile([IO.FileInfo] $Source, [string] $Folder) {
    $copy = [IO.FileInfo] (Join-Path $Folder $Source.Name)
    $hasSameSize = $copy.Exists -and $copy.Length -eq $Source.Length
    if ($hasSameSize -and $copy.LastWriteTimeUtc -eq $Source.LastWriteTimeUtc) { return }

    # A session that has the old library loaded keeps its file if that is deleted, but crashes if it is overwritten.
    $copy.Delete()
    $copy = $Source.CopyTo($copy.FullName)
    $copy.LastWriteTimeUtc = $Source.LastWriteTimeUtc
}

$runtime = & "$PSScriptRoot/Get-PackageFolder.ps1" MsiPS.Engine Microsoft.ML.OnnxRuntime
$network = & "$PSScriptRoot/Get-PackageFolder.ps1" MsiPS.Engine Microsoft.ML.DnnImageFeaturizer.ResNet18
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
        Copy-ChangedFile $source $destination
    }
}

$version = [Reflection.AssemblyName]::GetAssemblyName("$root/out/MsiPS/net8.0/MsiPS.Model.dll").Version.ToString(3)
$manifest = [IO.File]::ReadAllText("$root/module-neural/MsiPS.Neural.psd1")
$manifest = $manifest -replace '(?m)^ *# The build fills in.*\n'
$manifest = $manifest -replace '0\.0\.0', $version
[IO.File]::WriteAllText("$module/MsiPS.Neural.psd1", $manifest)
Write-Host "Built $module"
