# What a matrix knows of its past must outlast a file, and must not depend on how a command was typed.
BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $TestDrive

    function Get-MergeWarning($First, $Second) {
        $merge = @{ SampleName = 'first', 'second'; WarningVariable = 'warnings'; WarningAction = 'SilentlyContinue' }
        $null = $First, $Second | Merge-MsiPeakMatrix @merge
        @($warnings) -replace '.*\[(\w+)\]$', '$1' | Where-Object { $_ }
    }

    function Copy-ThroughFile($Matrix, $Format, $ImportOption = @{}) {
        $path = "$([guid]::NewGuid()).$Format"
        if ($Format -eq 'npz') {
            $Matrix | Export-MsiPeakMatrix $path
            return Import-MsiPeakMatrix $path
        }

        $Matrix | Export-MsiImzml $path
        Import-MsiImzml $path @ImportOption -WarningAction SilentlyContinue
    }

    $null = New-MsiPhantom section.imzML -Width 16 -Height 12
    $whole = Import-MsiImzml section.imzML -MinimumFrequency 0 -WarningAction SilentlyContinue
    $lacking = $whole | Select-MsiIon -Mz 798.541 -Exclude
}

AfterAll { Pop-Location }

Describe 'An ion that was removed' {
    It 'is known to be missing after <Format> <ImportOption.Keys>' -ForEach @(
        @{ Format = 'imzML'; ImportOption = @{} }
        @{ Format = 'imzML'; ImportOption = @{ MinimumFrequency = 0 } }
        @{ Format = 'npz'; ImportOption = @{} }
    ) {
        $back = Copy-ThroughFile $lacking $Format $ImportOption
        Get-MergeWarning $whole $back | Should -Be IonsMissingFromSamples

        $study = $whole, $back | Merge-MsiPeakMatrix -SampleName whole, lacking -WarningAction SilentlyContinue
        $rows = $study | Get-KeyIon -By Sample -All -WarningAction SilentlyContinue | Where-Object MissingFrom
        $rows | ForEach-Object { "$([math]::Round($_.Mz, 2)) $($_.MissingFrom)" } | Select-Object -Unique |
            Should -Be '798.54 lacking'
    }

    It 'is not suspected where nothing was filtered, also after <_>' -ForEach 'imzML', 'npz' {
        $null = New-MsiPhantom "other-$_.imzML" -Width 16 -Height 12 -CompoundSeed 2
        $unfiltered = @{ MinimumFrequency = 0; WarningAction = 'SilentlyContinue' }
        $other = Copy-ThroughFile (Import-MsiImzml "other-$_.imzML" @unfiltered) $_
        $study = $whole, $other | Merge-MsiPeakMatrix -SampleName whole, other -WarningAction SilentlyContinue

        # An imzML covers only the m/z from its first ion to its last.
        $rows = $study | Select-MsiIon -MzRange 300..800 | Get-KeyIon -By Sample -All -WarningAction SilentlyContinue
        $rows | Where-Object { $_.Region -eq 'other' -and $_.NullFraction -eq 1 } | Should -Not -BeNullOrEmpty
        $rows | Where-Object MissingFrom | Should -BeNullOrEmpty
    }
}

Describe 'A normalisation' {
    It 'is told from raw data after <_>' -ForEach 'imzML', 'npz' {
        $normalized = $whole | ConvertTo-MsiNormalized
        $back = Copy-ThroughFile $normalized $_
        Get-MergeWarning (Copy-ThroughFile $whole $_) $back | Should -Be NormalizationDiffers
        Get-MergeWarning $normalized $back | Should -BeNullOrEmpty
    }

    It 'goes by the reference ion, however its m/z was typed' {
        $brief, $long, $another = '798.54', '798.541', '760.585' | ForEach-Object {
            $whole | ConvertTo-MsiNormalized -ReferenceMz $_ -WarningAction SilentlyContinue
        }
        Get-MergeWarning $brief $long | Should -BeNullOrEmpty
        Get-MergeWarning $brief $another | Should -Be NormalizationDiffers
    }
}

# Stored/ holds this table as MsiPS 0.1.0 saved it, without provenance, and as saved with provenance of version 1.
Describe 'A stored file' {
    BeforeAll {
        Set-Content table.csv 'x,y,155.0339,700.5,798.541', '1,1,5,10,20', '2,1,6,30,40'
        $table = Import-MsiCsv table.csv -Polarity Positive
        $stored = Join-Path $PSScriptRoot Stored
    }

    It '<_> knows its reference ion' -ForEach '0.1.0-normalized.npz', 'provenance-1.npz', 'provenance-1.imzML' {
        $matrix = if ($_ -like '*.npz') { Import-MsiPeakMatrix $stored/$_ } else { Import-MsiImzml $stored/$_ }
        $matrix.GetIonIntensities(1) | Should -Be 0.5, 0.75
        Get-MergeWarning $matrix ($table | ConvertTo-MsiNormalized -ReferenceMz 798.541) | Should -BeNullOrEmpty
        Get-MergeWarning $matrix ($table | ConvertTo-MsiNormalized -ReferenceMz 700.5) | Should -Be NormalizationDiffers
        Get-MergeWarning $matrix $table | Should -Be NormalizationDiffers
    }

    It 'of a merge by 0.1.0 knows which sample was normalised' {
        $study = Import-MsiPeakMatrix $stored/0.1.0-merged.npz
        Get-MergeWarning ($study | Select-MsiPixel a -Label Sample) $table | Should -Be NormalizationDiffers
        Get-MergeWarning ($study | Select-MsiPixel b -Label Sample) $table | Should -BeNullOrEmpty
    }

    It '<_> has an empty ion that is not taken for a measurement' -ForEach @(
        '0.1.0-extracted.npz', '0.1.0-sample.imzML'
    ) {
        $matrix = if ($_ -like '*.npz') { Import-MsiPeakMatrix $stored/$_ } else { Import-MsiImzml $stored/$_ }
        $matrix.GetIonIntensities(1) | Should -Be 0, 0
        Get-MergeWarning $matrix $table | Should -Be IonsMissingFromSamples
    }

    It 'that 0.1.0 exported as imzML counts as perhaps filtered' {
        $selected = Import-MsiImzml $stored/0.1.0-selected.imzML -MinimumFrequency 0
        $selected.Mz | Should -Be 155.0339, 798.541
        Get-MergeWarning $selected $table | Should -Be IonsMissingFromSamples
    }
}
