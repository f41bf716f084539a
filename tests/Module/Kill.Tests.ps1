BeforeAll {
    . $PSScriptRoot/Setup.ps1
    New-MsiPhantom "$TestDrive/section.imzML" -Width 40 -Height 30
    $old = Import-MsiImzml "$TestDrive/section.imzML"
    $old | ConvertTo-MsiNormalized | Export-MsiPeakMatrix "$TestDrive/new.npz"

    # A hash of each file that a user sees. What an export is still writing is hidden behind a dot.
    function Get-Fingerprint($Folder) {
        (Get-ChildItem $Folder -File | Where-Object Name -NotLike '.*' | Sort-Object Name | Get-FileHash).Hash -join ' '
    }

    function Start-Exporting($Export, $Folder) {
        $script = @"
Import-Module '$ModulePath'
Set-Location '$Folder'
`$matrix = Import-MsiPeakMatrix '$TestDrive/new.npz'
`$ProgressPreference = 'SilentlyContinue'
`$ErrorActionPreference = 'Stop'
foreach (`$round in 1..1000) { `$matrix | $Export -Force }
"@
        $encoded = [Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($script))
        $arguments = @($PowerShell | Select-Object -Skip 1 | ForEach-Object { "`"$_`"" })
        $arguments += '-OutputFormat', 'Text', '-EncodedCommand', $encoded
        Start-Process $PowerShell[0] -ArgumentList $arguments -NoNewWindow -PassThru
    }
}

Describe 'A process that is killed during an export' {
    It 'leaves the old or the new file of <_>' -ForEach @(
        'Export-MsiCsv m.csv', 'Export-MsiPeakMatrix m.npz', 'Export-MsiImzml m.imzML',
        'Export-IonImage . -Mz 760.585', 'Export-MsiPlot m.svg', 'Export-MsiReport m.html'
    ) {
        $export = $_
        $cmdlet = $export.Split()[0]
        $folder = (New-Item "$TestDrive/$cmdlet/killed" -ItemType Directory).FullName
        $reference = (New-Item "$TestDrive/$cmdlet/whole" -ItemType Directory).FullName
        $run = [scriptblock]::Create("Push-Location `$args[1]; try { `$args[0] | $export } finally { Pop-Location }")
        & $run $old $folder
        & $run (Import-MsiPeakMatrix "$TestDrive/new.npz") $reference
        $allowed = (Get-Fingerprint $folder), (Get-Fingerprint $reference)

        $watcher = [IO.FileSystemWatcher]::new($folder, '*.partial')
        $process = Start-Exporting $export $folder
        try {
            do {
                $wasWriting = -not $watcher.WaitForChanged('Created', 1000).TimedOut
            } until ($wasWriting -or $process.HasExited)
        }
        finally {
            $process.Kill()
            $process.WaitForExit()
            $watcher.Dispose()
        }

        # Between its two renames, an imzML's new header still has its waiting name.
        $ibd = Get-Item "$folder/*.ibd"
        if ($ibd -and (Test-MsiImzml "$folder/m.imzML" -Detailed).Id -contains 'ExportInterrupted') {
            Get-ChildItem $folder -Force -Filter *.pending | Move-Item -Destination "$folder/m.imzML" -Force
        }

        $wasWriting | Should -BeTrue
        $allowed[0] | Should -Not -Be $allowed[1]
        Get-Fingerprint $folder | Should -BeIn $allowed
    }
}
