BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $TestDrive
    New-MsiPhantom section.imzML -Width 32 -Height 24
    $section = Import-MsiImzml section.imzML | Select-MsiIon -MzRange 700..810
    $groups = $section | Group-IonImage -Count 4
    $companion = Join-Path $Checkout 'out/MsiPS.Neural'
}

AfterAll { Pop-Location }

Describe 'Group-IonImage' {
    It 'puts every ion in one group, as Group-Object does' {
        $groups.Name | Should -Be '1', '2', '3', '4'
        $groups.Group.Mz | Sort-Object | Should -Be $section.Mz
        $groups | ForEach-Object { $_.Group.Cluster | Should -Be (@([int] $_.Name) * $_.Count) }
        $groups.Group.Umap3 | Should -Not -Contain $null
    }

    It 'reports what it chose' {
        $dense = $section | Group-IonImage -MinimumPoints 3 -Verbose 4>&1
        $dense[-1].Algorithm | Should -Be UmapDbscan
        $dense[-1].Representation | Should -Be Smoothed
        $dense.Message | Should -Contain "Radius: $($dense[-1].Radius)"
    }

    It 'refuses a parameter that would have no effect: <Keys>' -ForEach @(
        @{ Count = 3; Algorithm = 'UmapDbscan' }, @{ Count = 3; Radius = 1 }, @{ Algorithm = 'KMeans'; Radius = 1 },
        @{ Representation = 'Regular'; Smoothing = 1 }, @{ Representation = 'Smoothed'; PatchSize = 1 },
        @{ PatchSize = 1; PatchPixels = 9 }, @{ Representation = 'Neural'; InputScaling = 'Unit' } |
            ForEach-Object { @{ Parameters = $_; Keys = "$($_.Keys | Sort-Object)" } }
    ) {
        Get-ErrorId { $section | Group-IonImage @Parameters } | Should -Be ParametersConflict
    }

    It 'gives a mean image for each group, and an ion image for each member' {
        ($groups | Export-IonImage means -PassThru).Name | Should -Be (1..4 | ForEach-Object { "section_group-$_.png" })
        $groups[-1].Group | Export-IonImage members -PassThru | Should -HaveCount $groups[-1].Count
    }

    It 'goes long-form through Export-MsiCsv' {
        $groups | Export-MsiCsv groups.csv
        (Import-Csv groups.csv).Cluster | Should -Be $groups.Group.Cluster
    }
}

Describe 'Measure-RelativeIsotopeRatio' {
    It 'gives one row for each run, whichever of its groups arrive' {
        $regular = $section | Group-IonImage 2 -Representation Regular
        $rows = $groups[0], $regular, $groups[1] | Measure-RelativeIsotopeRatio -WarningAction Ignore
        $rows.MeaningfulClusterCount[0] | Should -Be @($groups | Where-Object Count -GT 1).Count
        $rows.Representation | Should -Be Smoothed, Regular
    }
}

Describe 'Find-SimilarIonImage' {
    It 'finds an isotope first with <_> images' -ForEach 'Regular', 'Smoothed', 'Neural', 'MedianThreshold' {
        $first = $section | Find-SimilarIonImage 760.585 -Representation $_ -First 1
        [Math]::Round($first.Mz, 1) | Should -BeIn 761.6, 762.6
    }
}

Describe 'Neural images' {
    It 'take a model from a path relative to the location, and name a file that is none' {
        Push-Location $companion
        try {
            $row = $section |
                Get-IonImageEmbedding 760.585 -ModelPath models/ResNet18.onnx -InputScaling Caffe -PatchPixels 32
        }
        finally { Pop-Location }
        $row.Vector | Should -HaveCount 512
        Get-ErrorId { $section | Group-IonImage -ModelPath section.ibd } | Should -Be ModelUnusable
        Get-ErrorId { $section | Group-IonImage -ModelPath absent.onnx } | Should -Be FileNotFound
    }

    It 'need the companion, which the default does not, and find it on the module path with telemetry off' {
        $null = New-Item -ItemType Directory alone
        Copy-Item $ModulePath alone -Recurse
        Set-Content alone.ps1 {
            param($Modules)
            $ProgressPreference = 'SilentlyContinue'
            $env:PSModulePath = Join-Path $PSHOME Modules
            Import-Module ./alone/MsiPS
            $few = Import-MsiImzml section.imzML | Select-MsiIon 760.585, 798.541
            ($few | Group-IonImage)[0].Representation
            try { $few | Get-IonImageEmbedding } catch { $_.Exception.ErrorId }
            $env:PSModulePath += [IO.Path]::PathSeparator + $Modules
            ($few | Get-IonImageEmbedding)[0].FeatureCount
            $env:ORT_DISABLE_TELEMETRY
        }
        Invoke-PowerShell -File alone.ps1 (Split-Path $companion) | Should -Be Smoothed, NeuralModuleMissing, 256, 1
    }

    It 'keep the native runtime and the network out of the main module' {
        Get-ChildItem $ModulePath -Recurse -Include *.onnx, *.so, *.dylib, onnxruntime.dll | Should -BeNullOrEmpty
        (Test-ModuleManifest "$companion/MsiPS.Neural.psd1").Version | Should -Be (Get-Module MsiPS).Version
        (Get-ChildItem "$companion/runtimes/*/*").Directory.Name | Should -Be 'linux-x64', 'osx-arm64', 'win-x64'
    }
}
