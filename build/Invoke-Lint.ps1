# Checks the length of lines, every script, and the layout of the C# code.
# The analyzers and the nullable checks run in the compiler.
using namespace System.Management.Automation.Language

$root = Split-Path $PSScriptRoot
$scriptExtensions = '.ps1', '.psm1', '.psd1'

# The build runs in PowerShell 7, apart from these. They, what is shipped and the tests must also run in 5.1.
$buildScriptsFor51 = 'build/Invoke-ModuleTest.ps1', 'build/Get-PackageFolder.ps1'

function Get-SourceFile {
    Get-ChildItem -LiteralPath $root -File -Force
    Get-ChildItem -LiteralPath $root -Directory -Force |
        Where-Object Name -NotIn 'artifacts', 'out', '.git', '.vs' |
        Get-ChildItem -Recurse -File -Force
}

# The limit and the kinds of file that it holds for, from the section of .editorconfig that starts with it.
function Get-LineLimit {
    $settings = [IO.File]::ReadAllText("$root/.editorconfig")
    if ($settings -notmatch '(?m)^\[\*\.\{(?<kinds>.+)\}\]\s+max_line_length = (?<columns>\d+)') {
        throw '.editorconfig has no section [*.{...}] that starts with max_line_length.'
    }

    @{ Columns = [int] $Matches.columns; Extensions = $Matches.kinds -split ',' -replace '^', '.' }
}

function Find-LongLine([IO.FileInfo] $File, [string] $Path, [int] $Columns) {
    $number = 0
    foreach ($line in [IO.File]::ReadAllLines($File.FullName)) {
        $number++
        if ($line.Length -gt $Columns) { "${Path}:${number}: The line has $($line.Length) columns, and $Columns fit." }
    }
}

function Find-UntypedParameter([Ast] $Tree) {
    foreach ($parameter in $Tree.FindAll({ $args[0] -is [ParameterAst] }, $true)) {
        $types = $parameter.Attributes.Where({ $_ -is [TypeConstraintAst] })
        if (-not $types) { $parameter }
    }
}

function Find-NewerThan51([Ast] $Tree, [Token[]] $Token) {
    $newKinds = 'QuestionQuestion', 'QuestionQuestionEquals', 'QuestionDot', 'QuestionLBracket', 'AndAnd', 'OrOr',
        'Clean'
    $Token.Where({ $_.Kind -in $newKinds })

    # 5.1 reads a script as ANSI, and lacks the escapes for a code point and for the escape character.
    $code = $Token.Where({ $_.Kind -ne 'Comment' })
    $code.Where({ $_.Text -cmatch '[^\x00-\x7F]|(?<!`)`(u\{|e)' })

    $Tree.FindAll({ $args[0] -is [TernaryExpressionAst] }, $true)
    $Tree.FindAll({ $args[0] -is [PipelineAst] -and $args[0].Background }, $true)

    # In 5.1, Join-Path joins only two parts.
    foreach ($command in $Tree.FindAll({ $args[0] -is [CommandAst] }, $true)) {
        if ($command.GetCommandName() -ne 'Join-Path') { continue }
        $parts = $command.CommandElements | Select-Object -Skip 1 | Where-Object { $_ -isnot [CommandParameterAst] }
        if (@($parts).Count -gt 2) { $command }
    }
}

function Find-ScriptProblem([IO.FileInfo] $File, [string] $Path) {
    $tokens = $null
    $parseErrors = $null
    $tree = [Parser]::ParseFile($File.FullName, [ref] $tokens, [ref] $parseErrors)
    foreach ($parseError in $parseErrors) {
        "${Path}:$($parseError.Extent.StartLineNumber): $($parseError.Message)"
    }

    if ($Path -notlike 'tests/*') {
        foreach ($parameter in Find-UntypedParameter $tree) {
            "${Path}:$($parameter.Extent.StartLineNumber): The parameter $($parameter.Name) has no type."
        }
    }

    if ($Path -notlike 'build*' -or $Path -in $buildScriptsFor51) {
        foreach ($syntax in Find-NewerThan51 $tree $tokens) {
            "${Path}:$($syntax.Extent.StartLineNumber): Windows PowerShell 5.1 cannot read $($syntax.Extent.Text)"
        }
    }
}

$limit = Get-LineLimit
$problems = foreach ($file in Get-SourceFile) {
    $path = [IO.Path]::GetRelativePath($root, $file.FullName).Replace('\', '/')
    if ($file.Extension -in $limit.Extensions) { Find-LongLine $file $path $limit.Columns }
    if ($file.Extension -in $scriptExtensions) { Find-ScriptProblem $file $path }
}

if ($problems) { throw ($problems -join "`n") }

Invoke-Dotnet 'format', 'whitespace', $root, '--folder', '--exclude', 'artifacts', 'out', '--verify-no-changes'
