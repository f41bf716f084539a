BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $mainJob = Join-Path $PSScriptRoot 'MainJob.ps1'
    $done = 'dimer before: True, after: False; key ions: True; images: True'
}

Describe 'The packed module' -Skip:($PSEdition -ne 'Core') {
    BeforeAll {
        $packages = "$TestDrive/packages"
        $null = Invoke-PowerShell -File "$Checkout/build/New-Package.ps1" -Destination $packages -Name MsiPS
        $LASTEXITCODE | Should -Be 0
    }

    It 'runs the main job when it is unpacked from the zip' {
        Expand-Archive "$packages/MsiPS.*.zip" "$TestDrive/My Modules"
        $data = Get-SharedPath data/vibrio-chca
        Invoke-PowerShell -File $mainJob "$TestDrive/My Modules/MsiPS" $data "$TestDrive/zip" | Should -Be $done
    }

    It 'runs the main job after Install-PSResource from a folder' -Skip:(-not $IsLinux) {
        # PowerShell keeps a user's modules and repositories under this folder, so the real ones are not touched.
        $earlier = $env:XDG_DATA_HOME
        $env:XDG_DATA_HOME = (New-Item -ItemType Directory "$TestDrive/user").FullName
        try {
            $register = "Register-PSResourceRepository Folder '$packages' -Trusted"
            Invoke-PowerShell -Command "$register; Install-PSResource MsiPS -Repository Folder -Quiet"
            $data = Get-SharedPath data/vibrio-chca
            Invoke-PowerShell -File $mainJob MsiPS $data "$TestDrive/installed" | Should -Be $done
        }
        finally { $env:XDG_DATA_HOME = $earlier }
    }
}

Describe 'The built module' {
    It 'runs the main job' -Tag Windows {
        & $mainJob $ModulePath (Get-SharedPath data/vibrio-chca) "$TestDrive/built" | Should -Be $done
    }

    It 'runs the main job in PowerShell 7.4, with other versions of its libraries already loaded' {
        $data = Get-SharedPath data/vibrio-chca
        $log = dotnet build "$Checkout/tests/Hosts/PowerShell74" --verbosity quiet --nologo
        $LASTEXITCODE | Should -Be 0 -Because "$log"
        $program = "$Checkout/artifacts/bin/PowerShell74/release/PowerShell74"
        $lines = & $program $mainJob $ModulePath $data "$TestDrive/hosted"
        $lines[0] | Should -BeLike 'PowerShell 7.4.* on .NET 8'
        $lines[-1] | Should -Be $done
    }

    It 'keeps its libraries out of the default load context' -Skip:($PSEdition -ne 'Core') {
        $null = Get-IsotopePattern Ag2
        $shipped = (Get-ChildItem "$ModulePath/net8.0/Dependencies").FullName
        $loaded = [Runtime.Loader.AssemblyLoadContext]::Default.Assemblies.Location
        $loaded | Where-Object { $_ -in $shipped } | Should -BeNullOrEmpty
    }
}

Describe 'The build for Windows PowerShell' -Skip:($PSEdition -ne 'Core') {
    BeforeAll {
        function Get-FrameworkAssembly {
            $assets = Get-Content "$Checkout/artifacts/obj/MsiPS/project.assets.json" -Raw | ConvertFrom-Json
            $folder = Join-Path $assets.project.restore.packagesPath 'microsoft.netframework.referenceassemblies.net472'
            if (-not (Test-Path $folder)) {
                $folder = "${env:ProgramFiles(x86)}/Reference Assemblies/Microsoft/Framework/.NETFramework/v4.7.2"
            }

            Get-ChildItem $folder -Recurse -Force -Filter *.dll
        }

        function Get-AssemblyReference($File) {
            $image = [Reflection.PortableExecutable.PEReader]::new([IO.File]::OpenRead($File.FullName))
            $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
            $metadata.AssemblyReferences | ForEach-Object { $metadata.GetAssemblyReference($_).GetAssemblyName() }
            $image.Dispose()
        }

        function Format-Invariant($Format, $Values) {
            [string]::Format([cultureinfo]::InvariantCulture, $Format, [object[]] $Values)
        }

        # The lines that ValueListing of tests/Hosts/Framework writes: an ion's m/z, and the bytes of its intensities.
        function Get-ValueListing($Matrix) {
            foreach ($ion in 0..($Matrix.IonCount - 1)) {
                $bytes = [byte[]]::new(4 * $Matrix.PixelCount)
                [Buffer]::BlockCopy($Matrix.GetIonIntensities($ion), 0, $bytes, 0, $bytes.Length)
                $intensities = [Convert]::ToBase64String($bytes)
                Format-Invariant '{0:F4} {1}' $Matrix.Mz[$ion], $intensities
            }
        }
    }

    BeforeEach { Assert-Prerequisite (Test-Path "$ModulePath/net472") 'The net472 build' }

    It 'refers only to the framework, to PowerShell and to shipped files that the resolver serves' {
        $shipped = Get-ChildItem "$ModulePath/net472" -Recurse -Filter *.dll
        $available = @(Get-FrameworkAssembly) + $shipped
        $unmet = foreach ($file in $shipped) {
            foreach ($wanted in Get-AssemblyReference $file | Where-Object Name -NE 'System.Management.Automation') {
                $offers = $available |
                    Where-Object BaseName -EQ $wanted.Name |
                    ForEach-Object { [Reflection.AssemblyName]::GetAssemblyName($_.FullName) } |
                    Where-Object Version -GE $wanted.Version
                if (-not $offers) { "$($file.Name) needs $wanted" }
            }
        }
        $shipped.Count | Should -BeGreaterThan 5
        $unmet | Should -BeNullOrEmpty
    }

    It 'runs the main job under Mono, through the resolver, to the same key ions and values' -Skip:(-not $IsLinux) {
        Assert-Prerequisite (Get-Command mono -ErrorAction Ignore) 'Mono'
        $data = Get-SharedPath data/vibrio-chca
        $clean = Import-MsiImzml "$data/vibrio.imzML" 3>$null |
            Add-MsiRegion "$data/regions.csv" |
            Remove-MatrixPeak -Matrix CHCA |
            ConvertTo-MsiNormalized

        # The table is compressed by .NET, not by the library that reads it.
        $clean | Export-MsiCsv "$TestDrive/given.csv"
        $gzip = [IO.Compression.GZipStream]::new(
            [IO.File]::Create("$TestDrive/given.csv.gz"), [IO.Compression.CompressionMode]::Compress)
        $gzip.Write([IO.File]::ReadAllBytes("$TestDrive/given.csv"))
        $gzip.Dispose()

        $program = "$Checkout/artifacts/bin/MsiPS.FrameworkHost/release/MsiPS.FrameworkHost.exe"
        $results = "$TestDrive/mono"
        $listings = "$TestDrive/listings"
        $calls = mono $program "$ModulePath/net472" $data $results "$TestDrive/given.csv.gz" $listings
        $LASTEXITCODE | Should -Be 0

        $expectedCalls = foreach ($row in $clean | Get-KeyIon) {
            Format-Invariant '{0:F4} {1} {2} {3}' $row.Mz, $row.Direction, $row.Region, $row.Versus
        }
        $calls | Should -Be $expectedCalls
        (Get-ChildItem $results).Extension | Sort-Object -Unique | Should -Be '.csv', '.html', '.npz', '.png'

        $written = Get-Content "$listings/written.txt"
        $written.Count | Should -Be $clean.IonCount
        Get-Content "$listings/csv.txt" | Should -BeExactly $written
        Get-Content "$listings/npz.txt" | Should -BeExactly $written
        Get-Content "$listings/gzip.txt" | Should -BeExactly (Get-ValueListing $clean)
        Get-Content "$listings/protobuf.txt" | Should -BeExactly '08-96-01-12-03-69-6F-6E', 'ion'

        # An earlier module's handler serves that module and unknown askers, but never our libraries.
        Get-Content "$listings/resolver.txt" | Should -Be 'System.Memory', 'RivalMemory', 'RivalMemory'

        # What one edition writes, the other reads.
        Get-ValueListing (Import-MsiCsv "$results/peaks.csv") | Should -BeExactly $written
        Get-ValueListing (Import-MsiPeakMatrix "$results/peaks.npz") | Should -BeExactly $written
    }
}
