# Writes a table view for each row type whose properties have TableColumn attributes.
param([Reflection.Assembly] $Model, [string] $Path)

# PowerShell drops the last columns of a table that is too wide. Every table must fit a window of 100 characters.
$widestTable = 99
$columnAttribute = $Model.GetType('MsiPS.TableColumnAttribute')
$headingAttribute = $Model.GetType('MsiPS.TableHeadingAttribute')

function Get-Column([type] $Type) {
    foreach ($property in $Type.GetProperties()) {
        foreach ($attribute in $property.GetCustomAttributes($columnAttribute, $true)) {
            if ($attribute.Width -lt $property.Name.Length) {
                throw "The column $Type.$($property.Name) is narrower than its name."
            }

            $valueType = [Nullable]::GetUnderlyingType($property.PropertyType) ?? $property.PropertyType
            $isNumber = $valueType -in [int], [long], [float], [double]
            [pscustomobject] @{
                Name      = $property.Name
                Width     = $attribute.Width
                Format    = $attribute.Format
                View      = "$($attribute.View)" -split ', '
                Alignment = $isNumber ? 'Right' : 'Left'
            }
        }
    }
}

function Format-View([type] $Type, [string] $Name, [object[]] $Column) {
    $gaps = $Column.Count - 1
    $width = ($Column | Measure-Object Width -Sum).Sum + $gaps
    if ($width -gt $widestTable) { throw "The table of $Name is $width characters wide, and at most $widestTable fit." }

    "<View><Name>$Name</Name>"
    "<ViewSelectedBy><TypeName>$Name</TypeName></ViewSelectedBy>"
    $heading = $Type.GetProperties() | Where-Object { $_.IsDefined($headingAttribute, $true) }
    if ($heading) { "<GroupBy><PropertyName>$($heading.Name)</PropertyName></GroupBy>" }

    '<TableControl><TableHeaders>'
    foreach ($each in $Column) {
        "<TableColumnHeader><Width>$($each.Width)</Width><Alignment>$($each.Alignment)</Alignment></TableColumnHeader>"
    }

    '</TableHeaders><TableRowEntries><TableRowEntry><TableColumnItems>'
    foreach ($each in $Column) {
        "<TableColumnItem><PropertyName>$($each.Name)</PropertyName>"
        if ($each.Format) { "<FormatString>{0:$($each.Format)}</FormatString>" }
        '</TableColumnItem>'
    }

    '</TableColumnItems></TableRowEntry></TableRowEntries></TableControl></View>'
}

$views = foreach ($type in $Model.ExportedTypes | Sort-Object FullName) {
    $columns = @(Get-Column $type)
    if (-not $columns) { continue }

    foreach ($view in @('Plain') + $columns.View -ne 'All' | Select-Object -Unique) {
        $name = $view -eq 'Plain' ? $type.FullName : "$($type.FullName)#$view"
        Format-View $type $name @($columns | Where-Object { $_.View -contains $view -or $_.View -contains 'All' })
    }
}

$declaration = "<?xml version='1.0' encoding='utf-8'?>"
$document = [xml] "$declaration<Configuration><ViewDefinitions>$views</ViewDefinitions></Configuration>"
$document.Save($Path)
