<#
.SYNOPSIS
The standard analysis of one acquisition: matrix peaks, regions and key ions, as CSV tables and PNG images.
.DESCRIPTION
It uses public cmdlets only, so a copy of it is a good start for an analysis of your own.
A method that cannot apply to the data gives a warning, and the rest goes on.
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
    Import-Module $(if (Test-Path -LiteralPath $manifest) { [WildcardPattern]::Escape($manifest) } else { 'MsiPS' })
}

# Data that do not suit a method are a warning. A full disk or a lack of memory still ends the analysis.
function Invoke-Method([scriptblock] $Method) {
    try { & $Method }
    catch [MsiPS.MsiException] {
        if ($_.CategoryInfo.Category -notin 'InvalidArgument', 'InvalidData', 'InvalidOperation', 'ObjectNotFound', 'LimitsExceeded') { throw }
        Write-Warning $_.Exception.Message
    }
}

function Save-Table([string] $Name, [object[]] $Row) {
    if ($Row) { $Row | Export-MsiCsv "$Destination/$Name.csv" -Force:$Force }
}

function Save-Image([string] $Folder, [object[]] $Item, [hashtable] $Option = @{}) {
    if ($Item) { Invoke-Method { $Item | Export-IonImage "$Destination/$Folder" -Force:$Force @Option } }
}

$section = Import-MsiImzml -LiteralPath $Path
$section | Export-MsiPeakMatrix "$Destination/peaks.npz" -Force:$Force
Save-Table 'ions' ($section | Get-MsiIon)
Save-Image 'overview' $section @{ Tic = $true }

# Which peaks are only the matrix?
$clean = $section
if ($Matrix) {
    $clusters = $section | Find-MatrixCluster -Matrix $Matrix -All
    $present = @($clusters | Where-Object IsPresent)
    Save-Table 'matrix-clusters' $present
    Save-Table 'matrix-peaks' ($section | Get-MatrixPeak -Matrix $Matrix)
    Save-Image 'matrix' ($present | Select-Object -First 12) @{ ContactSheet = $true }
    $clean = $section | Remove-MatrixPeak -Matrix $Matrix
}

# Which ions tell the regions apart?
$tissue = $clean | ConvertTo-MsiNormalized
$regions = if ($RegionPath) { $tissue | Add-MsiRegion $RegionPath } else { Invoke-Method { $tissue | Add-MsiSegmentation -Count $RegionCount } }
if ($regions) {
    $keyIons = Invoke-Method { $regions | Get-KeyIon }
    Save-Table 'regions' ($regions | Get-MsiPixel)
    Save-Table 'key-ions' $keyIons
    Save-Image 'overview' $regions @{ Label = 'Region' }
    Save-Image 'key-ions' ($keyIons | Where-Object Direction -EQ 'Up' | Select-Object -First 40)
}
