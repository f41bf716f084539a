<#
.SYNOPSIS
The standard analysis of one acquisition: quality, compound names, matrix peaks, key ions, similarity and ion groups.
.DESCRIPTION
It writes report.html, CSV tables and PNG images. Where a method cannot apply to the data, the report says why and the
rest goes on. It uses public cmdlets only, so a copy of it is a good start for an analysis of your own.
.PARAMETER Path
Raw spectra in any format that Import-MsiAcquisition reads, an .npz, or a peak table: .xlsx, or .csv, .tsv or .txt,
perhaps .gz.
.PARAMETER Destination
The folder for the results.
.PARAMETER Matrix
The MALDI matrix whose peaks measure the mass error and are removed: a preset such as DHB, CHCA or Ag, a formula,
or Auto for the preset that the data support. Without it, the likely matrix is named, and nothing is removed.
.PARAMETER RegionCount
The number of regions to divide the tissue into. By default they are the data's own, such as the areas of a .mis file,
if there are two or more, and otherwise as many as are distinct.
.PARAMETER RegionPath
A file of your own regions, in place of segmentation.
.PARAMETER Calibrant
The MALDI matrix on whose clusters the m/z are recalibrated: a preset or a formula.
.PARAMETER SpectrumType
Centroid or Profile, for raw spectra whose file does not say so, or says it wrongly.
.PARAMETER Polarity
Positive or Negative, for a peak table, and for raw spectra whose file does not say so or holds both.
.PARAMETER CompoundPath
A list of your own to name the ions from, in place of the built-in lipids and metabolites: a table, .xlsx or SDF.
.PARAMETER Force
Replaces the files of an earlier run.
.EXAMPLE
./Invoke-StandardAnalysis.ps1 -Path brain.imzML -Destination results -Matrix DHB
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $Destination,
    [string] $Matrix,
    [ValidateRange(2, 100)] [int] $RegionCount,
    [string] $RegionPath,
    [string] $Calibrant,
    [ValidateSet('Centroid', 'Profile')] [string] $SpectrumType,
    [ValidateSet('Positive', 'Negative')] [string] $Polarity,
    [string] $CompoundPath,
    [switch] $Force
)

$ErrorActionPreference = 'Stop'

# A copy of this script that lies outside the module's folder uses the installed module.
if (-not (Get-Module MsiPS)) {
    $manifest = Join-Path $PSScriptRoot 'MsiPS.psd1'
    if (Test-Path -LiteralPath $manifest) { Import-Module $manifest } else { Import-Module MsiPS }
}

# How many rows and pictures are kept. Larger numbers only give more to look through.
$markersPerRegion = 10
$keyIonImagesPerRegion = 6
$markerImagesPerRegion = 3
$matrixImageCount = 48
$namedImageCount = 48

# Windows allows 260 characters for a path, so a picture's file takes only the start of a long data set's name.
$longestImageName = 32

# The warnings and refusals that the report lists.
$notices = New-Object Collections.ArrayList

function Add-Notice([object] $Record, [string] $Message) {
    $null = $notices.Add($Record)
    Write-Warning $Message
}

# Runs one method and gives its results. Its warnings become notices, as does its refusal of the data.
# Any other error, such as a full disk or a lack of memory, ends the analysis.
function Invoke-Method([scriptblock] $Method) {
    $refusals = 'InvalidArgument', 'InvalidData', 'InvalidOperation', 'ObjectNotFound', 'LimitsExceeded'
    try {
        & $Method 3>&1 | ForEach-Object {
            if ($_ -is [Management.Automation.WarningRecord]) { Add-Notice $_ $_.Message } else { $_ }
        }
    }
    catch [MsiPS.MsiException] {
        if ($_.CategoryInfo.Category -notin $refusals) { throw }
        Add-Notice $_ $_.Exception.Message
    }
}

function Import-Section {
    $options = @{ LiteralPath = $Path }
    if ($Path -like '*.npz') { return Import-MsiPeakMatrix @options | ConvertTo-Calibrated }

    if ($Polarity) { $options.Polarity = $Polarity }
    if ($Path -match '\.(csv|tsv|txt|gz|xlsx)$') { return Import-MsiCsv @options | ConvertTo-Calibrated }

    if ($SpectrumType) { $options.SpectrumType = $SpectrumType }
    if ($Calibrant) { $options.Calibrant = $Calibrant }
    Import-MsiAcquisition @options
}

filter ConvertTo-Calibrated {
    if ($Calibrant) { $_ | ConvertTo-MsiCalibrated -Calibrant $Calibrant } else { $_ }
}

function Save-Table([string] $Name, [object[]] $Row) {
    $file = "$Destination/$Name.csv"
    if ($Row) {
        $Row | Export-MsiCsv $file -Force:$Force
    }
    elseif ($Force -and (Test-Path -LiteralPath $file)) {
        # An earlier run's table would pass for a result of this one.
        Remove-Item -LiteralPath $file
    }
}

function Save-Image([string] $Folder, [object[]] $Item, [hashtable] $Option = @{}) {
    if (-not $Item) { return }
    $baseName = $section.Name -replace "^(.{$longestImageName}).+", '$1'
    Invoke-Method { $Item | Export-IonImage "$Destination/$Folder" -BaseName $baseName -Force:$Force @Option }
}

# The first ions that are raised in each region. Get-KeyIon gives the best first.
function Select-BestPerRegion([object[]] $KeyIon, [int] $Count) {
    $KeyIon |
        Where-Object Direction -EQ 'Up' |
        Group-Object Region |
        ForEach-Object { $_.Group | Select-Object -First $Count }
}

# A list that is not there ends the analysis now, and not after a long import.
$listOptions = @{ Database = 'Lipids', 'Metabolites' }
if ($CompoundPath) { $listOptions = @{ Path = (Get-Item -LiteralPath $CompoundPath -Force).FullName } }
if ($Matrix) { $listOptions.Matrix = $Matrix }

$section = Import-Section
if ($RegionPath) { $section = $section | Add-MsiRegion $RegionPath }
$cameWithRegions = $section.Labels.ContainsKey('Region') -and $section.Labels['Region'].Values.Count -ge 2
$hasOwnRegions = $RegionPath -or ($cameWithRegions -and -not $RegionCount)

# What are the ions? The names go on before anything is removed, and so reach every later result.
# A matrix that came with names keeps them, unless there is a list.
$annotations = $null
if ($CompoundPath -or -not $section.IonLabels.ContainsKey('Compound')) {
    $annotations = Invoke-Method { $section | Get-MsiAnnotation @listOptions }
}

if ($annotations -and -not $annotations[0].IsAxisConfirmed) {
    $annotations = $null
    $reason = 'No names were kept, since their error rate would not hold. Get-MsiAnnotation lists the candidates.'
    Add-Notice "Get-MsiAnnotation: $reason" $reason
}

if ($annotations) { $section = $section | Add-MsiAnnotation @listOptions -WarningAction SilentlyContinue }

# Which peaks are only the matrix? A matrix that is not known ends the analysis, since every later step would be wrong.
$withoutMatrix = $section
$clusters = $presentClusters = $matrixPeaks = $null
if ($Matrix) {
    $withoutMatrix = $section | Remove-MatrixPeak -Matrix $Matrix -WarningAction SilentlyContinue
    $clusters = Invoke-Method { $section | Find-MatrixCluster -Matrix $Matrix -All }
    $presentClusters = $clusters | Where-Object IsPresent
    $matrixPeaks = $section | Get-MatrixPeak -Matrix $Matrix -WarningAction SilentlyContinue
    $reason = ($clusters | Select-Object -First 1).MatrixReason
    if ($reason) { $null = $notices.Add("Find-MatrixCluster: $reason") }
}
else {
    $likely = $section | Find-MatrixCluster -Matrix Auto -WarningAction SilentlyContinue | Select-Object -First 1
    $hint = 'The data support no matrix preset.'
    if ($likely) { $hint = "$($likely.MatrixReason) Give -Matrix $($likely.Matrix) or Auto to remove its peaks." }
    $forReport = "Find-MatrixCluster: No matrix was named, so none was removed. $hint"
    Add-Notice $forReport "No -Matrix was given, so no matrix peaks are removed. $hint"
}

# How did the acquisition go? A batch takes its verdict from these rows, and from the warnings.
# The report shows every check, so a fault needs no notice of its own.
$isMatrixKnown = $Matrix -and ($Matrix -ne 'Auto' -or $clusters)
$qualityOptions = if ($isMatrixKnown) { @{ Matrix = $Matrix } } else { @{} }
$quality = Invoke-Method { $section | Measure-MsiQuality @qualityOptions }
foreach ($fault in $quality | Where-Object Status -NE 'Pass') {
    Write-Warning $fault.Message
}

# What varies most, before and after the matrix is removed?
$stages = @($section)
if ($presentClusters) { $stages += $withoutMatrix }
$components = Invoke-Method { $stages | Get-MsiPrincipalComponent }

# Where is the tissue, and what are its regions? $regions stays empty if the tissue cannot be segmented.
if ($hasOwnRegions) {
    $tissue = $withoutMatrix | Select-MsiPixel | ConvertTo-MsiNormalized
    $regions = $tissue
}
else {
    $slideOptions = if ($presentClusters) { @{ Matrix = $presentClusters[0].Matrix } } else { @{} }
    $tissue = $withoutMatrix | Select-MsiPixel -OnTissue @slideOptions | ConvertTo-MsiNormalized
    $countOption = if ($RegionCount) { @{ Count = $RegionCount } } else { @{ AutoCount = $true } }

    # Any regions that came with the data are meant to be replaced here.
    $regions = Invoke-Method {
        $tissue | Add-MsiSegmentation @countOption -AutoRadius 3>&1 | Where-Object { $_ -notmatch '\[LabelReplaced\]$' }
    }
}

# Which ions tell the regions apart? Between regions that are not distinct, key ions would only repeat the cut.
$keyIons = $markers = $null
if ($regions) { $tissue = $regions }
if ($notices -match '\[RegionsNotDistinct\]$') {
    $reason = 'No key ions were sought, since the tissue has no distinct regions. Give your own as -RegionPath.'
    Add-Notice "Get-KeyIon: $reason" $reason
}
elseif ($regions) {
    $keyIons = Invoke-Method { $regions | Get-KeyIon }
    $againstRest = Invoke-Method { $regions | Get-KeyIon -Scope Rest }
    $markers = Select-BestPerRegion $againstRest $markersPerRegion
}

# Is the structure real, and which ions share a pattern?
$similarity = Invoke-Method { $tissue | Measure-ExtendedSimilarity }
$ionGroups = Invoke-Method { $tissue | Group-IonImage }

$ions = $section | Get-MsiIon
$section | Export-MsiPeakMatrix "$Destination/peaks.npz" -Force:$Force
Save-Table 'quality' $quality
Save-Table 'ions' $ions
Save-Table 'annotations' $annotations
Save-Table 'matrix-clusters' $presentClusters
Save-Table 'matrix-peaks' $matrixPeaks
Save-Table 'regions' ($tissue | Get-MsiPixel)
Save-Table 'key-ions' $keyIons
Save-Table 'markers' $markers
Save-Table 'similarity' $similarity
Save-Table 'ion-groups' $ionGroups

$matrixPeaksToDraw = $matrixPeaks | Where-Object Status -NE 'NotMatrix' | Select-Object -First $matrixImageCount
$namedToDraw = $ions | Where-Object Compound | Sort-Object Mean -Descending | Select-Object -First $namedImageCount
$keyIonsToDraw = @(
    Select-BestPerRegion $keyIons $keyIonImagesPerRegion
    Select-BestPerRegion $markers $markerImagesPerRegion
)
Save-Image 'overview' $section @{ Tic = $true }
Save-Image 'overview' $regions @{ Label = 'Region' }
Save-Image 'matrix' $matrixPeaksToDraw @{ ContactSheet = $true }
Save-Image 'names' $namedToDraw @{ ContactSheet = $true }
Save-Image 'key-ions' $keyIonsToDraw
Save-Image 'ion-groups' $ionGroups

$results = $quality, $annotations, $tissue, $clusters, $components, $keyIons, $markers, $similarity, $ionGroups
$section, $results, $notices | Export-MsiReport "$Destination/report.html" -Force:$Force
