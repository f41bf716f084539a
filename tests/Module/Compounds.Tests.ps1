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

Describe 'Named ions' {
    BeforeAll {
        $rows = foreach ($pixel in 0..39) {
            $region, $first, $second = if ($pixel -lt 20) { 'a', 900, 100 } else { 'b', 100, 900 }
            $levels = $first, $second, 500, 400 | ForEach-Object { $_ + $pixel % 7 }
            "$($pixel % 4),$([Math]::Floor($pixel / 4)),$region,$($levels -join ',')"
        }
        'x,y,Region,181.0707 =glucose [M+H]+ {C6H12O6; Sugar},203.0526 =glucose [M+Na]+,300,400 other [M]+', $rows |
            ForEach-Object { $_ } |
            Set-Content named.csv
        $named = Import-MsiCsv named.csv -Polarity Positive
    }

    It 'can be chosen by name wherever by m/z' {
        ($named | Get-MsiIon -Compound '=GLUCOSE').Mz | Should -Be 181.0707, 203.0526
        ($named | Select-MsiIon -Compound '*' -Exclude).Mz | Should -Be 300
        ($named | ConvertTo-MsiNormalized -Compound other | Get-MsiIon 400).Mean | Should -Be 1
        ($named | Find-SimilarIonImage -Compound other -First 1).QueryCompound | Should -Be other
        ($named | Export-IonImage images -Compound '=glucose [M+Na]+' -PassThru).Name | Should -Be named_203.0526.png
        $named | Export-MsiPlot plot.svg -Compound other -PassThru | Should -FileContentMatch 'other \[M\]\+'
        Get-ErrorId { $named | Get-MsiIon -Compound sucrose } | Should -Be CompoundNotFound
        Get-ErrorId { $matrix | Export-IonImage images -Compound glucose 3>$null } | Should -Be NotAnnotated
    }

    It 'complete at the prompt' {
        (TabExpansion2 '$named | Get-MsiIon -Compound o' 31).CompletionMatches.CompletionText | Should -Be other
    }

    It 'show in the table view, which has no empty columns without them' {
        $named | Get-KeyIon 3>$null | Out-String -Width 100 | Should -Match 'Compound +Adduct[\s\S]*=glucose +\[M\+Na'
        $matrix | Get-MsiIon | Out-String -Width 100 | Should -Not -Match Compound
    }

    It 'come after the other columns of a CSV file, as text' {
        $named | Get-MsiIon | Export-MsiCsv ions.csv
        (Get-Content ions.csv)[0] | Should -Be 'Dataset,Mz,Mean,Maximum,Frequency,Compound,Adduct,Formula,CompoundClass'
        (Import-Csv ions.csv)[0].Compound | Should -Be "'=glucose"

        $named | Get-MsiPrincipalComponent 1 | Export-MsiCsv loadings.csv
        (Get-Content loadings.csv)[0] | Should -BeLike '*,Mz,Loadings,Scores,Element,Compound'
        (Import-Csv loadings.csv | Where-Object Mz -EQ 400).Compound | Should -Be other
    }

    It 'leave key ions their region and direction in Find-MsiCompound' {
        $keyIons = $named | Get-KeyIon -Region a -Versus b 3>$null
        $found = $keyIons + $keyIons | Find-MsiCompound sugars.csv | Where-Object Compound -EQ glucose
        $found | Sort-Object Mz | ForEach-Object { "$($_.Adduct) $($_.Direction) $($_.Region) $($_.Versus)" } |
            Should -Be '[M+H]+ Up a b', '[M+Na]+ Down a b'
    }
}
