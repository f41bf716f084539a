BeforeAll {
    . $PSScriptRoot/Setup.ps1
    . $PSScriptRoot/BatchSetup.ps1
    . $PSScriptRoot/PrivateSlurm.ps1
    $data = New-Acquisitions "$TestDrive/$Awkward" 3
    Set-Content -LiteralPath "$data/$Awkward 2.imzML" 'no XML'
    (Get-Item -LiteralPath "$data/$Awkward 2.imzML").LastWriteTime = (Get-Date).AddDays(-1)
    $slurm = if (Test-Slurm) { Start-Slurm }
}

AfterAll { if ($slurm) { Stop-Slurm $slurm } }

Describe 'Submit-MsiBatch' {
    BeforeEach { Assert-Prerequisite $slurm 'Slurm with munge, and the rights of root to start it,' }

    It 'gives the rows and the files of a local run, and submits again only what is missing' {
        Set-Content "$TestDrive/sheet.csv" 'Acquisition,Matrix', '* 3,CHCA'
        $analysis = @{ Matrix = 'DHB'; SampleSheet = "$TestDrive/sheet.csv" }
        $local = Invoke-MsiBatch $data "$TestDrive/local" @analysis 2>$null
        $rows = Submit-MsiBatch $data "$data/cluster" @analysis -TimeLimit 5min -Memory 1GB -Wait 2>$null
        $rows.Status | Should -Be 'Succeeded', 'Failed', 'Succeeded'
        $rows.Quality | Should -Be 'Pass', 'Fail', 'Warn'
        $columns = 'Dataset', 'Status', 'Source', 'ErrorId', 'Message', 'Warnings'
        $rows | Select-Object $columns | ConvertTo-Csv | Should -Be ($local | Select-Object $columns | ConvertTo-Csv)
        Get-ResultHash "$data/cluster" | Should -Be (Get-ResultHash "$TestDrive/local")
        Get-ChildItem -LiteralPath "$data/cluster/.msips/jobs" -Recurse -Filter *.log | Should -HaveCount 3

        $again = Submit-MsiBatch $data "$data/cluster" @analysis -SbatchArgument '--hold'
        $again.Status | Should -Be 'Skipped', 'Submitted', 'Skipped'
        squeue --noheader --array --states=PENDING '--format=%i' | Should -Be $again[1].JobId
    }

    It 'reports a task that Slurm ends' {
        $script = New-Script 'scancel --signal=KILL --full $env:SLURM_JOB_ID; Start-Sleep 60'
        $row = Submit-MsiBatch $data "$TestDrive/died" -Acquisition "$Awkward 1.imzML" -ScriptPath $script -Wait 2>$null
        $row.ErrorId | Should -Be 'SlurmTaskDied'
        Get-ResultHash "$TestDrive/died" | Should -BeNullOrEmpty
    }

    It 'gives the cause of a task that could not start, also when nobody waited' {
        $task = @{ Path = $data; Destination = "$TestDrive/unstarted"; Acquisition = "$Awkward 1.imzML" }
        $first = Submit-MsiBatch @task -PowerShellPath /absent/pwsh
        while ($first.JobId -in (squeue --noheader --array '--format=%i')) { Start-Sleep -Milliseconds 200 }
        (Import-Csv "$TestDrive/unstarted/summary.csv").Message -match 'exit code 127' | Should -HaveCount 1

        $row = Submit-MsiBatch @task -PowerShellPath /absent/pwsh -Wait 2>$null
        $row.ErrorId | Should -Be 'SlurmTaskDied'
        $row.Message | Should -Match '/absent/pwsh'
        "$TestDrive/unstarted/batch.log" | Should -FileContentMatch "$($first.JobId) .* ended without a result"
    }

    It 'quotes a refusal' {
        { Submit-MsiBatch $data "$TestDrive/refused" -Partition absent } | Should -Throw '*invalid partition*'
    }
}
