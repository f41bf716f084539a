BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $centroids = Join-Path $TestDrive 'centroids.imzML'
    $profiles = Join-Path $TestDrive 'profiles.imzML'
    New-MsiPhantom $centroids -Width 16 -Height 12
    New-MsiPhantom $profiles -Width 6 -Height 5 -SpectrumType Profile
}

Describe 'Import-MsiImzml' {
    It 'takes files from the pipeline, and goes on after a bad one' {
        $broken = Join-Path $TestDrive 'broken.imzML'
        Set-Content $broken '<mzML><run>'
        $matrices = Get-Item $centroids, $broken, $profiles |
            Import-MsiImzml -ErrorAction SilentlyContinue -ErrorVariable failures
        $matrices.Name | Should -Be 'centroids', 'profiles'
        $failures.TargetObject | Should -Be $broken
        (Get-MsiImzml $centroids | Import-MsiImzml).PixelCount | Should -Be 192
    }

    It 'records a command that gives the same matrix again' {
        $first = Import-MsiImzml $profiles -Calibrant DHB -MzRange 300..900 -SignalToNoise 8 `
            -SmoothingWindow 7 -Tolerance 3scans -MinimumFrequency 0.2
        $first.History[0].Details.Keys | Should -Contain 'MassErrorPpmAfter'
        $first.Tolerance.ToString() | Should -Be '3scans'
        (& ([scriptblock]::Create($first.History[0].ToString()))).Mz | Should -Be $first.Mz
    }

    It 'aligns for a recalibration unless told not to' {
        (Import-MsiImzml $centroids -ReferenceMz 760.58508).History[0].Details.Keys |
            Should -Contain 'UnalignedPixels'
        (Import-MsiImzml $centroids -ReferenceMz 760.58508 -Align:$false).History[0].Details.Keys |
            Should -Not -Contain 'UnalignedPixels'
    }

    It 'reads a bin width of <Width>' -ForEach @(@{ Width = 0.5 }, @{ Width = '0,5' }, @{ Width = '500mDa' }) {
        (Import-MsiImzml $centroids -BinWidth $Width -MzRange 700..701.2).Mz | Should -Be 700.25, 700.75, 701.25
    }

    It 'extracts the m/z of rows' {
        $whole = Import-MsiImzml $centroids
        $rows = $whole | Get-MsiIon -Mz 760.585, 798.541
        (Import-MsiImzml $centroids -Mz $rows | Get-MsiIon).Mean | Should -Be $rows.Mean
    }

    It 'gives back an exported matrix unchanged' {
        $matrix = Import-MsiImzml $profiles -MinimumFrequency 0
        $path = Join-Path $TestDrive 'exported.imzML'
        $matrix | Export-MsiImzml $path
        $again = Import-MsiImzml $path
        $again.Mz | Should -Be $matrix.Mz
        $again.GetPixelIntensities(17) | Should -Be $matrix.GetPixelIntensities(17)
    }

    It 'says that centroids are not picked' {
        Import-MsiImzml $centroids -SignalToNoise 3 -WarningAction SilentlyContinue -WarningVariable warnings | Out-Null
        "$warnings" | Should -BeLike '*PickingIgnored*'
    }

    It 'refuses with <Id>' -ForEach @(
        @{ Id = 'ParametersConflict'; Given = @{ Mz = 500; BinWidth = 1 } }
        @{ Id = 'ParametersConflict'; Given = @{ Calibrant = 'DHB'; ReferenceMz = 500 } }
        @{ Id = 'SmoothingWindowEven'; Given = @{ SmoothingWindow = 6 } }
        @{ Id = 'BinWidthInScans'; Given = @{ BinWidth = '2scans' } }
        @{ Id = 'MatrixUnknown'; Given = @{ Calibrant = 'unobtainium' } }
        @{ Id = 'NoPeaksFound'; Given = @{ MzRange = '2000..3000' } }
    ) {
        Get-ErrorId { Import-MsiImzml $centroids @Given } | Should -Be $Id
    }
}
