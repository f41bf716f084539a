# Scripts that users have written depend on every line of PublicSurface.txt.
# A line may be added, and never changed or removed.
BeforeAll {
    . $PSScriptRoot/Setup.ps1

    function Format-Type([type] $Type) { "$Type" -replace '[\w.]+\.(?=\w)|`\d' }

    function Get-Surface {
        $common = @([Management.Automation.Cmdlet]::CommonParameters)
        foreach ($command in Get-Command -Module MsiPS) {
            foreach ($parameter in $command.Parameters.Values | Where-Object Name -NotIn $common) {
                $binding = @($parameter.ParameterSets.Values)[0]
                $traits = @(
                    Format-Type $parameter.ParameterType
                    if ($binding.IsMandatory) { 'mandatory' }
                    if ($binding.Position -ge 0) { "position $($binding.Position)" }
                    if ($binding.ValueFromPipeline) { 'piped' }
                    if ($binding.ValueFromPipelineByPropertyName) { 'piped by name' }
                )
                "$($command.Name) -$($parameter.Name): $($traits -join ', ')"
                foreach ($alias in $parameter.Aliases) { "$($command.Name) -${alias}: alias of $($parameter.Name)" }
            }
        }

        foreach ($type in [MsiPS.PeakMatrix].Assembly.GetExportedTypes()) {
            if ($type.IsEnum) { $type.GetEnumNames() | ForEach-Object { "$($type.Name).$_" } }
            $type.GetProperties('Public, Instance, DeclaredOnly') |
                ForEach-Object { "$($type.Name).$($_.Name): $(Format-Type $_.PropertyType)" }
        }

        foreach ($script in Get-ChildItem -LiteralPath $ModulePath -Filter *.ps1) {
            (Get-Command $script.FullName).Parameters.Keys |
                Where-Object { $_ -notin $common } |
                ForEach-Object { "$($script.Name) -$_" }
        }

        Get-MessageId | ForEach-Object { "id $_" }
    }

    # The ids in the tables of errors and warnings that close the manual's pages.
    function Get-MessageId {
        foreach ($page in Get-ChildItem -LiteralPath "$Checkout/docs" -Filter *.md) {
            $table = ([IO.File]::ReadAllText($page.FullName) -split '(?m)^#+ Errors and warnings')[1]
            [regex]::Matches("$table", '(?m)(?<=^\| (`\w+`,? )*`)\w+(?=`)').Value
        }
    }

    $sourceFiles = Get-ChildItem -LiteralPath "$Checkout/src" -Recurse -Filter *.cs
    $sources = ($sourceFiles | ForEach-Object { [IO.File]::ReadAllText($_.FullName) }) -join "`n"
}

Describe 'The public surface' {
    It 'is what PublicSurface.txt pins' {
        $actual = [string[]] (Get-Surface | Select-Object -Unique)
        [Array]::Sort($actual, [StringComparer]::Ordinal)
        [IO.File]::WriteAllText("$Checkout/artifacts/PublicSurface.txt", ($actual -join "`n") + "`n")
        $pinned = Get-Content -LiteralPath "$PSScriptRoot/PublicSurface.txt"
        $differences = Compare-Object $pinned $actual -CaseSensitive
        $lost = $differences | Where-Object SideIndicator -EQ '<='
        $lost.InputObject | Should -BeNullOrEmpty -Because 'removing or changing these breaks scripts'
        $differences.InputObject |
            Should -BeNullOrEmpty -Because 'additions are pinned by copying artifacts/PublicSurface.txt to tests/Module'
    }

    It 'has the same error and warning ids in the manual as in the code' {
        $documented = Get-MessageId
        $raised = [regex]::Matches($sources, '(?<=\.Warn\(\s*")\w+(?=")|(?<=\(\s*")\w+(?=",\s*ErrorKind\.)').Value
        $raised | Where-Object { $_ -cnotin $documented } | Select-Object -Unique | Should -BeNullOrEmpty
        $documented | Where-Object { -not $sources.Contains("`"$_`"") } | Should -BeNullOrEmpty
    }
}
