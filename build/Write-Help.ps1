# Writes the MAML file that Get-Help reads, from the cmdlets' attributes and XML comments.
# summary is the synopsis, and the paragraphs of remarks are the description. An example is a code element followed by
# paragraphs. Each Format function gives pieces of XML, which are joined at the end.
using namespace System.Management.Automation
param([CmdletInfo[]] $Command, [string] $Documentation, [string] $Path)

# Both tables go by the compiler's id of a member: T:Namespace.Type, or P:Namespace.Type.Property.
$comments = @{}
foreach ($member in ([xml] [IO.File]::ReadAllText($Documentation)).SelectNodes('//member')) {
    $comments[$member.GetAttribute('name')] = $member
}

$cmdletNames = @{}
foreach ($each in $Command) {
    $cmdletNames["T:$($each.ImplementingType.FullName)"] = $each.Name
}

# PowerShell adds these parameters itself, so they have no property and no comment.
$riskDescriptions = @{
    WhatIf  = 'Shows what would be done, and changes nothing.'
    Confirm = 'Asks before each change.'
}

function Protect-Text([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function Get-Paragraph([Xml.XmlNode] $Node) {
    if (-not $Node) { return }
    $paragraphs = $Node.SelectNodes('para')
    if ($paragraphs.Count) { $paragraphs.InnerText } else { $Node.InnerText }
}

function Get-ParameterDescription([CmdletInfo] $Cmdlet, [string] $Name) {
    $property = $Cmdlet.ImplementingType.GetProperty($Name)
    if (-not $property) { return $riskDescriptions[$Name] }

    $comment = $comments["P:$($property.DeclaringType.FullName).$($property.Name)"]
    Get-Paragraph $comment['summary']
}

# A default is the value that the property has in a new instance of the cmdlet.
function Get-DefaultValue([CmdletInfo] $Cmdlet, [CommandParameterInfo] $Parameter) {
    $property = $Cmdlet.ImplementingType.GetProperty($Parameter.Name)
    if (-not $property -or $Parameter.IsMandatory) { return 'None' }

    $instance = [Activator]::CreateInstance($Cmdlet.ImplementingType)
    $value = $property.GetValue($instance) -join ', '
    $value ? $value : 'None'
}

function Get-PipelineInput([CommandParameterInfo] $Parameter) {
    $bindings = @()
    if ($Parameter.ValueFromPipeline) { $bindings += 'ByValue' }
    if ($Parameter.ValueFromPipelineByPropertyName) { $bindings += 'ByPropertyName' }
    $bindings ? "True ($($bindings -join ', '))" : 'False'
}

function Format-Paragraph([string] $Element, [string[]] $Text) {
    "<$Element>"
    foreach ($paragraph in $Text) {
        $oneLine = ($paragraph -replace '\s+', ' ').Trim()
        "<maml:para>$(Protect-Text $oneLine)</maml:para>"
    }

    "</$Element>"
}

function Format-TypeName([string] $Name) { "<dev:type><maml:name>$Name</maml:name></dev:type>" }

function Format-EnumChoice([type] $Type) {
    $itemType = $Type.IsArray ? $Type.GetElementType() : $Type
    if (-not $itemType.IsEnum) { return }

    '<command:parameterValueGroup>'
    foreach ($name in $itemType.GetEnumNames()) {
        "<command:parameterValue required='false'>$name</command:parameterValue>"
    }

    '</command:parameterValueGroup>'
}

function Format-Parameter([CmdletInfo] $Cmdlet, [CommandParameterInfo] $Parameter) {
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $required = $Parameter.IsMandatory ? 'true' : 'false'
    $globbing = $Parameter.Attributes.Where({ $_ -is [SupportsWildcardsAttribute] }) ? 'true' : 'false'
    $pipelineInput = Get-PipelineInput $Parameter
    $position = $Parameter.Position -ge 0 ? $Parameter.Position : 'named'
    $aliases = $Parameter.Aliases ? ($Parameter.Aliases -join ', ') : 'none'
    $default = Get-DefaultValue $Cmdlet $Parameter

    "<command:parameter required='$required' globbing='$globbing' pipelineInput='$pipelineInput'"
    " position='$position' aliases='$aliases'>"
    "<maml:name>$($Parameter.Name)</maml:name>"
    Format-Paragraph 'maml:description' (Get-ParameterDescription $Cmdlet $Parameter.Name)
    Format-EnumChoice $type
    if ($type -ne [switch]) { "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>" }
    Format-TypeName $type.Name
    "<dev:defaultValue>$(Protect-Text $default)</dev:defaultValue>"
    '</command:parameter>'
}

# The syntax of each parameter set, then each parameter once, then the types that can be piped in.
function Format-ParameterSet([CmdletInfo] $Cmdlet) {
    $parametersByName = [ordered] @{}
    $inputTypes = [Collections.Generic.SortedSet[string]]::new()

    '<command:syntax>'
    foreach ($set in $Cmdlet.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Cmdlet.Name)</maml:name>"
        foreach ($parameter in $set.Parameters.Where({ $_.Name -notin [Cmdlet]::CommonParameters })) {
            $element = -join (Format-Parameter $Cmdlet $parameter)
            $element
            $parametersByName[$parameter.Name] = $element
            if ($parameter.ValueFromPipeline) {
                $null = $inputTypes.Add($parameter.ParameterType.FullName.TrimEnd('[', ']'))
            }
        }

        '</command:syntaxItem>'
    }

    '</command:syntax>'
    "<command:parameters>$($parametersByName.Values)</command:parameters>"

    if ($inputTypes.Count -eq 0) { $null = $inputTypes.Add('None') }
    '<command:inputTypes>'
    foreach ($name in $inputTypes) { "<command:inputType>$(Format-TypeName $name)</command:inputType>" }
    '</command:inputTypes>'
}

function Format-Example([Xml.XmlNode] $Example, [int] $Number) {
    $lines = @($Example['code'].InnerText.TrimEnd() -split '\r?\n' | Where-Object { $_.Trim() })

    # The compiler indents every line but one that starts right after the tag.
    $indents = $lines -match '^ ' | ForEach-Object { $_.Length - $_.TrimStart().Length }
    $commonIndent = [int] ($indents | Measure-Object -Minimum).Minimum
    $code = $lines -replace "^ {0,$commonIndent}" -join "`n"

    '<command:example>'
    "<maml:title>-------------------------- Example $Number --------------------------</maml:title>"
    "<dev:code>$(Protect-Text $code)</dev:code>"
    Format-Paragraph 'dev:remarks' $Example.SelectNodes('para').InnerText
    '</command:example>'
}

function Format-RelatedLink([Xml.XmlNode] $Comment) {
    $related = @($Comment.SelectNodes('seealso') | ForEach-Object { $cmdletNames[$_.GetAttribute('cref')] })
    '<command:relatedLinks>'
    foreach ($name in $related + 'about_MsiPS') {
        "<maml:navigationLink><maml:linkText>$name</maml:linkText><maml:uri/></maml:navigationLink>"
    }

    '</command:relatedLinks>'
}

function Format-Command([CmdletInfo] $Cmdlet) {
    $comment = $comments["T:$($Cmdlet.ImplementingType.FullName)"]
    if (-not $comment['remarks'] -or -not $comment['example']) {
        throw "The XML comment of $Cmdlet needs remarks and an example."
    }

    '<command:command><command:details>'
    "<command:name>$($Cmdlet.Name)</command:name>"
    "<command:verb>$($Cmdlet.Verb)</command:verb><command:noun>$($Cmdlet.Noun)</command:noun>"
    Format-Paragraph 'maml:description' (Get-Paragraph $comment['summary'])
    '</command:details>'
    Format-Paragraph 'maml:description' (Get-Paragraph $comment['remarks'])
    Format-ParameterSet $Cmdlet

    '<command:returnValues>'
    foreach ($type in $Cmdlet.OutputType) { "<command:returnValue>$(Format-TypeName $type.Name)</command:returnValue>" }
    '</command:returnValues>'

    '<command:examples>'
    $number = 0
    foreach ($example in $comment.SelectNodes('example')) {
        $number++
        Format-Example $example $number
    }

    '</command:examples>'
    Format-RelatedLink $comment
    '</command:command>'
}

$schemas = 'http://schemas.microsoft.com/maml'
$pieces = @(
    "<?xml version='1.0' encoding='utf-8'?>"
    "<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schemas/2004/10'"
    " xmlns:command='$schemas/dev/command/2004/10' xmlns:dev='$schemas/dev/2004/10'>"
    foreach ($each in $Command) { Format-Command $each }
    '</helpItems>'
)
$document = [xml] (-join $pieces)
$document.Save($Path)
