BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $TestDrive
    $section = New-MsiPhantom section.imzML -Width 14 -Height 10 -SpectrumType Centroid -PassThru | Import-MsiImzml
    $members = $section | Get-MsiIonFamily
}

AfterAll { Pop-Location }

Describe 'Get-MsiIonFamily' {
    It 'gives every ion a row, and a main ion as its parent' {
        $members.Mz | Should -Be $section.Mz
        $main = ($members | Where-Object Role -EQ Main).Mz
        $members.ParentMz | Sort-Object -Unique | Should -Be $main
    }

    It 'finds the isotope peak of the matrix itself' {
        $isotope = $members | Where-Object { [math]::Abs($_.Mz - 156.0373) -lt 0.01 }
        "$($isotope.Role) $($isotope.Evidence) $([math]::Round($isotope.ParentMz, 1))" | Should -Be 'Isotope M+1 155'
    }
}

Describe 'Select-MsiIon -Role' {
    It 'keeps the role, together with the other conditions' {
        $expected = $members | Where-Object { $_.Role -eq 'Isotope' -and $_.Mz -ge 156 -and $_.Mz -le 500 }
        ($section | Select-MsiIon -Role Isotope -MzRange 156..500).Mz | Should -Be $expected.Mz
    }

    It 'refuses a role that no ion has' {
        Get-ErrorId { $section | Select-MsiIon -Role SideLobe } | Should -Be NoIonSelected
    }
}
