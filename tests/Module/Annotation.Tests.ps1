BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $TestDrive
    'x,y,181.0707,203.0526,300.3000', '1,1,5,1,3', '2,1,6,2,1' | Set-Content peaks.csv
    'Name,Formula', 'glucose,C6H12O6', 'fructose,C6H12O6' | Set-Content sugars.csv
    $tiny = Import-MsiCsv peaks.csv -Polarity Positive
}

AfterAll { Pop-Location }

Describe 'Get-MsiAnnotation' {
    It 'gives isomers together, and warns that three ions confirm no axis' {
        $rows = $tiny | Get-MsiAnnotation -Path sugars.csv -All -WarningVariable warnings 3>$null
        "$rows" | Should -Be 'glucose / fructose [M+H]+ glucose / fructose [M+Na]+'
        "$warnings" | Should -BeLike '*does not hold*AxisUnconfirmed*'
        $rows.IsAxisConfirmed | Should -Be $false, $false
    }

    It 'says what to loosen where nothing fits' {
        "$($tiny | Get-MsiAnnotation -Path sugars.csv -Adduct K 3>&1)" | Should -BeLike '*-Adduct*NoIonNamed*'
    }

    It 'refuses adducts of the other sign' {
        Get-ErrorId { $tiny | Get-MsiAnnotation -Adduct '-H' } | Should -Be AdductPolarityWrong
    }
}

Describe 'Add-MsiAnnotation' {
    It 'labels the ions that Get-MsiAnnotation names, and replaces those labels the next time' {
        $bladder = Import-MsiCsv (Get-SharedPath data/bladder-dhb/peaks.csv.gz)
        $first = $bladder | Get-MsiAnnotation | Where-Object Rank -EQ 1
        $named = $bladder | Add-MsiAnnotation
        $named.IonLabels.Compound | Where-Object { $_ } | Should -Be $first.Compound
        $named.IonLabels.Adduct | Where-Object { $_ } | Should -Be $first.Adduct

        $renamed = $named | Add-MsiAnnotation -Path sugars.csv -WarningAction Ignore
        $renamed.IonLabels.Compound | Where-Object { $_ } | Should -BeNullOrEmpty
    }
}

Describe 'ConvertTo-MsiCalibrated -Database' {
    It 'refuses an axis that the list does not confirm' {
        Get-ErrorId { $tiny | ConvertTo-MsiCalibrated -Database Lipids } | Should -Be CalibrantNotFound
    }
}
