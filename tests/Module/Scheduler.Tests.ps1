BeforeAll {
    . $PSScriptRoot/Setup.ps1
    . $PSScriptRoot/BatchSetup.ps1
    $data = New-Acquisitions "$TestDrive/$Awkward" 1
    $remote = @{
        Scheduler = 'TaskScheduler'
        ModulePath = 'C:\Program Files\MsiPS'
        PassThru = $true
        Force = $true
        DefinitionPath = "$TestDrive/task.xml"
    }
}

Describe 'A Task Scheduler definition' {
    It 'has a daily trigger, a time limit and no overlap, in the order that the schema demands' {
        $file = Register-MsiBatchTask 'C:\Data & more\' 'C:\Results' -Matrix DHB -At 11:30pm -TimeLimit 6h @remote
        $document = New-Object xml
        $document.Load($file.FullName)
        $task = $document.Task
        $task.NamespaceURI | Should -Be 'http://schemas.microsoft.com/windows/2004/02/mit/task'
        $task.Triggers.CalendarTrigger.ChildNodes.Name | Should -Be 'StartBoundary', 'ScheduleByDay'
        $task.Triggers.CalendarTrigger.StartBoundary | Should -Match '^\d{4}-\d\d-\d\dT23:30:00$'
        $task.Settings.ExecutionTimeLimit, $task.Settings.MultipleInstancesPolicy | Should -Be 'PT6H', 'IgnoreNew'
        $task.Actions.Context | Should -Be $task.Principals.Principal.id
        $pattern = '-NoProfile *-File "C:\Program Files\MsiPS\Invoke-ScheduledBatch.ps1" -Path "C:\Data & more\\" *'
        $task.Actions.Exec.Arguments | Should -BeLike $pattern
    }

    It 'holds a command that runs the batch from any working directory' {
        $program = if ($IsLinux) { @{ PowerShellPath = $PowerShell[0] } } else { @{} }
        Set-Content -LiteralPath "$data/sheet.csv" 'Acquisition,Matrix', 'unmeasured,DHB'
        $analysis = @{ ScriptPath = $IonScript; SampleSheet = "$data/sheet.csv" }
        $definition = @{ Scheduler = 'TaskScheduler'; DefinitionPath = "$TestDrive/run.xml"; PassThru = $true }
        $file = Register-MsiBatchTask $data "$data/task" @analysis @definition @program
        $action = ([xml] [IO.File]::ReadAllText($file.FullName)).Task.Actions.Exec
        $library = if ($IsLinux -and $PowerShell[1] -like '*.dll') { '"{0}" ' -f $PowerShell[1] }
        $start = New-Object Diagnostics.ProcessStartInfo $action.Command, ($library + $action.Arguments) -Property @{
            WorkingDirectory = $PSHOME
            UseShellExecute = $false
            RedirectStandardOutput = $true
        }
        $process = [Diagnostics.Process]::Start($start)
        $process.StandardOutput.ReadToEnd() | Should -Match 'Succeeded'
        $process.WaitForExit()
        $process.ExitCode | Should -Be 0
        Get-ResultHash "$data/task" | Should -HaveCount 3
        Get-Content -LiteralPath "$data/task/batch.log" -Raw | Should -Match 'unmeasured'
    }

    It 'warns of mapped drives and of shares that need a password, which it never writes' {
        $null = Register-MsiBatchTask 'Q:\Data' '\\server\results' @remote -WarningVariable warnings 3>$null
        $warnings -replace '^.*\[(\w+)\]$', '$1' | Should -Be 'MappedDrive', 'ShareNeedsCredential'
        $password = ConvertTo-SecureString 'made-up-for-this-test' -AsPlainText -Force
        $account = @{ Credential = New-Object pscredential 'LAB\msi', $password }
        $file = Register-MsiBatchTask 'C:\Data' '\\server\results' -Interval 30min @account @remote -WarningAction Stop
        $text = Get-Content $file -Raw
        $text | Should -Match '(?s)<Interval>PT30M<.*<UserId>LAB\\msi<.*<LogonType>Password<'
        $text | Should -Not -Match 'made-up'
    }

    It 'refuses a path that Task Scheduler would expand' {
        Get-ErrorId { Register-MsiBatchTask 'C:\%PATH%\Data' 'C:\Results' @remote } | Should -Be 'PathNotSchedulable'
    }
}

Describe 'Systemd units' -Skip:(-not $IsLinux) {
    It 'pass systemd-analyze verify, <Kind>' -ForEach @(
        @{ Kind = 'daily'; When = @{ At = '2am' } }
        @{ Kind = 'hourly'; When = @{ Interval = '1h' } }
    ) {
        Assert-Prerequisite (Get-Command systemd-analyze -ErrorAction Ignore) 'systemd-analyze'
        $folder = "$TestDrive/$Kind"
        $units = Register-MsiBatchTask $data "$data/timer" -Matrix DHB -DefinitionPath $folder -PassThru @When
        $units.Name | Should -Be 'MsiPS-batch.service', 'MsiPS-batch.timer'
        systemd-analyze verify $units.FullName 2>&1 | Where-Object { $_ -match 'MsiPS' } | Should -BeNullOrEmpty
        $LASTEXITCODE | Should -Be 0
    }

    It 'note in the destination a run that the system has killed' {
        $out = "$TestDrive/killed it's"
        $service = Register-MsiBatchTask $data $out -DefinitionPath "$TestDrive/post" -PassThru | Select-Object -First 1
        $quoted = [regex]::Match((Get-Content $service -Raw), '(?m)^ExecStopPost=-/bin/sh -c "(.*)" ".*"$').Groups[1]
        Set-Content "$TestDrive/post.sh" ($quoted -replace '\\(.)|(%)%|(\$)\$', '$1$2$3')
        $run = 'exec sh -c "$(cat "$0")" "$1"'

        env EXIT_CODE=exited EXIT_STATUS=2 sh -c $run "$TestDrive/post.sh" $out
        $out | Should -Not -Exist
        env SERVICE_RESULT=oom-kill EXIT_CODE=killed EXIT_STATUS=KILL sh -c $run "$TestDrive/post.sh" $out
        "$out/batch.log" | Should -FileContentMatch 'Failed.*oom-kill'
        (Import-Csv "$out/summary.csv").Message | Should -Match 'oom-kill: killed KILL'
    }

    It 'are not written under -WhatIf' {
        Register-MsiBatchTask $data "$data/timer" -DefinitionPath "$TestDrive/whatif" -WhatIf
        "$TestDrive/whatif" | Should -Not -Exist
    }
}
