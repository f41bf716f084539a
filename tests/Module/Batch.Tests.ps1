BeforeAll {
    . $PSScriptRoot/Setup.ps1
    . $PSScriptRoot/BatchSetup.ps1
    $data = New-Acquisitions "$TestDrive/$Awkward" 2
    $entry = Join-Path $ModulePath 'Invoke-ScheduledBatch.ps1'
}

Describe 'Invoke-MsiBatch' {
    It 'runs the standard analysis once for each acquisition, whatever their paths hold' {
        $rows = Invoke-MsiBatch $data "$data/results" -Matrix DHB -RegionCount 3
        $rows.Status | Should -Be 'Succeeded', 'Succeeded'
        $rows.Quality | Should -Be 'Pass', 'Pass'
        $output = $rows[0].Output
        (Import-Csv -LiteralPath "$output/regions.csv").Region | Sort-Object -Unique | Should -HaveCount 3
        $record = Get-Content -LiteralPath "$output/msips-record.json" -Raw | ConvertFrom-Json
        $record.settings.matrix | Should -Be 'DHB'
        (Invoke-MsiBatch $data "$data/results" -Matrix DHB -RegionCount 3).Status | Should -Be 'Skipped', 'Skipped'
        $summary = Import-Csv -LiteralPath "$data/results/summary.csv" -Encoding UTF8
        $summary.Dataset | Should -Be $rows.Dataset
        $summary.Quality | Should -Be 'Pass', 'Pass'
        $summary[0].PSObject.Properties.Name -join ' ' |
            Should -Be 'Dataset Status Output Source Seconds ErrorId Message Quality Warnings'
    }

    It 'follows a sample sheet, lowers the quality for an absent matrix, and keeps paths short' -Tag Windows {
        $long = 'n' * 88
        New-MsiPhantom "$TestDrive/lab/$long.imzML" -Width 12 -CompoundCount 10
        Set-Content "$TestDrive/sheet.csv" 'Acquisition;Matrix;Regions', "n*;CHCA;$long.regions.csv"
        $row = Invoke-MsiBatch "$TestDrive/lab" "$TestDrive/sheeted" -SampleSheet "$TestDrive/sheet.csv" -MinimumAge 0
        $row.Dataset, $row.Status, $row.Quality | Should -Be $long, 'Succeeded', 'Warn'
        $row.Warnings | Should -Match 'CHCA.*\[MassError\]'
        (Import-Csv "$($row.Output)/regions.csv").Region | Should -Contain 'Cortex'

        $root = (Get-Item "$TestDrive/sheeted").FullName
        $lengths = Get-ChildItem $root -Recurse -Force | ForEach-Object { $_.FullName.Length - $root.Length }
        ($lengths | Measure-Object -Maximum).Maximum | Should -BeLessThan 140
    }

    It 'takes a timsTOF folder to its report, but not into a script that reads only imzML' {
        $null = New-Item "$TestDrive/tims" -ItemType Directory
        Copy-Item (Get-SharedPath data/vendor/maldi-tsf.d) "$TestDrive/tims" -Recurse
        $batch = @{ Path = "$TestDrive/tims"; Destination = "$TestDrive/tims-out"; MinimumAge = 0 }
        Invoke-MsiBatch @batch -ScriptPath $IonScript -WarningVariable warnings 3>$null | Should -BeNullOrEmpty
        "$warnings" | Should -Match 'maldi-tsf.d.*ScriptReadsOnlyImzml'

        $row = Invoke-MsiBatch @batch
        "$($row.Output)/report.html" | Should -Exist
        $driftPpm = (Import-Csv "$($row.Output)/quality.csv" | Where-Object Check -EQ 'Drift').Value
        [Math]::Abs($driftPpm - 10) | Should -BeLessThan 3
    }

    It 'judges the matrix that a script of your own imported, and not a few chosen ions' {
        $one = @{ Path = $data; Acquisition = "$Awkward 1.imzML" }
        $lossy = New-Script 'Import-MsiImzml -LiteralPath $Path -MinimumFrequency 0.99 | Out-Null'
        $row = Invoke-MsiBatch @one -Destination "$TestDrive/lossy" -ScriptPath $lossy
        $row.Status, $row.Quality | Should -Be 'Succeeded', 'Fail'
        $row.Message | Should -Match 'SignalKept|PixelsLosingSignal'

        $chosen = New-Script 'Import-MsiImzml -LiteralPath $Path -Mz 760.585 | Out-Null'
        (Invoke-MsiBatch @one -Destination "$TestDrive/chosen" -ScriptPath $chosen).Quality | Should -Be 'Pass'
    }

    It 'fails an acquisition whose script <Kind>, and does the others even under -ErrorAction Stop' -ForEach @(
        @{ Kind = 'throws'; Code = 'throw "no good"'; Id = 'ScriptFailed' }
        @{ Kind = 'writes an error'; Code = 'Write-Error "no good" -ErrorAction Continue'; Id = 'ScriptFailed' }
        @{ Kind = 'exits with a code'; Code = 'exit 3'; Id = 'ScriptFailed' }
        @{ Kind = 'prompts'; Code = 'Read-Host'; Id = 'ScriptFailed' }
        @{
            Kind = 'asks for an absent ion'
            Code = 'Import-MsiImzml -LiteralPath $Path | Get-MsiIon 5'
            Id = 'MzNotFound'
        }
    ) {
        $script = New-Script "Set-Content done.txt 1; if (`$Path -like '*1.imzML') { $Code }"
        $out = "$TestDrive/$Kind"
        { Invoke-MsiBatch $data $out -ScriptPath $script -ErrorAction Stop } |
            Should -Throw -ErrorId 'AcquisitionFailed,*'
        (Import-Csv "$out/summary.csv").ErrorId | Should -Be $Id, ''
        Get-ChildItem $out -Recurse -Force -Filter done.txt | Should -HaveCount 1
    }

    It 'stops an analysis that hangs' {
        $hanging = @{ Acquisition = "$Awkward 1.imzML"; ScriptPath = New-Script 'while ($true) { Start-Sleep 1 }' }
        $row = Invoke-MsiBatch $data "$TestDrive/hung" @hanging -AnalysisTimeLimit 1s 2>$null
        $row.ErrorId | Should -Be 'AnalysisTimedOut'
    }

    It 'runs again when the script changes, and logs its warnings' {
        $script = New-Script 'Write-Warning "first thoughts"'
        $null = Invoke-MsiBatch $data "$TestDrive/edited" -ScriptPath $script
        Add-Content -LiteralPath $script '# more'
        (Invoke-MsiBatch $data "$TestDrive/edited" -ScriptPath $script).Status | Should -Be 'Succeeded', 'Succeeded'
        "$TestDrive/edited/batch.log" | Should -FileContentMatch 'Warning: first thoughts'
    }

    It 'refuses what cannot work before it starts' {
        Get-ErrorId { Invoke-MsiBatch "$TestDrive/absent" "$TestDrive/never" } | Should -Be 'FolderNotFound'
        Get-ErrorId { Invoke-MsiBatch $data "$TestDrive/never" -Matrix Cheese } | Should -Be 'MatrixUnknown'
        Get-ErrorId { Invoke-MsiBatch $data "$TestDrive/never" -ScriptPath (New-Script '') -Matrix DHB } |
            Should -Be 'ScriptInvalid'
        Invoke-MsiBatch $data "$TestDrive/never" -WhatIf
        "$TestDrive/never" | Should -Not -Exist
    }
}

Describe 'The entry script' {
    It 'exits with 0, with 2 after a failed acquisition, and with 1 when it cannot run' {
        $out = "$TestDrive/entry"
        $null = Invoke-PowerShell -File $entry -Path $data -Destination $out -ScriptPath $IonScript -LowPriority
        $LASTEXITCODE | Should -Be 0
        $null = Invoke-PowerShell -File $entry -Path $data -Destination $out -ScriptPath (New-Script 'throw')
        $LASTEXITCODE | Should -Be 2
        Invoke-PowerShell -File $entry -Path $data -Destination "$out/batch.log" 2>&1 | Out-String |
            Should -Match 'could not be written'
        $LASTEXITCODE | Should -Be 1
    }

    It 'leaves in the log and the summary that it could not start <Kind>' -ForEach @(
        @{ Kind = 'for a wrong parameter'; IsAlone = $false; Cause = 'RegionCount' }
        @{ Kind = 'without its module'; IsAlone = $true; Cause = 'MsiPS.psd1' }
    ) {
        $script = if ($IsAlone) { Copy-Item $entry $TestDrive -PassThru } else { $entry }
        $out = "$TestDrive/$Kind"
        $null = Invoke-PowerShell -File "$script" -Path $data -Destination $out -RegionCount many 2>&1
        $LASTEXITCODE | Should -Be 1
        "$out/batch.log" | Should -FileContentMatch "Failed.*$Cause"
        $row = Import-Csv "$out/summary.csv"
        $row.Status, $row.ErrorId | Should -Be 'Failed', 'BatchNotRun'
        $row.Message | Should -Match $Cause

        $null = Invoke-MsiBatch $data $out -MinimumAge 30d
        (Import-Csv "$out/summary.csv").Status | Should -Be 'NotReady', 'NotReady'
    }

    It 'says why it died when it is told to end' -Skip:(-not $IsLinux) {
        $script = New-Script 'sh -c "kill -TERM $PID"; Start-Sleep 60'
        $null = Invoke-PowerShell -File $entry -Path $data -Destination "$TestDrive/ended" -ScriptPath $script
        $row = Import-Csv "$TestDrive/ended/summary.csv"
        $row.Status, $row.ErrorId | Should -Be 'Failed', 'RunDied'
        $row.Message | Should -Match 'SIGTERM'
    }
}

Describe 'A destination that is full or read-only' {
    It 'gives a clear error, and keeps the earlier results' {
        $disk = (New-Item -ItemType Directory "$TestDrive/disk").FullName
        if ($IsLinux) { mount -t tmpfs -o size=1m tmpfs $disk 2>$null }
        if (-not $IsLinux -or $LASTEXITCODE) {
            Set-ItResult -Skipped -Because 'it needs the right to mount a small tmpfs'
        }

        try {
            $null = Invoke-MsiBatch $data $disk -ScriptPath $IonScript
            $expected = Get-ResultHash $disk
            $rows = Invoke-MsiBatch $data $disk -ScriptPath (New-Script 'New-MsiPhantom large.imzML') 2>$null 3>$null
            $rows.ErrorId | Should -Be 'DiskFull', 'DiskFull'
            dd if=/dev/zero "of=$disk/filler" bs=4k count=512 2>$null
            Get-ErrorId { Invoke-MsiBatch $data $disk -ScriptPath $IonScript -Force } | Should -Be 'DiskFull'
            mount -o 'remount,ro' $disk
            { Invoke-MsiBatch $data $disk -ScriptPath $IonScript -Force } | Should -Throw "*$disk*could not be written*"
            Get-ResultHash $disk | Should -Be $expected
        }
        finally { umount --lazy $disk }
    }
}
