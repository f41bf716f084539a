<#
.SYNOPSIS
The standard analysis of one acquisition: matrix peaks, key ions, extended similarity and ion image clustering.
.DESCRIPTION
It writes report.html, CSV tables and PNG images. Where a method cannot apply to the data, the report says why and the rest goes on.
It uses public cmdlets only, so a copy of it is a good start for an analysis of your own.
.PARAMETER Path
The imzML file.
.PARAMETER Destination
The folder for the results.
.PARAMETER Matrix
The MALDI matrix whose peaks are removed: a preset such as DHB, CHCA or Ag, or a formula.
.PARAMETER RegionCount
The number of regions to divide the tissue into.
.PARAMETER RegionPath
A file of your own regions, in place of segmentation.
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
    [ValidateRange(2, 100)] [int] $RegionCount = 4,
    [string] $RegionPath,
    [switch] $Force
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module MsiPS)) {
    $manifest = Join-Path $PSScriptRoot 'MsiPS.psd1'
    Import-Module $(if (Test-Path -LiteralPath $manifest) { $manifest } else { 'MsiPS' })
}

# A method's warnings go into the report, as does its refusal of the data. A full disk or a lack of memory still ends the analysis.
$notices = New-Object Collections.ArrayList
function Invoke-Method([scriptblock] $Method) {
    try {
        & $Method 3>&1 | ForEach-Object { if ($_ -is [Management.Automation.WarningRecord]) { Add-Notice $_ $_.Message } else { $_ } }
    }
    catch [MsiPS.MsiException] {
        if ($_.CategoryInfo.Category -notin 'InvalidArgument', 'InvalidData', 'InvalidOperation', 'ObjectNotFound', 'LimitsExceeded') { throw }
        Add-Notice $_ $_.Exception.Message
    }
}

function Add-Notice([object] $Record, [string] $Message) {
    $null = $notices.Add($Record)
    Write-Warning $Message
}

function Save-Table([string] $Name, [object[]] $Row) {
    $file = "$Destination/$Name.csv"
    if ($Row) { $Row | Export-MsiCsv $file -Force:$Force } elseif ($Force -and (Test-Path -LiteralPath $file)) { Remove-Item -LiteralPath $file }
}

function Save-Image([string] $Folder, [object[]] $Item, [hashtable] $Option = @{}) {
    if ($Item) { Invoke-Method { $Item | Export-IonImage "$Destination/$Folder" -Force:$Force @Option } }
}

function Select-Best([object[]] $KeyIon, [int] $Count) {
    $KeyIon | Where-Object Direction -EQ 'Up' | Group-Object Region | ForEach-Object { $_.Group | Select-Object -First $Count }
}

$clusters = $present = $peaks = $keyIons = $markers = $null
$section = Import-MsiImzml -LiteralPath $Path
if ($RegionPath) { $section = $section | Add-MsiRegion $RegionPath }

# Which peaks are only the matrix? A matrix that is not known ends the analysis, since every later step would be wrong.
$clean = $section
if ($Matrix) {
    $clean = $section | Remove-MatrixPeak -Matrix $Matrix -WarningAction SilentlyContinue
    $clusters = Invoke-Method { $section | Find-MatrixCluster -Matrix $Matrix -All }
    $present = $clusters | Where-Object IsPresent
    $peaks = $section | Get-MatrixPeak -Matrix $Matrix -WarningAction SilentlyContinue
}
else {
    Add-Notice 'Find-MatrixCluster: No matrix was named, so none was removed.' 'No -Matrix was given, so no matrix peaks are removed.'
}

$components = Invoke-Method { @($section; if ($present) { $clean }) | Get-MsiPrincipalComponent }

# Which ions tell the tissue's regions apart?
$tissue = $(if ($RegionPath) { $clean | Select-MsiPixel } else { $clean | Select-MsiPixel -OnTissue }) | ConvertTo-MsiNormalized
$regions = if ($RegionPath) { $tissue } else { Invoke-Method { $tissue | Add-MsiSegmentation -Count $RegionCount -Radius 1 } }
if ($regions) {
    $keyIons = Invoke-Method { $regions | Get-KeyIon }
    $markers = Select-Best (Invoke-Method { $regions | Get-KeyIon -Scope Rest }) 10
    $tissue = $regions
}

# Is the structure real, and which ions share a pattern?
$similarity = Invoke-Method { $tissue | Measure-ExtendedSimilarity }
$groups = Invoke-Method { $tissue | Group-IonImage }

$section | Export-MsiPeakMatrix "$Destination/peaks.npz" -Force:$Force
Save-Table 'ions' ($section | Get-MsiIon)
Save-Table 'matrix-clusters' $present
Save-Table 'matrix-peaks' $peaks
Save-Table 'regions' ($tissue | Get-MsiPixel)
Save-Table 'key-ions' $keyIons
Save-Table 'markers' $markers
Save-Table 'similarity' $similarity
Save-Table 'ion-groups' $groups
Save-Image 'overview' $section @{ Tic = $true }
Save-Image 'overview' $regions @{ Label = 'Region' }
Save-Image 'matrix' ($peaks | Where-Object Status -NE 'NotMatrix' | Select-Object -First 48) @{ ContactSheet = $true }
Save-Image 'key-ions' @(Select-Best $keyIons 6; Select-Best $markers 3)
Save-Image 'ion-groups' $groups
$section, $tissue, $clusters, $components, $keyIons, $markers, $similarity, $groups, $notices | Export-MsiReport "$Destination/report.html" -Force:$Force
