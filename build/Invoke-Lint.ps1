# Checks the layout of the C# code, and every script. The analyzers and the nullable checks run in the compiler.
using namespace System.Management.Automation.Language

$root = Split-Path $PSScriptRoot
Invoke-Dotnet 'format', 'whitespace', $root, '--folder', '--exclude', 'artifacts', 'out', '--verify-no-changes'

function Find-Untyped([Ast] $Tree) {
    $Tree.FindAll({ $args[0] -is [ParameterAst] -and -not $args[0].Attributes.Where({ $_ -is [TypeConstraintAst] }) }, $true)
}

function Find-NewerThan51([Ast] $Tree, [Token[]] $Token) {
    $Token.Where({ $_.Kind -in 'QuestionQuestion', 'QuestionQuestionEquals', 'QuestionDot', 'QuestionLBracket', 'AndAnd', 'OrOr', 'Clean' })
    $Token.Where({ $_.Kind -ne 'Comment' -and $_.Text -cmatch '[^\x00-\x7F]|(?<!`)`(u\{|e)' })
    $Tree.FindAll({ $args[0] -is [TernaryExpressionAst] -or ($args[0] -is [PipelineAst] -and $args[0].Background) }, $true)
    $Tree.FindAll({ $args[0] -is [CommandAst] -and $args[0].GetCommandName() -eq 'Join-Path' }, $true).Where({
            $_.CommandElements.Where({ $_ -isnot [CommandParameterAst] }).Count -gt 3
        })
}

$scripts = Get-ChildItem -LiteralPath $root | Where-Object Name -NotIn 'artifacts', 'out' | Get-ChildItem -Recurse -File | Where-Object Extension -In '.ps1', '.psm1', '.psd1'
$problems = foreach ($script in $scripts) {
    $tokens = $errors = $null
    $tree = [Parser]::ParseFile($script.FullName, [ref] $tokens, [ref] $errors)
    $path = [IO.Path]::GetRelativePath($root, $script.FullName).Replace('\', '/')
    $errors.ForEach({ "${path}:$($_.Extent.StartLineNumber): $($_.Message)" })
    if ($path -notlike 'tests/*') {
        @(Find-Untyped $tree).ForEach({ "${path}:$($_.Extent.StartLineNumber): The parameter $($_.Name) has no type." })
    }

    # The build runs in PowerShell 7. What is shipped, and the tests of it, must also run in 5.1, which reads a script as ANSI.
    if ($path -notlike 'build*' -or $path -eq 'build/Invoke-ModuleTest.ps1') {
        @(Find-NewerThan51 $tree $tokens).ForEach({ "${path}:$($_.Extent.StartLineNumber): Windows PowerShell 5.1 cannot read $($_.Extent.Text)" })
    }
}

if ($problems) { throw ($problems -join "`n") }
