BeforeAll {
    . $PSScriptRoot/Setup.ps1
    New-MsiPhantom "$TestDrive/section.imzML" -Width 24 -Height 18 -OffsetPpm 30
    $section = Import-MsiImzml "$TestDrive/section.imzML"
}

Describe 'Measure-MsiQuality' {
    It 'finds a mass error, and no longer once it is corrected' {
        $fault = $section | Measure-MsiQuality DHB | Where-Object Status -NE 'Pass'
        $fault.Check | Should -Be 'MassError'
        $fault.PSObject.Properties.Name | Should -Be 'Dataset', 'Check', 'Value', 'Limit', 'Status', 'Message', 'Sample'

        $corrected = $section | ConvertTo-MsiCalibrated -Calibrant DHB | Measure-MsiQuality
        ($corrected | Where-Object Check -EQ 'MassError').Status | Should -Be 'Pass'
    }

    It 'gives the same rows for a matrix that was stored' {
        $section | Export-MsiPeakMatrix "$TestDrive/section.npz"
        $stored = Import-MsiPeakMatrix "$TestDrive/section.npz" | Measure-MsiQuality
        $stored | ConvertTo-Csv | Should -Be ($section | Measure-MsiQuality | ConvertTo-Csv)
    }
}

Describe 'ConvertTo-MsiNormalized' {
    It 'warns of a few selected ions, also once they were stored, but not of a matrix removal' {
        $section | Select-MsiIon -Mz $section.Mz[0, 1] | Export-MsiPeakMatrix "$TestDrive/two.npz"
        Import-MsiPeakMatrix "$TestDrive/two.npz" | ConvertTo-MsiNormalized 3>&1 | Select-Object -First 1 |
            Should -BeLike '*NormalizationOnFewIons*'

        $clean = $section | Remove-MatrixPeak -Matrix DHB 3>$null
        $clean | ConvertTo-MsiNormalized 3>&1 | Should -BeOfType MsiPS.PeakMatrix
    }
}
