# Finds the spatial patterns of a section, draws them, and checks them against the isotope peaks.
New-MsiPhantom kidney.imzML
$kidney = Import-MsiImzml kidney.imzML

# The number of groups is chosen from the data.
$groups = $kidney | Group-IonImage
$groups | Format-Table
$groups | Export-IonImage patterns
$groups.Group | Export-MsiCsv members.csv

# Which representation keeps isotopes together best? Only clusterings with the same count can be compared.
$lipids = $kidney | Select-MsiIon -MzRange 700..850
$representations = 'Regular', 'Smoothed'
try {
    $lipids | Get-IonImageEmbedding -Mz 798.541 | Format-Table
    $representations += 'Neural'
}
catch {
    # The neural representation needs the companion module MsiPS.Neural.
    Write-Warning $_
}

$clusterings = foreach ($representation in $representations) {
    $lipids | Group-IonImage -Representation $representation -Count 6
}
$clusterings | Measure-RelativeIsotopeRatio | Format-Table

# What is distributed like one lipid?
$kidney | Find-SimilarIonImage -Mz 798.541 -First 5 | Format-Table
