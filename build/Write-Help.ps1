# Writes the MAML file that Get-Help reads, from the cmdlets' attributes and XML comments.
# summary is the synopsis, the paragraphs of remarks are the description, and an example is a code element followed by paragraphs.
using namespace System.Management.Automation
param([CmdletInfo[]] $Command, [string] $Documentation, [string] $Path)

$comments = @{}
foreach ($member in ([xml] [IO.File]::ReadAllText($Documentation)).SelectNodes('//member')) { $comments[$member.GetAttribute('name')] = $member }
$cmdletNames = @{}
foreach ($each in $Command) { $cmdletNames["T:$($each.ImplementingType.FullName)"] = $each.Name }
$riskTexts = @{ WhatIf = 'Shows what would be done, and changes nothing.'; Confirm = 'Asks before each change.' }

function Protect-Text([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function Format-Paragraph([string[]] $Text) {
    -join $(foreach ($each in $Text) { "<maml:para>$(Protect-Text ($each -replace '\s+', ' ').Trim())</maml:para>" })
}

function Get-Paragraph([Xml.XmlNode] $Node) {
    if (-not $Node) { return }
    $paragraphs = $Node.SelectNodes('para')
    if ($paragraphs.Count) { $paragraphs.InnerText } else { $Node.InnerText }
}

function Get-PlainType([type] $Type) { [Nullable]::GetUnderlyingType($Type) ?? $Type }

function Format-Parameter([CmdletInfo] $Cmdlet, [CommandParameterInfo] $Parameter, [object] $Defaults) {
    $property = $Cmdlet.ImplementingType.GetProperty($Parameter.Name)
    $text = $property ? (Get-Paragraph $comments["P:$($property.DeclaringType.FullName).$($property.Name)"]['summary']) : $riskTexts[$Parameter.Name]
    $type = Get-PlainType $Parameter.ParameterType
    $choice = $type.IsArray ? $type.GetElementType() : $type
    $pipeline = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }; if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' })
    $default = $property -and -not $Parameter.IsMandatory ? "$($property.GetValue($Defaults) -join ', ')" : ''
    $wildcards = [bool] $Parameter.Attributes.Where({ $_ -is [SupportsWildcardsAttribute] })

    "<command:parameter required='$("$($Parameter.IsMandatory)".ToLower())' globbing='$("$wildcards".ToLower())'"
    " pipelineInput='$($pipeline ? "True ($($pipeline -join ', '))" : 'False')' position='$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')'"
    " aliases='$($Parameter.Aliases ? $Parameter.Aliases -join ', ' : 'none')'>"
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(Format-Paragraph $text)</maml:description>"
    if ($choice.IsEnum) {
        '<command:parameterValueGroup>'
        foreach ($name in $choice.GetEnumNames()) { "<command:parameterValue required='false'>$name</command:parameterValue>" }
        '</command:parameterValueGroup>'
    }
    if ($type -ne [switch]) { "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>" }
    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type><dev:defaultValue>$(Protect-Text ($default ? $default : 'None'))</dev:defaultValue>"
    '</command:parameter>'
}

function Format-Example([Xml.XmlNode] $Example, [int] $Number) {
    $lines = @($Example['code'].InnerText.TrimEnd() -split '\r?\n' | Where-Object { $_.Trim() })

    # The compiler indents every line but one that starts right after the tag.
    $indent = ($lines -match '^ ' | ForEach-Object { $_.Length - $_.TrimStart().Length } | Measure-Object -Minimum).Minimum
    $code = $lines -replace "^ {0,$([int] $indent)}" -join "`n"
    "<command:example><maml:title>-------------------------- Example $Number --------------------------</maml:title>"
    "<dev:code>$(Protect-Text $code)</dev:code><dev:remarks>$(Format-Paragraph $Example.SelectNodes('para').InnerText)</dev:remarks></command:example>"
}

function Format-Command([CmdletInfo] $Cmdlet) {
    $comment = $comments["T:$($Cmdlet.ImplementingType.FullName)"]
    if (-not $comment['remarks'] -or -not $comment['example']) { throw "The XML comment of $Cmdlet needs remarks and an example." }
    $defaults = [Activator]::CreateInstance($Cmdlet.ImplementingType)
    $parameters = [ordered] @{}
    $inputs = [Collections.Generic.SortedSet[string]]::new()

    '<command:command>'
    "<command:details><command:name>$($Cmdlet.Name)</command:name><command:verb>$($Cmdlet.Verb)</command:verb><command:noun>$($Cmdlet.Noun)</command:noun>"
    "<maml:description>$(Format-Paragraph (Get-Paragraph $comment['summary']))</maml:description></command:details>"
    "<maml:description>$(Format-Paragraph (Get-Paragraph $comment['remarks']))</maml:description><command:syntax>"
    foreach ($set in $Cmdlet.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Cmdlet.Name)</maml:name>"
        foreach ($parameter in $set.Parameters.Where({ $_.Name -notin [Cmdlet]::CommonParameters })) {
            ($parameters[$parameter.Name] = -join (Format-Parameter $Cmdlet $parameter $defaults))
            if ($parameter.ValueFromPipeline) { $null = $inputs.Add($parameter.ParameterType.FullName.TrimEnd('[', ']')) }
        }
        '</command:syntaxItem>'
    }

    "</command:syntax><command:parameters>$($parameters.Values)</command:parameters><command:inputTypes>"
    foreach ($name in $inputs.Count ? $inputs : 'None') { "<command:inputType><dev:type><maml:name>$name</maml:name></dev:type></command:inputType>" }
    '</command:inputTypes><command:returnValues>'
    foreach ($output in $Cmdlet.OutputType) { "<command:returnValue><dev:type><maml:name>$($output.Name)</maml:name></dev:type></command:returnValue>" }
    '</command:returnValues><command:examples>'
    $number = 0
    foreach ($example in $comment.SelectNodes('example')) { Format-Example $example (++$number) }
    '</command:examples><command:relatedLinks>'
    foreach ($name in @($comment.SelectNodes('seealso') | ForEach-Object { $cmdletNames[$_.GetAttribute('cref')] }) + 'about_MsiPS') {
        "<maml:navigationLink><maml:linkText>$name</maml:linkText><maml:uri/></maml:navigationLink>"
    }
    '</command:relatedLinks></command:command>'
}

$schemas = 'http://schemas.microsoft.com/maml'
$namespaces = "xmlns='http://msh' xmlns:maml='$schemas/2004/10' xmlns:command='$schemas/dev/command/2004/10' xmlns:dev='$schemas/dev/2004/10'"
$body = -join $(foreach ($each in $Command) { Format-Command $each })
([xml] "<?xml version='1.0' encoding='utf-8'?><helpItems schema='maml' $namespaces>$body</helpItems>").Save($Path)
