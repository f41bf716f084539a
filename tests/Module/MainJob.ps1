# The main job on the bacterial colonies, for tests that run it in another PowerShell.
# Its last line says what came out.
param($Module, $Data, $Destination)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
Import-Module $Module
$colonies = Import-MsiImzml "$Data/vibrio.imzML" | Add-MsiRegion "$Data/regions.csv"
$clean = $colonies | Remove-MatrixPeak -Matrix CHCA
$keyIons = $clean | ConvertTo-MsiNormalized | Get-KeyIon
$keyIons | Export-MsiCsv "$Destination/key-ions.csv"
$images = $keyIons | Select-Object -First 3 | Export-IonImage $Destination -PassThru
$clean, $keyIons | Export-MsiReport "$Destination/report.html"

function Test-Dimer($Matrix) { [bool] ($Matrix.Mz | Where-Object { [Math]::Abs($_ - 379.093) -lt 0.003 }) }

$hasKeyIons = [bool] (Import-Csv "$Destination/key-ions.csv")
$hasImages = [bool] $images
"dimer before: $(Test-Dimer $colonies), after: $(Test-Dimer $clean); key ions: $hasKeyIons; images: $hasImages"
