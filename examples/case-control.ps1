# Compares three treated animals with three controls, and writes tables and pictures to ./case-control.
$ErrorActionPreference = 'Stop'

# Simulated sections stand in for your own files. The treatment changes six compounds threefold.
$samples = foreach ($animal in 1..6) {
    $condition = if ($animal -le 3) { 'Control' } else { 'Treated' }
    $foldChange = if ($condition -eq 'Treated') { 3 } else { 1 }
    New-MsiPhantom "sections/mouse$animal.imzML" -Seed $animal -FoldChange $foldChange -Width 40 -Height 30 -Force
    [pscustomobject] @{ Sample = "mouse$animal"; Condition = $condition }
}
$samples | Export-Csv samples.csv -NoTypeInformation

Set-Content compounds.csv @(
    'Name,Formula'
    'PC 32:0,C40H80NO8P'
    'PC 34:1,C42H82NO8P'
    'PC 36:1,C44H86NO8P'
    'SM 34:1,C39H79N2O6P'
)

# One mass scale and one list of ions, each measured in every section.
$study = Import-MsiStudy sections/*.imzML -SampleSheet samples.csv
$tissue = $study |
    Select-MsiPixel -OnTissue |
    Remove-MatrixPeak -Matrix DHB |
    ConvertTo-MsiNormalized Median |
    Add-MsiSegmentation -Count 4

# The ions that the treatment changes, at a false discovery rate of 5%, and the compounds that they may be.
$changes = $tissue | Get-KeyIon -By Condition -Region Treated -Versus Control -MaximumQValue 0.05
$changes | Find-MsiCompound compounds.csv | Export-MsiCsv case-control/compounds.csv -Force

$changes | Export-MsiCsv case-control/changes.csv -Force
$changes | Select-Object -First 5 | Export-IonImage -Path case-control -Force
$changes | Select-Object -First 4 | Export-MsiPlot case-control/animals.svg -Kind Dot -Force
$tissue | Export-IonImage -Path case-control -Label Region -Force
$changes | Format-Table

# The ions that differ between regions in the animals. An empty q-value would pass -lt, so it is excluded first.
$tissue | Get-KeyIon -Scope Pair -All | Where-Object { $null -ne $_.SampleQValue -and $_.SampleQValue -lt 0.05 } |
    Export-MsiCsv case-control/regions.csv -Force

# Each region's area in each sample. PixelSize is in micrometres.
$pixelAreaMm2 = [math]::Pow($tissue.PixelSize / 1000, 2)
$areas = foreach ($region in $tissue | Get-MsiPixel | Group-Object Sample, Region) {
    $pixel = $region.Group[0]
    [pscustomobject] @{
        Sample    = $pixel.Sample
        Condition = $pixel.Condition
        Region    = $pixel.Region
        AreaMm2   = [math]::Round($region.Count * $pixelAreaMm2, 4)
    }
}
$areas = $areas | Sort-Object Sample, Region
$areas | Export-Csv case-control/areas.csv -NoTypeInformation
$areas | Format-Table
