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
        $output = $rows[0].Output
        (Import-Csv -LiteralPath "$output/regions.csv").Region | Sort-Object -Unique | Should -HaveCount 3
        $record = Get-Content -LiteralPath "$output/msips-record.json" -Raw | ConvertFrom-Json
        $record.settings.matrix | Should -Be 'DHB'
        (Invoke-MsiBatch $data "$data/results" -Matrix DHB -RegionCount 3).Status | Should -Be 'Skipped', 'Skipped'
        (Import-Csv -LiteralPath "$data/results/summary.csv" -Encoding UTF8).Dataset | Should -Be $rows.Dataset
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
}

Describe 'A batch that is killed' {
    # MSIPS_BATCH_KILLS=50 gives the full trial.
    It 'ends with the same results as an undisturbed one' {
        $kills = if ($env:MSIPS_BATCH_KILLS) { [int] $env:MSIPS_BATCH_KILLS } else { 5 }
        $ten = New-Acquisitions "$TestDrive/ten" 10
        $analysis = if ($env:MSIPS_BATCH_KILLS) { @{ Matrix = 'DHB' } } else { @{ ScriptPath = $IonScript } }
        $seconds = (Measure-Command { Invoke-MsiBatch $ten "$TestDrive/calm" @analysis }).TotalSeconds
        $expected = Get-ResultHash "$TestDrive/calm"
        $random = New-Object Random 1
        $arguments = @($PowerShell | Select-Object -Skip 1)
        $arguments += '-File', $entry, '-Path', $ten, '-Destination', "$TestDrive/killed"
        $arguments += "-$($analysis.Keys)", "$($analysis.Values)"
        $log = "$TestDrive/killed/batch.log"
        $startOptions = @{ PassThru = $true; NoNewWindow = $true; RedirectStandardOutput = "$TestDrive/stdout" }
        foreach ($kill in 1..$kills) {
            # Every other run redoes finished work, so that kills also fall on the replacement of a result, and none
            # finds the batch done.
            $isForced = $kill % 2 -or @(Get-ResultHash "$TestDrive/killed").Count -eq $expected.Count
            $quoted = ($arguments + @(if ($isForced) { '-Force' })) -replace '^.*$', '"$0"'
            $logged = (Get-Item $log -ErrorAction Ignore).Length
            $process = Start-Process $PowerShell[0] $quoted @startOptions
            while (-not $process.HasExited -and (Get-Item $log -ErrorAction Ignore).Length -eq $logged) {
                Start-Sleep -Milliseconds 10
            }

            if (-not $process.WaitForExit($random.Next(1000 * $seconds))) { $process.Kill() }
            $process.WaitForExit()
            foreach ($folder in Get-ChildItem "$TestDrive/killed" -Directory -Exclude .msips) {
                $prefix = $folder.Name + [IO.Path]::DirectorySeparatorChar
                Get-ResultHash "$TestDrive/killed" | Where-Object { $_.StartsWith($prefix) } |
                    Should -Be ($expected | Where-Object { $_.StartsWith($prefix) })
            }
        }

        $null = Invoke-MsiBatch $ten "$TestDrive/killed" @analysis
        Get-ResultHash "$TestDrive/killed" | Should -Be $expected
        (Import-Csv "$TestDrive/killed/summary.csv").Status | Should -Be (@('Succeeded') * 10)
        Get-ChildItem "$TestDrive/killed/.msips/work" -Force | Should -BeNullOrEmpty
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
