BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $table = Import-MsiCsv (Get-SharedPath 'cases/dalton-error/peaks.csv.gz')
}

Describe 'ConvertTo-MsiCalibrated' {
    It 'records a command that gives the same matrix again' {
        $first = $table | ConvertTo-MsiCalibrated DHB -Polarity Positive
        $first.History[-1].Details['CalibrantCount'] | Should -Be 30
        ([scriptblock]::Create("`$table | $($first.History[-1])").Invoke())[0].Mz | Should -Be $first.Mz
    }

    It 'shows the errors of a table in the report, also after it was stored' {
        $stored = Join-Path $TestDrive 'calibrated.npz'
        $page = Join-Path $TestDrive 'report.html'
        $table | ConvertTo-MsiCalibrated -Calibrant DHB | Export-MsiPeakMatrix $stored
        Import-MsiPeakMatrix $stored | Export-MsiReport $page
        Get-Content $page -Raw | Should -Match 'ppm before recalibration and 1\.\d ppm after it'
    }

    It 'refuses with <Id>' -ForEach @(
        @{ Id = 'CalibrantNotFound'; Given = @{ Calibrant = 'CHCA' } }
        @{ Id = 'MatrixUnknown'; Given = @{ Calibrant = 'unobtainium' } }
        @{ Id = 'ReferenceMzNotFound'; Given = @{ ReferenceMz = 5000 } }
    ) {
        Get-ErrorId { $table | ConvertTo-MsiCalibrated @Given } | Should -Be $Id
    }
}
