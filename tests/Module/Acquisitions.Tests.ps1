BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
}

Describe 'Raw acquisitions' -Tag Windows {
    BeforeEach {
        $run = Get-SharedPath 'data/vendor/maldi-tsf.d'
        $mobility = Get-SharedPath 'data/vendor/esi-tdf.d'
    }

    It 'finds folders by wildcard, from Get-Item, and by a file in them' {
        $vendor = Split-Path $run
        (Get-MsiAcquisition "$vendor/*.d").Format | Should -Be 'TDF', 'TDF', 'TSF'
        (Get-Item $run | Get-MsiAcquisition).Path | Should -Be $run
        (Get-MsiAcquisition "$run/analysis*").Path | Should -Be $run
        Get-MsiAcquisition $mobility | Test-MsiAcquisition | Should -BeTrue
    }

    It 'names the right cmdlet where one for imzML is given a folder' {
        foreach ($path in $run, "$run/analysis.tsf", "$(Split-Path $run)/*.d") {
            { Import-MsiImzml $path -ErrorAction Stop } | Should -Throw '*Import-MsiAcquisition*'
        }
    }

    It 'takes a range of scans in any spelling' {
        $ranges = (100..300), '100..300', (100, 300)
        $counts = $ranges | ForEach-Object { (Get-MsiSpectrum $mobility -X 1 -ScanRange $_).PointCount }
        $counts | Select-Object -Unique | Should -HaveCount 1
        $counts[0] | Should -BeLessThan (Get-MsiSpectrum $mobility -X 1).PointCount
        { Get-MsiSpectrum $mobility -ScanRange 1, 5, 9 } | Should -Throw '*one range of scans*'
    }

    It 'leaves a writer free while it streams' {
        Copy-Item $run "$TestDrive/open.d" -Recurse
        Get-ChildItem "$TestDrive/open.d" | ForEach-Object { $_.IsReadOnly = $false }
        Get-MsiSpectrum "$TestDrive/open.d" -Y 525 | ForEach-Object {
            [IO.File]::Open("$TestDrive/open.d/analysis.tsf_bin", 'Open', 'Write', 'ReadWrite').Dispose()
            $_
        } | Should -HaveCount 20
    }

    It 'converts to a folder, overwrites only with -Force, and never writes into its source' {
        Copy-Item $run "$TestDrive/a.d" -Recurse
        Convert-MsiAcquisition "$TestDrive/a.d" "$TestDrive/out" -WhatIf
        "$TestDrive/out" | Should -Not -Exist
        (Convert-MsiAcquisition "$TestDrive/a.d" "$TestDrive/out" -PassThru).Name | Should -Be 'a.imzML'
        Get-ErrorId { Convert-MsiAcquisition "$TestDrive/a.d" "$TestDrive/out" } | Should -Be 'FileExists'
        Get-ErrorId { Convert-MsiAcquisition "$TestDrive/a.d" "$TestDrive/a.d" } | Should -Be 'DestinationInAcquisition'
    }

    It 'gives -SpectrumPath the centroids that the matrix was made from' {
        $rows = Import-MsiAcquisition $run -MzRange 700..800 |
            Measure-ExtendedSimilarity -Percent 10 -SpectrumPath "$run/" -BinWidth 0.05Da -WarningAction Ignore
        $rows | Should -Not -BeNullOrEmpty
    }
}
