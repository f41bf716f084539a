BeforeDiscovery {
    . $PSScriptRoot/Setup.ps1

    # Every cmdlet that takes a matrix is found, so a new one is tested without being listed.
    $commands = Get-Command -Module MsiPS -CommandType Cmdlet |
        Where-Object { $_.Parameters.InputObject.ParameterType -eq [MsiPS.PeakMatrix[]] -or $_.Verb -eq 'Export' } |
        Where-Object Name -NE 'Export-MsiPlot' |
        ForEach-Object { @{ Command = $_.Name } }
}

BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $path = Join-Path $TestDrive 'section.imzML'
    $regions = Join-Path $TestDrive 'section.regions.csv'
    $compounds = Join-Path $TestDrive 'compounds.csv'
    $validation = Join-Path $TestDrive 'validation.csv'
    New-MsiPhantom $path -Width 24 -Height 18
    Set-Content $compounds 'name,formula', 'PC 34:1,C42H82NO8P'
    $inMemory = Import-MsiImzml $path | Add-MsiRegion $regions
    $onDisk = Import-MsiImzml $path -MemoryLimit 0 | Add-MsiRegion $regions
    $inMemory |
        Find-MatrixCluster -Matrix DHB -All |
        Select-Object Formula, @{ Name = 'Present'; Expression = { $_.IsPresent } } |
        Export-Csv $validation -NoTypeInformation

    $arguments = @{
        'Add-MsiRegion'            = @{ Path = $regions }
        'Add-MsiSegmentation'      = @{ Count = 4 }
        'ConvertTo-MsiCalibrated'  = @{ Calibrant = 'DHB' }
        'Export-IonImage'          = @{ Mz = 760.585 }
        'Find-BlankPeak'           = @{ Region = 'OffTissue' }
        'Find-MatrixCluster'       = @{ Matrix = 'DHB' }
        'Find-MsiCompound'         = @{ Path = $compounds }
        'Find-SimilarIonImage'     = @{ Mz = 760.585 }
        'Get-IonImageEmbedding'    = @{ Mz = 760.585 }
        'Get-MatrixPeak'           = @{ Matrix = 'DHB' }
        'Measure-EIndex'           = @{ Percent = 5, 10; IntensityThreshold = 0.01, 0.05 }
        'Measure-MatrixAnnotation' = @{ Path = $validation }
        'Remove-MatrixPeak'        = @{ Matrix = 'DHB' }
        'Select-MsiIon'            = @{ MinimumFrequency = 0.5 }
        'Select-MsiPixel'          = @{ Region = 'Cortex' }
    }
    $extensions = @{
        'Export-MsiCsv'        = '.csv'
        'Export-MsiImzml'      = '.imzML'
        'Export-MsiPeakMatrix' = '.npz'
        'Export-MsiReport'     = '.html'
    }

    # Runs a command, and gives its output or what stands for the files that it wrote.
    function Invoke-OnMatrix($Command, $Matrix, $Folder) {
        $given = @{ WarningAction = 'SilentlyContinue' }
        if ($arguments[$Command]) { $given += $arguments[$Command] }

        $inputs = @($Matrix)
        if ($Command -eq 'Merge-MsiPeakMatrix') { $inputs += Import-MsiImzml $path -Name other }
        if ($Command -notlike 'Export-*') { return $inputs | & $Command @given }

        $target = Join-Path $TestDrive "$Folder/$Command/result$($extensions[$Command])"
        $inputs | & $Command @given -Path $target

        # An imzML file has a new UUID each time.
        if ($Command -eq 'Export-MsiImzml') { return Import-MsiImzml $target }
        (Get-ChildItem (Split-Path $target) -Recurse -File | Get-FileHash).Hash
    }

    # What a command gives, as text: a matrix's values and labels, a row's properties, or a file's hash.
    function Get-Result($Command, $Matrix, $Folder) {
        foreach ($result in Invoke-OnMatrix $Command $Matrix $Folder) {
            if ($result -isnot [MsiPS.PeakMatrix]) {
                $result | ConvertTo-Json -Depth 3 -Compress -WarningAction SilentlyContinue
                continue
            }

            foreach ($ion in 0..($result.IonCount - 1)) { "$($result.Mz[$ion]) $($result.GetIonIntensities($ion))" }
            foreach ($label in $result.Labels.Values) { @($label) -join ' ' }
        }
    }
}

Describe 'A matrix in a temporary file' {
    It 'gives the same result in <Command>' -ForEach $commands {
        $expected = Get-Result $Command $inMemory 'memory' | Out-String -Width 1mb
        $expected | Should -Not -BeNullOrEmpty
        (Get-Result $Command $onDisk 'disk' | Out-String -Width 1mb) -ceq $expected | Should -BeTrue
    }

    It 'is what a low limit asks for, so a missing temporary folder is a clear error' {
        $savedTmp = $env:TMP
        $savedTmpDir = $env:TMPDIR
        try {
            $env:TMP = $env:TMPDIR = Join-Path $TestDrive 'absent'
            Get-ErrorId { Import-MsiImzml $path } | Should -BeNullOrEmpty
            Get-ErrorId { Import-MsiImzml $path -MemoryLimit 1KB } | Should -Be 'TemporaryFileFailed'
        }
        finally {
            $env:TMP = $savedTmp
            $env:TMPDIR = $savedTmpDir
        }
    }
}
