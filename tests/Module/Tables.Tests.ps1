BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $TestDrive
    'x,y,region,100.05,200.1', '1,1,a,1.5,0', '2,1,=b,3,7' | Set-Content -LiteralPath 'peaks[1].csv'
    $matrix = Import-MsiCsv -LiteralPath 'peaks[1].csv' -Name m

    function Get-CsvText {
        $input | Export-MsiCsv rows.csv -Force
        (Get-Content rows.csv) -join '|'
    }
}

AfterAll { Pop-Location }

Describe 'Import-MsiCsv' {
    It 'takes files from the pipeline, and goes on after a bad one' {
        'nothing' | Set-Content bad.txt
        $read = Get-Item -LiteralPath bad.txt, 'peaks[1].csv' |
            Import-MsiCsv -Polarity Negative -PixelSize 20 -ErrorVariable failed -ErrorAction SilentlyContinue
        "$($read.Name) $($read.Polarity) $($read.PixelSize)" | Should -Be 'peaks[1] Negative 20'
        $failed[0].FullyQualifiedErrorId | Should -BeLike 'HeaderNotFound,*'
    }

    It 'takes the decimal mark that its error asks for' {
        'x;y;X100', '1;1;1,234' | Set-Content ambiguous.csv
        Get-ErrorId { Import-MsiCsv ambiguous.csv } | Should -Be NumberAmbiguous
        (Import-MsiCsv ambiguous.csv -DecimalMark Point).GetIonIntensities(0) | Should -Be 1234
    }

    It 'warns of SCiLS spectra without spots, and places them with their spots' {
        'm/z;100.05', 'Spot 1;5', 'Spot 2;6' | Set-Content spectra.csv
        'Spot index;x;y', '0;10.5;5', '1;30.5;5' | Set-Content cortex.spots
        Import-MsiCsv spectra.csv 3>&1 | Select-Object -First 1 | Should -BeLike '*-SpotPath*PositionsUnknown*'
        $placed = Import-MsiCsv spectra.csv -SpotPath *.spots
        "$($placed.Width) $($placed.PixelSize) $($placed.Labels.Region.Values)" | Should -Be '2 20 cortex'
    }
}

Describe 'Add-MsiRegion' {
    It 'takes wildcards, records the full paths, and leaves its input alone' {
        'x,y', '1,1' | Set-Content left.roi
        'x,y', '2,1' | Set-Content right.roi
        $labelled = $matrix | Add-MsiRegion *.roi -Label Side
        $labelled.Labels.Side -join ' ' | Should -Be 'left right'
        $labelled.History[-1].Parameters.Path | Should -BeLike "*$(Join-Path $TestDrive left.roi)*"
        $matrix.Labels.Count | Should -Be 1
    }
}

Describe 'Export-MsiCsv' -Tag Windows {
    It 'writes a matrix, also as gzip' {
        $matrix | Get-CsvText | Should -BeExactly "x,y,Region,100.05,200.1|1,1,a,1.5,0|2,1,'=b,3,7"
        $matrix | Export-MsiCsv packed.csv.gz -PassThru | Import-MsiCsv | Get-CsvText |
            Should -BeExactly ($matrix | Get-CsvText)
    }

    It 'writes typed rows with their note properties, whatever the culture' {
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            $header = 'Dataset,X,Y,Z,Tic,RawTic,Region,KeptShare,NoiseShare,RareShare,OutOfRangeShare'
            $matrix | Get-MsiPixel | Get-CsvText |
                Should -BeExactly "$header|m,1,1,,1.5,,a,,,,|m,2,1,,10,,'=b,,,,"
        }
        finally { [cultureinfo]::CurrentCulture = $before }
    }

    It 'writes <Text>' -ForEach @(
        @{ Rows = [pscustomobject]@{ A = 'k'; Mz = 1.5, 2.5; I = 3, 4 }; Text = 'A,Mz,I|k,1.5,3|k,2.5,4' }
        @{ Rows = [pscustomobject]@{ A = 1, 2; B = , 7; C = @() }; Text = 'A,B,C,Element|1,,,1|2,,,2|,7,,1' }
        @{
            Rows = [pscustomobject]@{ Name = 'p'; V = 1 }, [pscustomobject]@{ Name = 'q'; V = 1 } | Group-Object V
            Text = 'Count,Name,Group.Name,V|2,1,p,1|2,1,q,1'
        }
        @{
            Rows = [pscustomobject]@{ A = 1 }, @{ C = $true; B = [pscustomobject]@{ D = 0.5 } }
            Text = 'A,B,C|1,,|,D=0.5,True'
        }
        @{ Rows = 0.25, '@a'; Text = "Value|0.25|'@a" }
    ) {
        $Rows | Get-CsvText | Should -BeExactly $Text
    }

    It 'gives each matrix and each kind of row a file in a folder, and refuses them in one file' {
        $files = $matrix, $matrix, ($matrix | Get-MsiIon) | Export-MsiCsv tables/ -PassThru
        $files.Name -join ' ' | Should -Be 'm.csv m-2.csv Ion.csv'
        Get-ErrorId { $matrix, $matrix | Export-MsiCsv two.csv } | Should -Be FileHoldsOneMatrix
        Get-ErrorId { $matrix, ($matrix | Get-MsiIon) | Export-MsiCsv mixed.csv } | Should -Be FileHoldsOneMatrix
    }

    It 'writes nothing for no input, under -WhatIf, or over a file without -Force' {
        @() | Export-MsiCsv none.csv 3>&1 | Should -BeLike '*NothingToExport*'
        1 | Export-MsiCsv none.csv -WhatIf
        'none.csv' | Should -Not -Exist
        Get-ErrorId { 1 | Export-MsiCsv 'peaks[1].csv' } | Should -Be FileExists
    }
}
