# Finds the ions that tell one section's regions apart, and writes tables and pictures to ./key-ions.
$ErrorActionPreference = 'Stop'

# A simulated kidney stands in for your own file.
New-MsiPhantom kidney.imzML -Force

$tissue = Import-MsiImzml kidney.imzML |
    Select-MsiPixel -OnTissue |
    Remove-MatrixPeak -Matrix DHB |
    ConvertTo-MsiNormalized |
    Add-MsiSegmentation -Count 4 -Radius 1
$tissue | Export-IonImage -Path key-ions -Label Region -Force

# The calls between each two regions, and those that hold against all others, by falling contrast.
$keyIons = $tissue | Get-KeyIon
$keyIons | Export-MsiCsv key-ions/calls.csv -Force
$keyIons | Where-Object Direction -eq Up | Select-Object -First 10 | Export-IonImage -Path key-ions -Force

# Regions that were drawn, and not computed from the ions, also get a q-value that allows for the image's smoothness.
# An empty q-value would pass -lt, so it is excluded first.
$lesion = Import-MsiImzml kidney.imzML |
    Add-MsiRegion kidney.regions.csv |
    Select-MsiPixel OffTissue -Exclude |
    ConvertTo-MsiNormalized |
    Get-KeyIon Lesion Cortex |
    Where-Object { $null -ne $_.SpatialQValue -and $_.SpatialQValue -lt 0.05 }
$lesion | Export-MsiCsv key-ions/lesion.csv -Force
$lesion | Export-MsiPlot key-ions/lesion.svg -Kind Volcano, Roc -Force

# Each region's three best markers.
$tissue | Get-KeyIon -Scope Rest | Group-Object Region | ForEach-Object { $_.Group | Select-Object -First 3 }
