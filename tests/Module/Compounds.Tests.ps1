BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $TestDrive
    'x,y,181.0707,203.0526', '1,1,5,1', '2,1,6,2' | Set-Content peaks.csv
    'Name,Formula', 'glucose,C6H12O6', 'fructose,C6H12O6' | Set-Content sugars.csv
    $matrix = Import-MsiCsv peaks.csv -Polarity Positive
}

AfterAll { Pop-Location }

Describe 'Find-MsiCompound' {
    It 'gives every isomer for every ion of a matrix' {
        ($matrix | Find-MsiCompound sugars.csv | ForEach-Object { $_.Compound + $_.Adduct }) -join ' ' |
            Should -Be 'glucose[M+H]+ fructose[M+H]+ glucose[M+Na]+ fructose[M+Na]+'
    }

    It 'looks up only the ions of the rows, each once' {
        $row = $matrix | Get-MsiIon -Mz 203.05
        ($row, $row | Find-MsiCompound sugars.csv).Mz | Should -Be 203.0526, 203.0526
    }

    It 'says what to loosen where nothing fits' {
        $matrix | Find-MsiCompound sugars.csv -Adduct K 3>&1 | Should -BeLike '*-Tolerance*NoCompoundFound*'
    }

    It 'refuses a malformed adduct, and input that names no ion' {
        Get-ErrorId { $matrix | Find-MsiCompound sugars.csv -Adduct '+Xx' } | Should -Be AdductInvalid
        Get-ErrorId { 'text' | Find-MsiCompound sugars.csv -WarningAction Ignore } | Should -Be InputNotSupported
    }

    It 'names the potassium adduct of PC 34:1 in the bladder' {
        'Name,Formula', 'PC 34:1,C42H82NO8P' | Set-Content lipids.csv
        $bladder = Import-MsiCsv (Get-SharedPath data/bladder-dhb/peaks.csv.gz) -Polarity Positive
        ($bladder | Get-MsiIon -Mz 798.541 | Find-MsiCompound lipids.csv -Tolerance 3ppm).Adduct | Should -Be '[M+K]+'
    }
}
