BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $TestDrive
    New-MsiPhantom 'a[1].imzML' -Width 12
    New-MsiPhantom 'a1.imzML' -Width 16
    $section = Import-MsiImzml a1.imzML | Add-MsiRegion a1.regions.csv
}

AfterAll { Pop-Location }

Describe 'Paths' -Tag Windows {
    It 'follow the current location and take wildcards' {
        (Get-MsiImzml *.imzML).Width | Sort-Object | Should -Be 12, 16
    }

    It 'keep their brackets from Get-ChildItem, from Get-MsiImzml and when typed' {
        (Get-ChildItem -LiteralPath 'a[1].imzML' | Import-MsiImzml).Name | Should -Be 'a[1]'
        (Get-MsiImzml -LiteralPath 'a[1].imzML' | Import-MsiImzml).Name | Should -Be 'a[1]'
        (Import-MsiImzml 'a[1].imzML').Name | Should -Be 'a[1]'
    }

    It 'may lie on a PowerShell drive, but not on one that holds no files' {
        (Get-MsiImzml TestDrive:/a1.imzML).Width | Should -Be 16
        Get-ErrorId { Get-MsiImzml Env:PATH } | Should -Be 'PathInvalid'
    }
}

Describe 'A bad item' {
    It 'is an error with an id, a category and a target, and the others go on' {
        Set-Content broken.imzML '<mzML><run'
        Copy-Item a1.imzML lonely.imzML
        $matrices = 'absent.imzML', 'lonely.imzML', 'broken.imzML', 'a1.imzML' |
            Import-MsiImzml -ErrorVariable errors -ErrorAction SilentlyContinue
        Remove-Item broken.imzML, lonely.imzML
        $matrices.Name | Should -Be 'a1'
        $errors.Count | Should -Be 3
        $errors[0].FullyQualifiedErrorId | Should -BeLike 'FileNotFound,*'
        $errors[1].CategoryInfo.Category | Should -Be 'ObjectNotFound'
        $errors[2].TargetObject | Should -BeLike '*broken.imzML'
    }

    It 'names the labels that there are' {
        { $section | Select-MsiPixel x -Label Organ -ErrorAction Stop } | Should -Throw "*'Organ'*'Region'*"
        { $section | Select-MsiPixel Liver -ErrorAction Stop } | Should -Throw "*'Liver'*'Cortex'*"
    }

    It 'that is a path in place of a matrix says to import it' {
        { 'a1.imzML' | Get-MsiIon -ErrorAction Stop } | Should -Throw '*Import-MsiImzml*'
    }
}

Describe 'Unusable parameters' {
    It 'end the command' {
        { $section | Select-MsiIon } | Should -Throw -ErrorId 'SelectionMissing,*'
        { $section | Select-MsiIon 760.585 -Tolerance 5 } | Should -Throw '*5ppm*'
    }
}

Describe 'Typed values' {
    It 'keep the last digit of an m/z' {
        ($section | Get-MsiIon -Mz 760.6).Mz | Should -BeGreaterThan 760.57
        Get-ErrorId { $section | Get-MsiIon -Mz 760.60 } | Should -Be 'MzNotFound'
    }

    It 'take a range as text, as two numbers or as an array' {
        $expected = @($section.Mz | Where-Object { $_ -ge 700 -and $_ -le 800 })
        ($section | Select-MsiIon -MzRange 700..800).Mz | Should -Be $expected
        ($section | Select-MsiIon -MzRange 700, 800).Mz | Should -Be $expected
        ($section | Select-MsiIon -MzRange (700..800)).Mz | Should -Be $expected
    }

    It 'complete label names from the piped variable' {
        $global:completed = $section | Add-MsiSegmentation -Count 2 -Label 'My zones'
        (TabExpansion2 '$completed | Get-MsiIon -By My' 30).CompletionMatches.CompletionText | Should -Be "'My zones'"
        Remove-Variable completed -Scope Global
    }
}

Describe 'A shaper' {
    It 'leaves its input alone, and records a line that repeats it' {
        $before = $section.GetIonIntensities(0)
        $shaped = $section | Select-MsiIon -Mz 760.585, 798.54 -Exclude | ConvertTo-MsiNormalized Rms -ThrottleLimit 1
        $section.GetIonIntensities(0) | Should -Be $before
        $again = & ([scriptblock]::Create($shaped.History -join ' | '))
        $again.Mz | Should -Be $shaped.Mz
        $again.GetPixelIntensities(70) | Should -Be $shaped.GetPixelIntensities(70)
    }
}

Describe 'A writer' -Tag Windows {
    It 'writes nothing under -WhatIf' {
        $section | Export-IonImage whatif -Mz 760.585 -WhatIf
        'whatif' | Should -Not -Exist
    }

    It 'makes folders, returns files on request and replaces them only with -Force' {
        $section | Export-IonImage new/images -Mz 760.585 | Should -BeNullOrEmpty
        $collect = @{ ErrorVariable = 'errors'; ErrorAction = 'SilentlyContinue' }
        $files = $section | Export-IonImage new/images -Mz 760.585, 798.541 -PassThru @collect
        $files.Name | Should -Match '^a1_798\.54\d\d\.png$'
        $errors.FullyQualifiedErrorId | Should -BeLike 'FileExists,*'
        ($section | Export-IonImage new/images -Mz 760.585, 798.541 -PassThru -Force).Count | Should -Be 2
    }

    It 'flattens nested collections, and draws each ion once' {
        $rows = $section | Get-MsiIon -Mz 760.585, 798.541 -By Region
        ($rows, @(, $rows) | Export-IonImage nested -PassThru).Count | Should -Be 2
    }
}

Describe 'Stopping' {
    It 'ends long work, and leaves no file behind' {
        $shell = [powershell]::Create().AddScript({
                param($Module, $Path)
                Import-Module $Module
                New-MsiPhantom $Path -SpectrumType Profile -Width 400
            }).AddArgument($ModulePath).AddArgument("$TestDrive/stopped/huge.imzML")
        $running = $shell.BeginInvoke()
        while (-not $running.IsCompleted -and -not (Get-ChildItem stopped -Force -ErrorAction Ignore)) {
            Start-Sleep -Milliseconds 20
        }
        $shell.Stop()
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        Get-ChildItem stopped -Force | Should -BeNullOrEmpty
    }
}
