BeforeAll {
    . $PSScriptRoot/Setup.ps1
    New-MsiPhantom "$TestDrive/kidney.imzML" -Width 32 -Height 24
    $kidney = Import-MsiImzml "$TestDrive/kidney.imzML"
    $truth = Import-Csv "$TestDrive/kidney.regions.csv"
    $slideCount = @($truth | Where-Object region -EQ 'OffTissue').Count

    function Get-Place($Matrix) { ($Matrix | Get-MsiPixel | ForEach-Object { "$($_.X),$($_.Y)" }) -join ' ' }
}

Describe 'Select-MsiPixel -OnTissue' {
    It 'records the share that it dropped' {
        $tissue = $kidney | Select-MsiPixel -OnTissue -WarningAction Stop
        $tissue.PixelCount | Should -Be ($truth.Count - $slideCount)
        [double]$tissue.History[-1].Details.OffTissueShare | Should -Be ([Math]::Round($slideCount / $truth.Count, 4))
    }

    It 'uses the peaks of -Matrix <_> without removing them' -ForEach 'DHB', 'Auto' {
        $tissue = $kidney | Select-MsiPixel -OnTissue -Matrix $_
        [int]$tissue.History[-1].Details.ClustersPresent | Should -BeGreaterThan 0
        $tissue.IonCount | Should -Be $kidney.IonCount
        $tissue.PixelCount | Should -Be ($truth.Count - $slideCount)
        $tissue.History[-1].Details.Keys | Should -Not -Contain 'IonsRemoved'
    }

    It 'refuses -Matrix by itself' {
        { $kidney | Select-MsiPixel -Matrix DHB } | Should -Throw -ErrorId 'ParametersConflict*'
    }

    It 'draws the slide of each sample in the report, after a second search, a merge and a file' {
        $twice = $kidney | Select-MsiPixel -OnTissue | Select-MsiPixel -OnTissue -WarningAction SilentlyContinue
        $twice, $twice | Merge-MsiPeakMatrix -SampleName left, right | Export-MsiPeakMatrix "$TestDrive/study.npz"
        Import-MsiPeakMatrix "$TestDrive/study.npz" | Export-MsiReport "$TestDrive/study.html"

        $page = Get-Content "$TestDrive/study.html" -Raw
        $counts = (2 * $slideCount), (2 * $truth.Count) | ForEach-Object ToString N0 ([cultureinfo]::InvariantCulture)
        $page | Should -Match "The slide was found in $($counts[0]) of $($counts[1]) pixels"
        $page | Should -Match 'Tissue and slide'
        $page | Should -Match '(?s)Slide in each sample.*left.*right'
    }

    It 'keeps all of <Case>, which has no slide' -ForEach @(
        @{ Case = 'cases/faint-stroma' }, @{ Case = 'cases/small-lesion' }, @{ Case = 'data/glioblastoma' }
    ) {
        $section = Import-MsiCsv (Get-SharedPath "$Case/peaks.csv.gz")
        $tissue = $section | Select-MsiPixel -OnTissue -WarningAction SilentlyContinue
        $tissue.PixelCount | Should -Be $section.PixelCount
    }

    It 'keeps a section that is poor in ions, and names it' {
        $sections = Import-MsiImzml (Get-SharedPath cases/poor-section/slide.imzML)
        $tissue = $sections | Select-MsiPixel -OnTissue -WarningAction SilentlyContinue
        $fat = Import-Csv (Get-SharedPath cases/poor-section/regions.csv) | Where-Object region -EQ 'fat'
        $columns = $fat | Measure-Object x -Minimum -Maximum

        $tissue.PixelCount | Should -Be 147
        $tissue.History[-1].Warnings | Should -BeLike "*the piece at x $($columns.Minimum) to $($columns.Maximum)*"
    }

    It 'finds the same pixels of the bladder and the colonies whatever came first' {
        $quiet = @{ WarningAction = 'SilentlyContinue' }
        $sections = @{
            DHB = Import-MsiCsv (Get-SharedPath data/bladder-dhb/peaks.csv.gz) -Polarity Positive
            CHCA = Import-MsiImzml (Get-SharedPath data/vibrio-chca/vibrio.imzML) @quiet
        }
        foreach ($matrix in $sections.Keys) {
            $section = $sections[$matrix]
            $section | Remove-MatrixPeak -Matrix $matrix | ConvertTo-MsiNormalized @quiet |
                Export-MsiPeakMatrix "$TestDrive/$matrix.npz"
            $before = $section | Select-MsiPixel -OnTissue @quiet
            $after = Import-MsiPeakMatrix "$TestDrive/$matrix.npz" | Select-MsiPixel -OnTissue @quiet
            Get-Place $after | Should -Be (Get-Place $before)
        }
    }
}
