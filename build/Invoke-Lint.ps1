# Checks the layout of the C# code and that every script parses. The analyzers and the nullable checks run in the compiler.
$root = Split-Path $PSScriptRoot
Invoke-Dotnet 'format', 'whitespace', $root, '--folder', '--exclude', 'artifacts', 'out', '--verify-no-changes'

$folders = 'build', 'module', 'examples', 'tests' | ForEach-Object { Join-Path $root $_ } | Where-Object { Test-Path -LiteralPath $_ }
$scripts = @(Get-Item -LiteralPath "$root/build.ps1") + @(Get-ChildItem -LiteralPath $folders -Recurse -File | Where-Object Extension -In '.ps1', '.psm1', '.psd1')
$problems = foreach ($script in $scripts) {
    $errors = $null
    $tree = [Management.Automation.Language.Parser]::ParseFile($script.FullName, [ref] $null, [ref] $errors)
    foreach ($each in $errors) { "$($script.FullName):$($each.Extent.StartLineNumber): $($each.Message)" }
    if (-not $script.FullName.StartsWith((Join-Path $root 'tests'))) {
        $parameters = $tree.FindAll({ $args[0] -is [Management.Automation.Language.ParameterAst] }, $true)
        foreach ($each in $parameters | Where-Object { -not $_.Attributes.Where({ $_ -is [Management.Automation.Language.TypeConstraintAst] }) }) {
            "$($script.FullName):$($each.Extent.StartLineNumber): The parameter $($each.Name) has no type."
        }
    }
}

if ($problems) { throw ($problems -join "`n") }
