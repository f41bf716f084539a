BeforeAll {
    . $PSScriptRoot/Setup.ps1
}

Describe 'A flexImaging sequence' {
    BeforeAll {
        # One area of 3 by 2 spots, 10 pixels of the photograph apart.
        Set-Content -LiteralPath "$TestDrive/run.mis" -Value @(
            '<ImagingSequence><ImageFile>photo.png</ImageFile><ReferencePoint>0,0</ReferencePoint>'
            '<TeachPoint>0,0;0,0</TeachPoint><TeachPoint>50,0;500,0</TeachPoint><TeachPoint>0,50;0,-500</TeachPoint>'
            '<Area Type="0" Name="spleen"><Raster>100,100</Raster><Point>5,5</Point><Point>35,25</Point></Area>'
            '</ImagingSequence>'
        )
        $rows = foreach ($y in 1..2) { foreach ($x in 1..3) { "$x,$y,$($x * $y)" } }
        Set-Content -LiteralPath "$TestDrive/run.csv" -Value (@('x,y,100') + $rows)
        (Get-Content -LiteralPath "$TestDrive/run.mis") -replace 'photo.png' | Set-Content "$TestDrive/unpictured.mis"
        $plain = Import-MsiCsv "$TestDrive/run.csv" | Add-MsiRegion "$TestDrive/unpictured.mis"
        $placed = $plain | Add-MsiRegion "$TestDrive/run.mis"
        $photo = $plain | Export-IonImage "$TestDrive/made" -Bare -Zoom 30 -ColorMap Magma -PassThru
        Move-Item -LiteralPath $photo.FullName "$TestDrive/photo.png"

        function Get-Picture($Matrix, [hashtable] $Option = @{}) {
            $file = $Matrix | Export-IonImage "$TestDrive/images" -Force -PassThru @Option
            [Convert]::ToBase64String([IO.File]::ReadAllBytes($file.FullName))
        }
    }

    It 'puts its photograph under the ion images unless that is declined' {
        $placed.Labels['Region'].Values | Should -Be 'spleen'
        Get-Picture $placed | Should -Not -Be (Get-Picture $plain)
        Get-Picture $placed | Should -Be (Get-Picture $plain @{ BackgroundPath = "$TestDrive/run.mis" })
        Get-Picture $placed @{ NoBackground = $true } | Should -Be (Get-Picture $plain)
        Get-Picture $placed @{ Bare = $true } | Should -Be (Get-Picture $plain @{ Bare = $true })
    }
}

Describe 'Real files' {
    It 'give the spectrum of a flex run' {
        (Get-MsiSpectrum (Get-SharedPath 'data/vendor/flex/linear')).Mz.Count | Should -Be 22431
    }

    It 'give a matrix from Analyze' {
        $path = Get-SharedPath 'data/vendor/analyze/Analyze75.hdr'
        (Import-MsiAcquisition $path -WarningAction SilentlyContinue).PixelCount | Should -Be 9
    }
}
