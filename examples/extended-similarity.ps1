# Finds out which principal components mark real structure, and gets a measured spectrum for each of their ends.
New-MsiPhantom kidney.imzML
$tissue = Import-MsiImzml kidney.imzML | Add-MsiRegion kidney.regions.csv | Select-MsiPixel -Region OffTissue -Exclude

# The E-index suggests an intensity threshold and a group size.
$best = $tissue | Measure-EIndex -Percent (2..10) -ComponentCount 3 | Where-Object IsBest
$best | Format-Table
$setting = @{ IntensityThreshold = $best.IntensityThreshold; Percent = $best.Percent; ComponentCount = 3 }

# A component whose Low and High are both more alike than its Mid has a V shape.
$groups = $tissue | Measure-ExtendedSimilarity @setting
$groups | Format-Table
$groups | Export-IonImage groups -Outline
$groups | Export-MsiCsv similarity.csv

# The medoids, from the raw spectra, with the loadings that they bear out. Many tie, so one of each group is shown.
$medoids = $tissue |
    Get-MedoidSpectrum @setting -SpectrumPath kidney.imzML -BinWidth 20ppm |
    Where-Object Group -NE Mid
$medoids | Sort-Object Component, Group -Unique | Format-Table Component, Group, X, Y, TieCount, SupportedMz
