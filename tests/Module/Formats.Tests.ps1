BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $TestDrive
    New-MsiPhantom section.imzML -Width 12 -Height 10
    Set-Content table.csv 'x,y,Region,100.5,200.25', '0,-2,A,1,0', '3,-2,,0,0', '3,5,B,2.5,0'
    $table = Import-MsiCsv table.csv -Polarity Negative

    function Get-Value($Matrix) {
        $pixels = $Matrix | Get-MsiPixel | ForEach-Object { "$($_.X),$($_.Y)" }
        $values = 0..($Matrix.IonCount - 1) | ForEach-Object { $Matrix.GetIonIntensities($_) }
        "$($Matrix.Mz) | $pixels | $values | $($Matrix.Polarity) $($Matrix.PixelSize) $($Matrix.Tolerance)"
    }
}

AfterAll { Pop-Location }

Describe 'Get-MsiImzml' {
    It 'describes a file without its ibd' {
        Copy-Item section.imzML 'a[1].imzML'
        $info = Get-Item -LiteralPath 'a[1].imzML' | Get-MsiImzml
        "$($info.Width) $($info.Height) $($info.Polarity) $($info.SpectrumType) $($info.IbdPath)" |
            Should -Be '12 10 Positive Centroid '
    }

    It 'gives rows that bind to the other readers' {
        $info = Get-MsiImzml section.imzML
        ($info | Import-MsiImzml).PixelCount | Should -Be $info.PixelCount
        $info | Test-MsiImzml | Should -BeTrue
    }

    It 'goes on after a file that is no imzML' {
        $rows = Get-MsiImzml section.ibd, section.imzML -ErrorVariable failures -ErrorAction SilentlyContinue
        $rows.Dataset | Should -Be section
        $failures.FullyQualifiedErrorId | Should -BeLike 'NotImzml,*'
    }
}

Describe 'Get-MsiSpectrum' {
    It 'picks positions by number and by range' {
        (Get-MsiSpectrum section.imzML -X '5..6' -Y 4 | ForEach-Object { "$($_.X),$($_.Y)" }) |
            Should -Be '5,4', '6,4'
    }

    It 'warns where nothing was measured' {
        Get-MsiSpectrum section.imzML -X 99 -WarningVariable warnings -WarningAction SilentlyContinue |
            Should -BeNullOrEmpty
        "$warnings" | Should -BeLike '*x 1..12*NoSpectrumThere*'
    }

    It 'closes the ibd when the pipeline stops early' {
        Get-MsiSpectrum section.imzML | Select-Object -First 1 | Should -HaveCount 1
        [IO.File]::Open("$TestDrive/section.ibd", 'Open', 'ReadWrite', 'None').Dispose()
    }
}

Describe 'Test-MsiImzml' {
    It 'answers False for a short ibd, with no error, and says why on request' {
        Copy-Item section.imzML short.imzML
        $whole = [IO.File]::ReadAllBytes("$TestDrive/section.ibd")
        [IO.File]::WriteAllBytes("$TestDrive/short.ibd", [byte[]] $whole[0..9999])
        Test-MsiImzml section.imzML, short.imzML -Checksum -ErrorAction Stop | Should -Be $true, $false
        (Test-MsiImzml short.imzML -Checksum -Detailed).Id | Should -Be IbdTooShort, ChecksumMismatch
    }
}

Describe 'Export-MsiImzml' -Tag Windows {
    It 'gives the matrix back, with empty pixels and ions' {
        foreach ($matrix in $table, (Import-MsiImzml section.imzML)) {
            $copy = $matrix | Export-MsiImzml copies/ -PassThru | Import-MsiImzml -WarningAction Stop
            Get-Value $copy | Should -Be (Get-Value $matrix)
        }
    }

    It 'writes a file for each merged sample' {
        $other = Import-MsiCsv table.csv -Polarity Negative -Name other
        $study = $table, $other | Merge-MsiPeakMatrix -WarningAction SilentlyContinue
        ($study | Export-MsiImzml study.imzML -PassThru).Name | Sort-Object |
            Should -Be study_other.imzML, study_table.imzML
    }

    It 'keeps an ibd that is in the way' {
        Set-Content taken.ibd kept
        Get-ErrorId { $table | Export-MsiImzml taken.imzML } | Should -Be FileExists
        Get-Content taken.ibd | Should -Be kept
    }
}

Describe 'Export-MsiPeakMatrix' -Tag Windows {
    It 'keeps the name, labels and history' {
        $copy = $table | Export-MsiPeakMatrix saved.npz -PassThru | Import-MsiPeakMatrix
        Get-Value $copy | Should -Be (Get-Value $table)
        "$($copy.Name) $($copy.Labels['Region']) $($copy.History)" | Should -Be "table A  B $($table.History)"
        (Import-MsiPeakMatrix saved.npz -Name renamed).Name | Should -Be renamed
    }

    It 'refuses rows, and a second matrix for one file' {
        Get-ErrorId { ($table | Get-MsiIon -Mz 100.5), $table, $table | Export-MsiPeakMatrix one.npz } |
            Should -Be InputNotSupported, FileHoldsOneMatrix
    }
}
