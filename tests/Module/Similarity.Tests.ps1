BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $raw = Join-Path $TestDrive 'a[1].imzML'
    New-MsiPhantom $raw -Width 24 -Height 20
    $section = Import-MsiImzml -LiteralPath $raw | Add-MsiRegion -Path (Join-Path $TestDrive 'a[1].regions.csv')
    $quiet = @{ WarningAction = 'SilentlyContinue' }
}

Describe 'Measure-ExtendedSimilarity' {
    It 'gives three groups for each component that is kept, with the mean of their curve' {
        $rows = $section | Measure-ExtendedSimilarity -Percent 5 -ComponentCount 4 -ExcludeComponent '1..2'
        "$($rows.Component)" | Should -Be '3 3 3 4 4 4'
        "$($rows.Group)" | Should -Be 'Low Mid High Low Mid High'
        $rows[0].PixelCount | Should -Be 24
        $rows[0].Curve.Count | Should -Be 20
        [Math]::Abs(($rows[0].Curve | Measure-Object -Average).Average - $rows[0].Similarity) | Should -BeLessThan 1e-12
        $low, $mid, $high = $rows[0..2].Similarity
        $rows[0].HasVShape | Should -Be ($low -gt $mid -and $high -gt $mid)
    }

    It 'reads coincidence thresholds as numbers, ranges, shares and words' {
        $row = $section |
            Measure-ExtendedSimilarity -Percent 5 -CoincidenceThreshold 7, '1..3', 25%, Minimum, Dissimilar |
            Select-Object -First 1
        "$($row.CoincidenceThreshold)" | Should -Be '7 1 2 3 6 0 12'
        { $section | Measure-ExtendedSimilarity -CoincidenceThreshold 0.5 } | Should -Throw '*such as 25%*'
    }

    It 'takes -PowerBase to mean power weights' {
        $implied = $section | Measure-ExtendedSimilarity -PowerBase 2
        $implied.Similarity | Should -Be ($section | Measure-ExtendedSimilarity -CounterWeight Power).Similarity
        "$($implied.Similarity)" | Should -Not -Be "$(($section | Measure-ExtendedSimilarity).Similarity)"
    }

    It 'refuses <Arguments.Keys>' -ForEach @(
        @{ Arguments = @{ Percent = 0 } }
        @{ Arguments = @{ IntensityThreshold = 1 } }
        @{ Arguments = @{ IntensityThreshold = [double]::NaN } }
        @{ Arguments = @{ PowerBase = 1 } }
        @{ Arguments = @{ PowerBase = 3; CounterWeight = 'None' } }
        @{ Arguments = @{ ExcludeComponent = 6 } }
        @{ Arguments = @{ ExcludeComponent = 1..5 } }
        @{ Arguments = @{ BinWidth = '10ppm' } }
        @{ Arguments = @{ EqualSize = $true } }
    ) {
        Get-ErrorId { $section | Measure-ExtendedSimilarity @Arguments } | Should -Be 'SimilaritySettingInvalid'
    }

    It 'refuses the settings of components together with a label' {
        Get-ErrorId { $section | Measure-ExtendedSimilarity -By Region -Percent 5 } | Should -Be 'ParametersConflict'
    }

    It 'goes on to the next matrix when the spectrum file belongs to another' {
        $other = New-MsiPhantom (Join-Path $TestDrive 'other.imzML') -Width 24 -Height 20 -Seed 2 -PassThru |
            Select-Object -First 1 | Import-MsiImzml
        $tissue = $section | Select-MsiPixel -Region Cortex, Medulla | ConvertTo-MsiNormalized
        $collect = @{ ErrorVariable = 'failures'; ErrorAction = 'SilentlyContinue' }
        $rows = $other, $tissue | Measure-ExtendedSimilarity -Percent 5 -SpectrumPath $raw @quiet @collect
        $failures.FullyQualifiedErrorId | Should -BeLike 'SpectraMismatch,*'
        $rows.Dataset | Should -Be (@('a[1]') * 15)
    }

    It 'draws each component once' {
        $files = $section | Measure-ExtendedSimilarity -ComponentCount 2 -Index Faith, Gleason |
            Export-IonImage (Join-Path $TestDrive 'groups') -PassThru
        $files.Name -replace '^.*_' | Should -Be 'PC1-groups.png', 'PC2-groups.png'
    }
}

Describe 'Measure-EIndex' {
    It 'sweeps the grid of the paper, and marks one best setting for each base and weight' {
        $rows = $section | Measure-EIndex -Base Maximum, Robust -ComponentWeight Rank, Equal @quiet
        $rows.Count | Should -Be (4 * 600)
        foreach ($grid in $rows | Group-Object Base, ComponentWeight) {
            $largest = ($grid.Group | Measure-Object EIndex -Maximum).Maximum
            @($grid.Group | Where-Object IsBest).EIndex | Should -Be $largest
        }
    }

    It 'agrees with the similarities of one setting' {
        $groups = $section |
            Measure-ExtendedSimilarity -IntensityThreshold 0.03 -Percent 7 -ComponentCount 1 -Index Gleason
        $low, $mid, $high = $groups.Similarity
        $row = $section |
            Measure-EIndex -IntensityThreshold '0.01..0.03' -Percent '6,7' -ComponentCount 1 -Index Gleason |
            Select-Object -Last 1
        $row.EIndex | Should -Be (([Math]::Max($low, $high) - $mid) / $mid)
    }
}

Describe 'Get-MedoidSpectrum' {
    It 'gives the stored spectrum of a pixel of each region' {
        $rows = $section | Get-MedoidSpectrum -By Region -SpectrumPath $raw -BinWidth 0.01 @quiet
        $rows.Group | Select-Object -Unique | Should -Be $section.Labels.Region.Values
        $pixel = $section | Get-MsiPixel | Where-Object { $_.X -eq $rows[0].X -and $_.Y -eq $rows[0].Y }
        $pixel.Region | Should -Be $rows[0].Group
        [Math]::Abs([Linq.Enumerable]::Sum($rows[0].Intensity) / $pixel.RawTic - 1) | Should -BeLessThan 1e-5
    }
}
