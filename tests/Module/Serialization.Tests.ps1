BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $section = New-MsiPhantom "$TestDrive/s.imzML" -Width 12 -PassThru |
        Import-MsiImzml |
        Add-MsiRegion "$TestDrive/s.regions.csv"
    $expected = $section | Get-MsiIon -By Region | ConvertTo-Csv
}

Describe 'A peak matrix' {
    It 'goes into a job and comes back whole' {
        $job = Start-Job {
            Import-Module $using:ModulePath
            $using:section | Select-MsiPixel
        }
        $back = $job | Receive-Job -Wait -AutoRemoveJob
        $back | Should -BeOfType ([MsiPS.PeakMatrix])
        $back.History.Command | Should -Be 'Import-MsiImzml', 'Add-MsiRegion', 'Select-MsiPixel'
        $back | Get-MsiIon -By Region | ConvertTo-Csv | Should -Be $expected
    }

    It 'survives the serializer that remoting uses, also inside other objects' {
        $text = [Management.Automation.PSSerializer]::Serialize(@{ Matrices = @($section) }, 1)
        $received = [Management.Automation.PSSerializer]::Deserialize($text)
        $received.Matrices | Get-MsiIon -By Region | ConvertTo-Csv | Should -Be $expected
    }

    It 'is shared by parallel runspaces' -Skip:($PSVersionTable.PSVersion.Major -lt 7) {
        $counts = 1..3 | ForEach-Object -Parallel {
            Import-Module $using:ModulePath
            ($using:section | ConvertTo-MsiNormalized | Get-MsiIon).Count
        }
        $counts | Should -Be (@($section.IonCount) * 3)
    }

    It 'does not show its serialised bytes' {
        $section | ConvertTo-Json -Depth 1 -WarningAction Ignore | Should -Not -Match 'Serialized'
    }

    It 'says to pass a saved file when it is too large to send' {
        $large = Import-MsiImzml "$TestDrive/s.imzML" -BinWidth 0.0025Da -WarningAction Ignore
        $large.IonCount * $large.PixelCount * 4 | Should -BeGreaterThan 128MB
        $text = [Management.Automation.PSSerializer]::Serialize($large)
        $sent = [Management.Automation.PSSerializer]::Deserialize($text)
        { $sent | Get-MsiIon -ErrorAction Stop } | Should -Throw '*Export-MsiPeakMatrix*'
    }
}
