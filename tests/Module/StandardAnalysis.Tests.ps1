BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $analysis = Join-Path $ModulePath 'Invoke-StandardAnalysis.ps1'
}

Describe 'The standard analysis' {
    It 'finds the matrix, the regions and their ions in a phantom' {
        New-MsiPhantom "$TestDrive/kidney.imzML"
        & $analysis "$TestDrive/kidney.imzML" "$TestDrive/kidney" -Matrix DHB 3>$null
        $truth = Import-Csv "$TestDrive/kidney.truth.csv"
        function Get-Truth($Row) {
            foreach ($each in $Row) { $truth | Where-Object { [Math]::Abs($_.mz / $each.Mz - 1) -lt 1e-5 } }
        }

        $removed = Import-Csv "$TestDrive/kidney/matrix-peaks.csv" | Where-Object Status -EQ 'Matrix'
        $removed.Count | Should -BeGreaterThan 30
        (Get-Truth $removed).status | Should -Not -Contain 'NotMatrix'

        $best = Import-Csv "$TestDrive/kidney/markers.csv" | Group-Object Region | ForEach-Object { $_.Group[0] }
        (Get-Truth $best).family | Sort-Object | Should -Be 'Cortex', 'Glomeruli', 'Lesion', 'Medulla', 'Pelvis'

        $onTissue = @(Import-Csv "$TestDrive/kidney.regions.csv" | Where-Object region -NE 'OffTissue').Count
        @(Import-Csv "$TestDrive/kidney/regions.csv").Count | Should -Be $onTissue
        $quality = Import-Csv "$TestDrive/kidney/quality.csv"
        $quality.Check | Should -Contain 'MassError'
        $quality.Status | Sort-Object -Unique | Should -Be 'Pass'

        $named = Import-Csv "$TestDrive/kidney/annotations.csv" | Where-Object Rank -EQ 1
        $named.Count | Should -BeGreaterThan 10
        (Get-Truth ($named | Where-Object Compound -Like 'PC 34:1*')).source |
            Should -Be 'PC 34:1 [M+H]+', 'PC 34:1 [M+Na]+', 'PC 34:1 [M+K]+'
        (Import-Csv "$TestDrive/kidney/key-ions.csv").Compound | Should -Contain 'PC 34:1 / PE 37:1'
        "$TestDrive/kidney/report.html" | Should -FileContentMatch '<td[^>]*>C42H82NO8P</td>'

        $tables = 'key-ions.csv', 'similarity.csv', 'ion-groups.csv'
        $pictures = 'key-ions/*.png', 'ion-groups/*.png', 'names/*.png'
        foreach ($file in @('report.html', 'peaks.npz') + $tables + $pictures) {
            "$TestDrive/kidney/$file" | Should -Exist
        }
    }

    It 'says in the report why a method has no result, and goes on' {
        New-MsiPhantom "$TestDrive/spot.imzML" -Width 1 -Height 1
        & $analysis "$TestDrive/spot.imzML" "$TestDrive/spot" -Matrix Au -WarningVariable warnings 3>$null
        "$TestDrive/spot/ions.csv" | Should -Exist
        "$TestDrive/spot/key-ions.csv" | Should -Not -Exist
        $report = [Net.WebUtility]::HtmlDecode([IO.File]::ReadAllText("$TestDrive/spot/report.html"))
        $report = $report.Replace([char] 0xA0, ' ')
        $warnings.Count | Should -BeGreaterThan 2
        $warnings | Where-Object { -not $report.Contains(($_.Message -replace ' \[\w+\]$')) } | Should -BeNullOrEmpty
    }

    It 'seeks no key ions in a tissue without distinct regions' {
        Import-MsiCsv (Get-SharedPath cases/one-tissue/peaks.csv.gz) | Export-MsiImzml "$TestDrive/plain.imzML"
        & $analysis "$TestDrive/plain.imzML" "$TestDrive/plain" -WarningVariable warnings 3>$null
        "$warnings" | Should -Match 'RegionsNotDistinct'
        "$TestDrive/plain/key-ions.csv" | Should -Not -Exist
    }

    It 'takes the colonies through CHCA removal to key ions between their own regions' {
        $data = Get-SharedPath data/vibrio-chca
        & $analysis "$data/vibrio.imzML" "$TestDrive/colonies" -Matrix CHCA -RegionPath "$data/spot-list.txt" 3>$null
        $dimer = Import-Csv "$TestDrive/colonies/matrix-peaks.csv" | Where-Object Mz -Like '379.09*'
        $dimer.Status | Should -Be 'Matrix'
        (Import-Csv "$TestDrive/colonies/key-ions.csv").Region | Should -Contain 'vc_rugose_1'
        "$TestDrive/colonies/key-ions/*.png" | Should -Exist
    }

    It 'names the likely matrix, and removes it only under Auto' {
        $path = Get-SharedPath data/vibrio-chca/vibrio.imzML
        & $analysis $path "$TestDrive/unnamed" -WarningVariable warnings 3>$null
        "$warnings" | Should -Match 'Give -Matrix CHCA'
        "$TestDrive/unnamed/matrix-peaks.csv" | Should -Not -Exist

        & $analysis $path "$TestDrive/auto" -Matrix Auto 3>$null
        $dimer = Import-Csv "$TestDrive/auto/matrix-peaks.csv" | Where-Object Mz -Like '379.09*'
        $dimer.Status, $dimer.Matrix | Should -Be 'Matrix', 'CHCA'
    }

    It 'writes a report for every real file' {
        foreach ($file in (Import-Csv (Get-SharedPath data/expected.csv)).file -like 'imzml/*') {
            & $analysis (Get-SharedPath "data/$file") "$TestDrive/real/$file" -Matrix DHB 3>$null
            "$TestDrive/real/$file/report.html" | Should -Exist
        }
    }

    It 'recalibrates <_> and compares the regions that came with it' -ForEach 'a table.csv.gz', 'a matrix.npz' {
        New-MsiPhantom "$TestDrive/off.imzML" -Width 16 -CompoundCount 20 -OffsetPpm 30 -Force
        $section = Import-MsiImzml "$TestDrive/off.imzML" | Add-MsiRegion "$TestDrive/off.regions.csv"
        $path = "$TestDrive/$_"
        if ($path -like '*.npz') { $section | Export-MsiPeakMatrix $path } else { $section | Export-MsiCsv $path }

        & $analysis $path "$path-out" -Matrix DHB -Calibrant DHB -Polarity Positive 3>$null
        $massError = Import-Csv "$path-out/quality.csv" | Where-Object Check -EQ 'MassError'
        [double] $massError.Value | Should -BeLessThan 5
        (Import-Csv "$path-out/key-ions.csv").Region | Should -Contain 'Cortex'
    }

    It 'names the ions from a list of your own, and stops where that is missing' {
        New-MsiPhantom "$TestDrive/own.imzML" -Width 16
        $list = "$TestDrive/own [1].csv"
        { & $analysis "$TestDrive/own.imzML" "$TestDrive/own" -CompoundPath $list } | Should -Throw

        Set-Content -LiteralPath $list 'Name,Formula', 'mine,C42H82NO8P'
        & $analysis "$TestDrive/own.imzML" "$TestDrive/own" -Matrix DHB -CompoundPath $list 3>$null
        (Import-Csv "$TestDrive/own/annotations.csv").Compound | Should -Be mine, mine, mine
        (Import-Csv "$TestDrive/own/ions.csv" | Where-Object Compound).Compound | Should -Be mine, mine, mine
    }

    It 'stops at a matrix that it does not know' {
        New-MsiPhantom "$TestDrive/typo.imzML" -Width 8
        { & $analysis "$TestDrive/typo.imzML" "$TestDrive/typo" -Matrix DBH } | Should -Throw
    }
}
