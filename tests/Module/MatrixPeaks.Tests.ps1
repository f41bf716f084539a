BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $null = New-MsiPhantom "$TestDrive/silver.imzML" -Matrix Ag -Width 20 -Height 15
    $silver = Import-MsiImzml "$TestDrive/silver.imzML" | Add-MsiRegion "$TestDrive/silver.regions.csv"
}

Describe 'Get-IsotopePattern' {
    It 'gives percentages, and goes on after a bad formula' {
        $peaks = 'Xx', 'Ag' | Get-IsotopePattern -ErrorAction SilentlyContinue -ErrorVariable failures
        $peaks.ForEach({ '{0}:{1}' -f [int]$_.Mz, [int]$_.Abundance }) | Should -Be '107:100', '109:93'
        $failures[0].FullyQualifiedErrorId | Should -BeLike 'FormulaInvalid*'
    }

    It 'takes the charge from an adduct' {
        $first = (Get-IsotopePattern C6H12O6 -Adduct '-H')[0]
        $first.Formula, $first.Charge | Should -Be 'C6H11O6', -1
        Get-ErrorId { Get-IsotopePattern Ag -Adduct '-H' } | Should -Be AdductImpossible
    }
}

Describe 'Find-MatrixCluster' {
    It 'lists the present clusters, and with -All the others' {
        $all = $silver | Find-MatrixCluster Ag -Size '1..3' -All
        ($all | Where-Object IsPresent).Name | Should -Be Ag1, Ag2, Ag3
        ($silver | Find-MatrixCluster silver -Size 1, 2, 3).Name | Should -Be Ag1, Ag2, Ag3
        ($all | Where-Object Name -EQ Ag2Cl).Reason | Should -BeLike 'No ion lies within*'
    }

    It 'gives no q-value under the published rule' {
        $cluster = $silver | Find-MatrixCluster Ag -Size 1 -Rule Published
        $cluster.QValue | Should -BeNullOrEmpty
        $cluster.Score | Should -Be ($cluster.SpectralScore * $cluster.SpatialScore)
    }

    It 'refuses <Id>' -ForEach @(
        @{ Id = 'MatrixUnknown'; Parameters = @{ Matrix = 'DHX' } }
        @{ Id = 'AdductInvalid'; Parameters = @{ Matrix = 'Ag'; Adduct = 'Xx' } }
        @{ Id = 'FormulaInvalid'; Parameters = @{ Matrix = 'Ag'; NeutralLoss = 'h2o' } }
        @{ Id = 'ChargeInvalid'; Parameters = @{ Matrix = 'Ag'; Charge = 1, -1 } }
        @{ Id = 'ParametersConflict'; Parameters = @{ Matrix = 'Ag'; Rule = 'Published'; MaximumQValue = 0.1 } }
    ) {
        Get-ErrorId { $silver | Find-MatrixCluster @Parameters } | Should -Be $Id
    }

    It 'completes the presets' {
        (TabExpansion2 'Find-MatrixCluster -Matrix DH' 29).CompletionMatches.CompletionText | Should -Be DHB, DHAP
    }
}

Describe '-Matrix Auto' {
    BeforeAll { $lipids = $silver | Select-MsiIon -MzRange 775..850 }

    It 'names the matrix in rows, in the table view and in the history' {
        $clusters = $silver | Find-MatrixCluster Auto
        $clusters.Name | Should -Be ($silver | Find-MatrixCluster Ag).Name
        $clusters[0].MatrixReason | Should -BeLike 'The data support Ag in positive mode*'
        $clusters | Out-String | Should -Match 'Matrix: .*Ag'
        ($silver | Get-MatrixPeak auto)[0].Matrix | Should -Be Ag

        $clean = $silver | Remove-MatrixPeak Auto
        $clean.Mz | Should -Be ($silver | Remove-MatrixPeak Ag).Mz
        $clean.History[-1].Details.Matrix | Should -Be Ag
    }

    It 'measures and corrects the mass error' {
        ($silver | Measure-MsiQuality Auto | Where-Object Check -EQ MassError).Message | Should -Match 'clusters of Ag'
        ($silver | ConvertTo-MsiCalibrated Auto).Mz | Should -Be ($silver | ConvertTo-MsiCalibrated Ag).Mz
    }

    It 'removes nothing, and says so, where no preset is supported' {
        $result = $lipids | Remove-MatrixPeak Auto -WarningAction SilentlyContinue -WarningVariable warnings
        $result.IonCount | Should -Be $lipids.IonCount
        "$warnings" | Should -Match NoMatrixIdentified
        Get-ErrorId { $lipids | ConvertTo-MsiCalibrated Auto -WarningAction Ignore } | Should -Be CalibrantNotFound
    }

    It 'is refused where it cannot apply' {
        Get-ErrorId { $silver | Find-MatrixCluster Auto -Size 1 } | Should -Be ParametersConflict
        Get-ErrorId { Import-MsiImzml "$TestDrive/silver.imzML" -Calibrant Auto } | Should -Be MatrixUnknown
    }
}

Describe 'Remove-MatrixPeak' {
    It 'drops what Get-MatrixPeak calls Matrix, by search or by rows' {
        $kept = ($silver | Get-MatrixPeak Ag | Where-Object Status -NE Matrix).Mz
        $kept.Count | Should -BeLessThan ($silver.IonCount - 30)
        $clean = $silver | Remove-MatrixPeak Ag
        $clean.Mz | Should -Be $kept
        $clean.History[-1].Details.IonsRemoved | Should -Be ($silver.IonCount - $kept.Count)
        ($silver | Remove-MatrixPeak -Cluster ($silver | Find-MatrixCluster Ag)).Mz | Should -Be $kept
    }

    It 'applies rows by m/z after ions were dropped' {
        $part = $silver | Select-MsiIon -MzRange 200..1000
        $clusters = $silver | Find-MatrixCluster Ag -Size 1, 2
        ($part | Remove-MatrixPeak -Cluster $clusters).IonCount | Should -Be ($part.IonCount - 3)
    }

    It 'warns when there is nothing to remove' {
        $result = $silver | Remove-MatrixPeak -Cluster $null -WarningAction SilentlyContinue -WarningVariable warnings
        $result.IonCount | Should -Be $silver.IonCount
        "$warnings" | Should -Match NoMatrixPeakRemoved
    }
}

Describe 'Validation' {
    It 'measures blank subtraction beside the rules' {
        $curves = $silver | Measure-MatrixAnnotation -Tolerance 200ppm -Region OffTissue
        $curves.Score | Should -Contain BlankFoldChange
        ($curves | Where-Object Score -EQ Evidence).Recall[-1] | Should -Be 1
    }

    It 'finds silver off the tissue, but refuses signal-to-noise without noise levels' {
        ($silver | Find-BlankPeak OffTissue).Mz.ForEach({ [int]$_ }) | Should -Contain 107
        $silver | Export-MsiCsv "$TestDrive/table.csv"
        $table = Import-MsiCsv "$TestDrive/table.csv"
        Get-ErrorId { $table | Find-BlankPeak OffTissue -Metric SignalToNoise } | Should -Be NoiseUnknown
    }
}
