BeforeDiscovery {
    . $PSScriptRoot/Setup.ps1
    $commands = Get-Command -Module MsiPS | ForEach-Object { @{ Name = $_.Name } }
    $examples = foreach ($command in $commands) {
        $number = 0
        foreach ($example in (Get-Help $command.Name).examples.example) {
            $number++
            @{ Name = $command.Name; Number = $number; Code = $example.code }
        }
    }
    $scripts = Get-ChildItem -LiteralPath "$Checkout/examples" -Filter *.ps1 |
        ForEach-Object { @{ Name = $_.Name; Path = $_.FullName } }
}

BeforeAll {
    . $PSScriptRoot/Setup.ps1
    New-MsiPhantom "$TestDrive/seed/section.imzML" -Width 40
    $section = Import-MsiImzml "$TestDrive/seed/section.imzML" | Add-MsiRegion "$TestDrive/seed/section.regions.csv"

    # Runs code in a folder of its own, and returns all that it gave or wrote.
    function Invoke-Example($Code, [switch] $WithSection) {
        $folder = New-Item -ItemType Directory "$TestDrive/$([guid]::NewGuid())"
        if ($WithSection) { Copy-Item "$TestDrive/seed/*" $folder }
        $count = @(Get-ChildItem $folder).Count
        Push-Location $folder
        try {
            $ErrorActionPreference = 'Stop'
            & $Code 3>$null 4>$null 6>&1
            Get-ChildItem -Recurse | Select-Object -Skip $count
        }
        finally { Pop-Location }
    }
}

Describe 'Help' {
    It 'is complete for <Name>' -ForEach $commands {
        $help = Get-Help $Name -Full
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.returnValues.returnValue.type.name | Should -Not -BeNullOrEmpty
        $described = $help.parameters.parameter | Where-Object { $_.description.Text } | ForEach-Object name
        $explained = $described + [Management.Automation.Cmdlet]::CommonParameters
        (Get-Command $Name).Parameters.Keys | Where-Object { $_ -notin $explained } | Should -BeNullOrEmpty
    }

    It 'has a working example <Number> for <Name>' -ForEach $examples {
        $Code | Should -Match $Name
        { Invoke-Example ([scriptblock]::Create($Code)) -WithSection } | Should -Not -Throw
    }

    It 'lists every cmdlet in about_MsiPS and in the index' {
        $about = Get-Help about_MsiPS | Out-String
        $index = Get-Content -LiteralPath "$Checkout/docs/cmdlets.md" -Raw
        $unlisted = (Get-Command -Module MsiPS).Name | Where-Object { $about -notmatch $_ -or $index -notmatch $_ }
        $unlisted | Should -BeNullOrEmpty
    }
}

Describe 'The first session' {
    It 'of the README runs' {
        $readme = [IO.File]::ReadAllText("$Checkout/README.md")
        $code = [regex]::Match($readme, '(?s)(?<=Import-Module ./out/MsiPS).*?(?=```)').Value
        (Invoke-Example ([scriptblock]::Create($code))).Name | Should -Contain 'kidney.html'
    }
}

Describe 'The example script' {
    It '<Name> runs' -ForEach $scripts {
        @(Invoke-Example $Path).Count | Should -BeGreaterThan 0
    }
}
