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
        Invoke-PowerShell -File $mainJob "$TestDrive/My Modules/MsiPS" (Get-SharedPath data/vibrio-chca) "$TestDrive/zip" | Should -Be $done
    }

    It 'runs the main job after Install-PSResource from a folder' -Skip:(-not $IsLinux) {
        # PowerShell keeps a user's modules and repositories under this folder, so the real ones are not touched.
        $env:XDG_DATA_HOME, $earlier = (New-Item -ItemType Directory "$TestDrive/user").FullName, $env:XDG_DATA_HOME
        try {
            Invoke-PowerShell -Command "Register-PSResourceRepository Folder '$packages' -Trusted; Install-PSResource MsiPS -Repository Folder -Quiet"
            Invoke-PowerShell -File $mainJob MsiPS (Get-SharedPath data/vibrio-chca) "$TestDrive/installed" | Should -Be $done
        }
        finally { $env:XDG_DATA_HOME = $earlier }
    }
}

Describe 'The built module' {
    It 'runs the main job in PowerShell 7.4, with other versions of its libraries already loaded' {
        $data = Get-SharedPath data/vibrio-chca
        $log = dotnet build "$Checkout/tests/Hosts/PowerShell74" --verbosity quiet --nologo
        $LASTEXITCODE | Should -Be 0 -Because "$log"
        $lines = & "$Checkout/artifacts/bin/PowerShell74/release/PowerShell74" $mainJob $ModulePath $data "$TestDrive/hosted"
        $lines[0] | Should -BeLike 'PowerShell 7.4.* on .NET 8'
        $lines[-1] | Should -Be $done
    }

    It 'keeps its libraries out of the default load context' -Skip:($PSEdition -ne 'Core') {
        $null = Get-IsotopePattern Ag2
        $shipped = (Get-ChildItem "$ModulePath/net8.0/Dependencies").FullName
        [Runtime.Loader.AssemblyLoadContext]::Default.Assemblies.Location | Where-Object { $_ -in $shipped } | Should -BeNullOrEmpty
    }
}

Describe 'The build for Windows PowerShell' -Skip:($PSEdition -ne 'Core') {
    BeforeEach { Assert-Prerequisite (Test-Path "$ModulePath/net472") 'The net472 build' }

    It 'refers only to the framework, to PowerShell and to shipped files that the resolver serves' {
        $packages = (Get-Content "$Checkout/artifacts/obj/MsiPS/project.assets.json" -Raw | ConvertFrom-Json).project.restore.packagesPath
        $references = Join-Path $packages 'microsoft.netframework.referenceassemblies.net472'
        if (-not (Test-Path $references)) { $references = "${env:ProgramFiles(x86)}/Reference Assemblies/Microsoft/Framework/.NETFramework/v4.7.2" }
        $framework = Get-ChildItem $references -Recurse -Force -Filter *.dll
        $shipped = Get-ChildItem "$ModulePath/net472" -Recurse -Filter *.dll
        $unmet = foreach ($file in $shipped) {
            $image = [Reflection.PortableExecutable.PEReader]::new([IO.File]::OpenRead($file.FullName))
            $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
            foreach ($wanted in $metadata.AssemblyReferences | ForEach-Object { $metadata.GetAssemblyReference($_).GetAssemblyName() }) {
                $offers = @($framework) + $shipped | Where-Object BaseName -EQ $wanted.Name | ForEach-Object { [Reflection.AssemblyName]::GetAssemblyName($_.FullName) }
                if ($wanted.Name -ne 'System.Management.Automation' -and -not ($offers | Where-Object Version -GE $wanted.Version)) { "$($file.Name) needs $wanted" }
            }
            $image.Dispose()
        }
        $shipped.Count | Should -BeGreaterThan 5
        $unmet | Should -BeNullOrEmpty
    }

    It 'runs the main job under Mono, through the resolver, to the same key ions' -Skip:(-not $IsLinux) {
        Assert-Prerequisite (Get-Command mono -ErrorAction Ignore) 'Mono'
        $data = Get-SharedPath data/vibrio-chca
        $calls = mono "$Checkout/artifacts/bin/MsiPS.FrameworkHost/release/MsiPS.FrameworkHost.exe" "$ModulePath/net472" $data "$TestDrive/mono"
        $LASTEXITCODE | Should -Be 0
        $expected = Import-MsiImzml "$data/vibrio.imzML" 3>$null | Add-MsiRegion "$data/regions.csv" | Remove-MatrixPeak -Matrix CHCA | ConvertTo-MsiNormalized | Get-KeyIon
        $calls | Should -Be ($expected | ForEach-Object { [string]::Format([cultureinfo]::InvariantCulture, '{0:F4} {1} {2} {3}', $_.Mz, $_.Direction, $_.Region, $_.Versus) })
        (Get-ChildItem "$TestDrive/mono").Extension | Sort-Object -Unique | Should -Be '.csv', '.html', '.npz', '.png'
    }
}
