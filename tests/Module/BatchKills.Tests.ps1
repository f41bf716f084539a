# MSIPS_BATCH_KILLS=200 gives the full trial.
BeforeAll {
    . $PSScriptRoot/Setup.ps1
    . $PSScriptRoot/BatchSetup.ps1
    $randomKills = if ($env:MSIPS_BATCH_KILLS) { [int] $env:MSIPS_BATCH_KILLS } else { 2 }
    $random = New-Object Random 1

    $names = 'a', 'b', 'c'
    $names | ForEach-Object { New-MsiPhantom "$TestDrive/in/$_.imzML" -Width 3 -CompoundCount 3 }
    $script = New-Script @'
$null = New-Item pictures -ItemType Directory
foreach ($name in 'report.html', 'table.csv', 'pictures/1.png', 'pictures/2.png') { Set-Content $name ($Path * 999) }
'@
    $out = [IO.Path]::GetFullPath("$TestDrive/out")
    $batch = @{ Path = "$TestDrive/in"; Destination = $out; ScriptPath = $script; MinimumAge = '0' }
    $null = Invoke-MsiBatch @batch
    $names | ForEach-Object { Set-Content "$out/$_/mine.txt", "$out/$_/pictures/mine.txt" $_ }
    $expected = Get-ResultHash $out

    function Measure-LogLine([string] $Pattern) {
        $reader = New-Object IO.StreamReader ([IO.File]::Open("$out/batch.log", 'Open', 'Read', 'ReadWrite, Delete'))
        try { [regex]::Matches($reader.ReadToEnd(), $Pattern).Count } finally { $reader.Dispose() }
    }

    # Starts a run that replaces every result, and returns once it has written so many lines to the log.
    function Start-Run([int] $LineCount) {
        $arguments = @($PowerShell | Select-Object -Skip 1) + '-File', "$ModulePath/Invoke-ScheduledBatch.ps1", '-Force'
        $arguments += $batch.Keys | ForEach-Object { "-$_", $batch[$_] }
        $options = @{ PassThru = $true; NoNewWindow = $true; RedirectStandardOutput = "$TestDrive/stdout" }
        $wanted = (Measure-LogLine '\n') + $LineCount
        $process = Start-Process $PowerShell[0] ($arguments -replace '^.*$', '"$0"') @options
        while (-not $process.HasExited -and (Measure-LogLine '\n') -lt $wanted) { Start-Sleep -Milliseconds 10 }
        $process
    }

    # Kills the run, unless it has ended, and checks what it leaves. It returns whether there was a run to kill.
    function Stop-Run($Process) {
        if (-not $Process.HasExited) { $Process.Kill() }
        $Process.WaitForExit()

        # A result that the summary promises is whole, and any other is one at which a run died.
        $summary = Import-Csv "$out/summary.csv"
        $summary.Dataset | Should -Be $names
        $found = Get-ResultHash $out
        foreach ($row in $summary) {
            $itsFiles = "$($row.Dataset)[\\/]*"
            if ($row.Status -eq 'Succeeded') { $found -like $itsFiles | Should -Be ($expected -like $itsFiles) }
            else { $row.ErrorId | Should -BeIn 'AnalysisUnfinished', 'RunDied' }
        }

        # The next run has nothing to analyse, puts everything back, and tells of the death.
        $states = Get-ChildItem "$out/.msips/status/*.json" | Get-Content -Raw
        $deaths = (Measure-LogLine '\[RunDied\]') + @($states -match '"Attempt"').Count
        (Invoke-MsiBatch @batch).Status | Should -Be 'Skipped', 'Skipped', 'Skipped'
        Get-ResultHash $out | Should -Be $expected
        (Import-Csv "$out/summary.csv").Status | Should -Be 'Succeeded', 'Succeeded', 'Succeeded'
        Get-ChildItem "$out/.msips/work" -Force | Should -BeNullOrEmpty
        Measure-LogLine '\[RunDied\]' | Should -Be $deaths
        $Process.ExitCode -ne 0
    }
}

Describe 'A batch that is killed' -Tag Windows {
    It 'at a random moment loses nothing, and leaves a true summary' {
        $longestWaitMs = 400
        $kills = 0
        for ($runs = 0; $kills -lt $randomKills; $runs++) {
            $runs | Should -BeLessThan (10 * $randomKills) -Because 'most runs must outlast the wait'
            $process = Start-Run $random.Next(1, 2 * $names.Count + 1)
            $null = $process.WaitForExit($random.Next($longestWaitMs))
            if (Stop-Run $process) { $kills++ }
        }
    }

    It 'while it replaces a result loses nothing either' {
        # Where each old result waits between the two renames.
        $sha256 = [Security.Cryptography.SHA256]::Create()
        $oldResults = foreach ($name in $names) {
            $hash = [BitConverter]::ToString($sha256.ComputeHash([Text.Encoding]::UTF8.GetBytes($name)))
            "$out/.msips/work/$($hash.Replace('-', '').Substring(0, 12).ToLowerInvariant())/old"
        }

        $kills = 0
        for ($runs = 0; $kills -lt $randomKills / 5; $runs++) {
            $runs | Should -BeLessThan (10 * $randomKills) -Because 'some run must be caught between its renames'
            $process = Start-Run 2
            while (-not $process.HasExited -and -not ($oldResults | Where-Object { [IO.Directory]::Exists($_) })) {
                [Threading.Thread]::Sleep(0)
            }

            if (Stop-Run $process) { $kills++ }
        }
    }
}
