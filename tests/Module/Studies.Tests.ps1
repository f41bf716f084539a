BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $TestDrive

    # Each section has a wall and a core. m/z 200 is fivefold in the core, and m/z 300 fourfold in treated animals.
    foreach ($animal in 1..6) {
        $treatment = if ($animal -gt 3) { 4 } else { 1 }
        $rows = foreach ($x in 1..20) {
            $region = if ($x -le 12) { 'wall' } else { 'core' }
            $level = if ($region -eq 'wall') { 10 } else { 50 }
            $at100 = 100 + $x + $animal % 3
            $at200 = $level + $x % 3 + $animal % 2
            $at300 = $treatment * (20 + $animal % 3)
            "$x,1,$region,$at100,$at200,$at300"
        }
        Set-Content "m$animal.csv" (@('x,y,Region,100.0,200.0,300.0') + $rows)
    }

    $sheetRows = foreach ($animal in 1..6) {
        $condition = if ($animal -gt 3) { 'Treated' } else { 'Control' }
        "m$animal,$condition"
    }
    Set-Content -LiteralPath 'sheet[1].txt' (@('Sample,Condition') + $sheetRows)
    $sections = Import-MsiCsv m*.csv
}

AfterAll { Pop-Location }

Describe 'Merge-MsiPeakMatrix' {
    It 'gives one matrix with the labels of the sheet and the history of every sample' {
        $study = $sections | Merge-MsiPeakMatrix 'sheet[1].txt' -Name trial
        "$study" | Should -Be 'trial (120 pixels, 3 ions)'
        $study.Labels['Condition'].Values | Should -Be 'Control', 'Treated'
        $study.History.Command | Should -Be (@('Import-MsiCsv') * 6 + 'Merge-MsiPeakMatrix')
    }

    It 'refuses a repeated sample and a missing sheet, and warns of an empty pipeline' {
        Get-ErrorId { $sections[0, 0] | Merge-MsiPeakMatrix } | Should -Be SampleRepeated
        Get-ErrorId { $sections | Merge-MsiPeakMatrix -SampleSheet absent.csv } | Should -Be FileNotFound
        @() | Merge-MsiPeakMatrix 3>&1 | Should -BeLike '*NothingToMerge*'
    }
}

Describe 'Import-MsiStudy' {
    BeforeAll {
        1..3 | ForEach-Object { $null = New-MsiPhantom "raw/s$_.imzML" -Seed $_ -Width 12 -Height 9 }
        Set-Content raw.csv 'Sample,Condition', 's1,Control', 's2,Control', 's3,Treated'
        $study = Import-MsiStudy raw/*.imzML raw.csv -MzRange 700..900 -Name trial
    }

    It 'gives one labelled matrix, whose history repeats it' {
        "$($study.Name) $($study.PixelCount) $($study.Labels['Condition'].Values)" |
            Should -Be 'trial 324 Control Treated'
        $study.Mz | Where-Object { $_ -lt 700 -or $_ -gt 900 } | Should -BeNullOrEmpty
        $again = & ([scriptblock]::Create("$($study.History)"))
        $again.Mz | Should -Be $study.Mz
        "$($again.History)" | Should -Be "$($study.History)"
    }

    It 'takes files from the pipeline in any order' {
        $piped = Get-ChildItem raw/*.imzML | Sort-Object Name -Descending | Import-MsiStudy -MzRange 700..900
        $piped.Mz | Should -Be $study.Mz
        $piped.GetIonIntensities(3) | Should -Be $study.GetIonIntensities(3)
    }

    It 'makes no study without <_>' -ForEach 'absent.imzML', 'broken.imzML' {
        Set-Content broken.imzML '<mzML'
        $path = $_
        { Import-MsiStudy raw/*.imzML, $path -ErrorAction SilentlyContinue } |
            Should -Throw "*$path*" -ErrorId 'StudyIncomplete,*'
    }
}

Describe 'Get-KeyIon' {
    It 'calls a condition by its replicates' {
        $study = $sections | Merge-MsiPeakMatrix 'sheet[1].txt'
        $change = $study | Get-KeyIon Treated Control -By Condition -MaximumQValue 0.05
        $foldChange = [math]::Round($change.SampleFoldChange, 6)
        "$($change.Mz) $($change.Direction) $($change.Evidence) $foldChange" | Should -Be '300 Up Replicates 4'
    }

    It 'shows the figures of the replicates where there are some, and else the spatial q-value' {
        $change = $sections | Merge-MsiPeakMatrix 'sheet[1].txt' | Get-KeyIon -By Condition -MaximumQValue 0.05
        $change | Out-String -Width 100 | Should -Match 'Contrast SampleFoldChange SampleQValue'
        $sections[0] | Get-KeyIon -All | Out-String -Width 100 | Should -Match 'FoldChange +Auc SpatialQValue'
        $change | Export-MsiPlot "$TestDrive/dots.svg" -Kind Dot -PassThru | Get-Content -Raw |
            Should -Match 'in each Sample'
    }

    It 'has spatial p-values for drawn regions only, also after a file' {
        $sections[0] | Add-MsiSegmentation 2 -Label Segment | Export-MsiPeakMatrix "$TestDrive/segmented.npz"
        $matrix = Import-MsiPeakMatrix "$TestDrive/segmented.npz"
        ($matrix | Get-KeyIon -By Segment -All).SpatialStatus | Select-Object -Unique | Should -Be RegionsFromSameIons
        ($matrix | Get-KeyIon -All).SpatialStatus | Should -Contain Tested
    }

    It 'goes on after a matrix with a single region' {
        $rows = ($sections[0] | Select-MsiPixel wall), $sections[1] |
            Get-KeyIon -Percentile '50,100,100' -ErrorVariable failures -ErrorAction SilentlyContinue
        $failures.FullyQualifiedErrorId | Should -BeLike 'TooFewRegions,*'
        $rows.Dataset | Select-Object -Unique | Should -Be m2
    }

    It 'refuses <Parameters.Keys> with <Id>' -ForEach @(
        @{ Id = 'PercentileInvalid'; Parameters = @{ Percentile = 1, 10 } }
        @{ Id = 'PercentileInvalid'; Parameters = @{ Percentile = 0 } }
        @{ Id = 'ParametersConflict'; Parameters = @{ Scope = 'Rest'; Versus = 'wall' } }
        @{ Id = 'ParametersConflict'; Parameters = @{ Region = 'wall'; Versus = 'wall' } }
        @{ Id = 'ParametersConflict'; Parameters = @{ KeepNull = $true; NullThreshold = 2 } }
        @{ Id = 'TooFewReplicates'; Parameters = @{ MaximumQValue = 0.05 } }
    ) {
        Get-ErrorId { $sections[0] | Get-KeyIon @Parameters } | Should -Be $Id
    }
}

Describe 'Regions' {
    It 'segments into a label of its own, the largest region first' {
        $pixels = $sections[0] | Add-MsiSegmentation 2 -Radius 1 -Label Segment | Get-MsiPixel
        $pairs = $pixels | ForEach-Object { "$($_.Region) $($_.Segment)" }
        $pairs | Select-Object -Unique | Should -Be 'wall 1', 'core 2'
    }

    It 'chooses the count and the radius, and says whose label it replaces' {
        $segmented = $sections[0] | Add-MsiSegmentation -AutoCount -AutoRadius -WarningVariable warnings 3>$null
        $segmented.History[-1].Details['RegionCount'] | Should -Be 2
        "$warnings" | Should -Match 'LabelReplaced'
        Get-ErrorId { $sections[0] | Add-MsiSegmentation 3 -AutoCount } | Should -Be 'ParametersConflict'
        Get-ErrorId { $sections[0] | Add-MsiSegmentation -Radius 1 -AutoRadius } | Should -Be 'ParametersConflict'
    }

    It 'gives components for the ions asked for, and says when there are no more' {
        $components = $sections[0] |
            Get-MsiPrincipalComponent -Mz 300, 200 -WarningVariable warnings -WarningAction SilentlyContinue
        "$($components.Mz) | $([int[]] $components.Loadings) | $($components.LeadingMz) | $($components.Scores.Count)" |
            Should -Be '200 300 | 1 0 | 200 | 20'
        $warnings | Should -BeLike '*FewerComponents*'
    }

    It 'combines -OnTissue with -Region, and records that it found no slide' {
        $kept = $sections[0] | Select-MsiPixel core -OnTissue -WarningAction SilentlyContinue
        $kept.PixelCount | Should -Be 8
        $kept.History[-1].Warnings | Should -BeLike '*NoOffTissueArea*'
        $kept.History[-1].Details.OffTissueShare | Should -Be '0'
    }
}
