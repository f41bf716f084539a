BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $names = '<script>', '=1+1', 'a/b', 'CON', "$([char]0xD6)l & Fett"

    # Ten pixels of each region, in which one ion is nine times as strong.
    $header = 'x,y,Region,' + (101..200 -join ',')
    $rows = foreach ($y in 0..4) {
        foreach ($x in 0..9) {
            $intensities = 0..99 | ForEach-Object { (100 + $x) * (1 + 8 * ($_ -eq $y)) }
            "$x,$y,$($names[$y])," + ($intensities -join ',')
        }
    }
    $lines = @($header) + $rows
    Set-Content -LiteralPath "$TestDrive/stripes.csv" $lines -Encoding utf8
    $section = Import-MsiCsv "$TestDrive/stripes.csv"
    $keyIons = $section | Get-KeyIon

    function Get-Title([IO.FileInfo] $File) { ([xml](Get-Content -LiteralPath $File.FullName -Raw)).svg.title }
    function Get-Page([IO.FileInfo] $File) {
        $withoutTags = (Get-Content -LiteralPath $File.FullName -Raw) -replace '<[^>]*>', ' '
        [Net.WebUtility]::HtmlDecode($withoutTags) -replace '\s+', ' '
    }
}

Describe 'Hostile names' -Tag Windows {
    BeforeAll {
        $sections = $names | ForEach-Object { Import-MsiCsv "$TestDrive/stripes.csv" -Name $_ }
        function Assert-WindowsName([IO.FileInfo[]] $File, [int] $Count, [string] $Folder) {
            @($File.Name.ToLowerInvariant() | Sort-Object -Unique).Count | Should -Be $Count
            @(Get-ChildItem -LiteralPath $Folder -File).Count | Should -Be $Count
            $File.Name | Where-Object { $_ -match '[<>:"/\\|?*]|^CON(\.|$)' } | Should -BeNullOrEmpty
        }
    }

    It 'give valid names for images' {
        $files = $sections | Export-IonImage "$TestDrive/images" -Mz 101 -Label Region -PassThru
        Assert-WindowsName $files 10 "$TestDrive/images"
    }

    It 'give valid names for plots, and stay text in them' {
        $files = $sections | Export-MsiPlot "$TestDrive/plots" -By Region -PassThru
        Assert-WindowsName $files 25 "$TestDrive/plots"
        $regions = $files | ForEach-Object { (Get-Title $_) -replace 'Mean spectrum of ' }
        $regions | Sort-Object -Unique | Should -Be ($names | Sort-Object)
    }

    It 'stay text in a report' {
        $file = $sections | Get-KeyIon | Export-MsiReport "$TestDrive/hostile.html" -PassThru
        [regex]::Matches((Get-Content $file -Raw), '<script').Count | Should -Be 1
        $page = Get-Page $file
        $names | Where-Object { -not $page.Contains("Up in $_") } | Should -BeNullOrEmpty
    }
}

Describe 'Export-MsiPlot' {
    It 'draws the usual plot of each kind of row' {
        $components = $section | Get-MsiPrincipalComponent -Count 2
        $files = $section, $components, ($keyIons | Select-Object -First 1), (Get-IsotopePattern Ag2) |
            Export-MsiPlot "$TestDrive/usual" -PassThru
        $files.BaseName -replace '^stripes_|-.*' | Should -Be 'spectrum', 'variance', 'volcano', 'pattern'
    }

    It 'puts several plots into one file as panels' {
        $file = $section | Export-MsiPlot "$TestDrive/panels.svg" -Mz 101, 102 -PassThru
        Get-Title $file | Should -Be 'Intensities of m/z 101.0000, Intensities of m/z 102.0000'
    }

    It 'honours -WhatIf and -Force' {
        $section | Export-MsiPlot "$TestDrive/once.svg" -WhatIf
        "$TestDrive/once.svg" | Should -Not -Exist
        $section | Export-MsiPlot "$TestDrive/once.svg"
        Get-ErrorId { $section | Export-MsiPlot "$TestDrive/once.svg" } | Should -Be 'FileExists'
        Get-Title ($section | Export-MsiPlot "$TestDrive/once.svg" -Title Again -Force -PassThru) | Should -Be 'Again'
    }

    It 'gives <Id> once' -ForEach @(
        @{ Id = 'PathNotSvg'; Action = { $section | Export-MsiPlot "$TestDrive/a.png" } }
        @{ Id = 'PlotKindNotSuitable'; Action = { $keyIons | Export-MsiPlot "$TestDrive/a.svg" -Kind Umap } }
        @{ Id = 'InputNotSupported'; Action = { $keyIons | Select-Object Mz | Export-MsiPlot "$TestDrive/a.svg" } }
        @{ Id = 'LabelNotFound'; Action = { $keyIons | Export-MsiPlot "$TestDrive/a.svg" -Kind Histogram -By Organ } }
        @{
            Id     = 'TooManyPanels'
            Action = { $section | Get-MsiIon | Export-MsiPlot "$TestDrive/a.svg" -Kind Histogram }
        }
    ) {
        Get-ErrorId $Action | Should -Be $Id
        "$TestDrive/a.*" | Should -Not -Exist
    }

    It 'warns where nothing comes' {
        @() | Export-MsiPlot "$TestDrive/none.svg" 3>&1 | Should -Match 'NothingToDraw'
    }
}

Describe 'Export-MsiReport' {
    It 'gives piped warnings and errors to the sections of their cmdlets' {
        $said = & {
            $section | Get-KeyIon -MinimumFoldChange 100
            $section | Measure-ExtendedSimilarity -By Organ -ErrorAction Continue
        } 3>&1 2>&1
        $page = Get-Page ($section, $said | Export-MsiReport "$TestDrive/said.html" -Note 'A remark.' -PassThru)
        $page | Should -Match 'Regions and key ions No result\. Warning from Get-KeyIon'
        $page | Should -Match 'Spectral similarity No result\. Error from Measure-ExtendedSimilarity.*\[LabelNotFound\]'
        $page | Should -Match 'Notes Note: A remark\.'
    }

    It 'gives other rows a plain table' {
        $rows = ($section | Get-MsiPixel), [pscustomobject]@{ Animal = 7; Doses = 1..6 }
        $page = Get-Page ($rows | Export-MsiReport "$TestDrive/plain.html" -PassThru)
        $page | Should -Match 'Pixel X Y Tic Region 0 0 10800 <script>'
        $page | Should -Match 'Table Animal Doses 7 6 values'
    }

    It 'has a history that makes the matrix again' {
        $made = $section | Select-MsiPixel -Region $names[0, 4] | ConvertTo-MsiNormalized -Method Rms
        $html = Get-Content ($made | Export-MsiReport "$TestDrive/history.html" -PassThru) -Raw
        $script = [Net.WebUtility]::HtmlDecode([regex]::Match($html, '(?s)<pre>(.*?)</pre>').Groups[1].Value)
        $again = & ([scriptblock]::Create($script))
        $again.GetIonIntensities(0) | Should -Be $made.GetIonIntensities(0)
    }

    It 'names the file in a folder, and keeps it without -Force' {
        ($section | Export-MsiReport "$TestDrive/folder/" -PassThru).Name | Should -Be 'report.html'
        Get-ErrorId { $section | Export-MsiReport "$TestDrive/folder" } | Should -Be 'FileExists'
    }

    It 'refuses formatted rows once, and writes no empty report' {
        $formatted = $keyIons | Format-Table
        Get-ErrorId { $formatted | Export-MsiReport "$TestDrive/empty.html" -WarningAction SilentlyContinue } |
            Should -Be 'InputNotSupported'
        @() | Export-MsiReport "$TestDrive/empty.html" 3>&1 | Should -Match 'NothingToExport'
        "$TestDrive/empty.html" | Should -Not -Exist
    }
}
