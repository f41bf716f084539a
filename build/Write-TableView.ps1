# Writes a table view for each row type whose properties have TableColumn attributes.
param([Reflection.Assembly] $Model, [string] $Path)

$widestTable = 99
$attribute = $Model.GetType('MsiPS.TableColumnAttribute')
$views = foreach ($type in $Model.ExportedTypes | Sort-Object FullName) {
    $headers = $cells = ''
    $tableWidth = -1
    foreach ($property in $type.GetProperties()) {
        foreach ($column in $property.GetCustomAttributes($attribute, $true)) {
            if ($column.Width -lt $property.Name.Length) { throw "The column $type.$($property.Name) is narrower than its name." }
            $valueType = [Nullable]::GetUnderlyingType($property.PropertyType) ?? $property.PropertyType
            $alignment = $valueType -in [int], [long], [float], [double] ? 'Right' : 'Left'
            $format = $column.Format ? "<FormatString>{0:$($column.Format)}</FormatString>" : ''
            $headers += "<TableColumnHeader><Width>$($column.Width)</Width><Alignment>$alignment</Alignment></TableColumnHeader>"
            $cells += "<TableColumnItem><PropertyName>$($property.Name)</PropertyName>$format</TableColumnItem>"
            $tableWidth += $column.Width + 1
        }
    }

    if ($tableWidth -gt $widestTable) { throw "The table of $type is $tableWidth characters wide, and at most $widestTable fit." }
    if ($cells) {
        "<View><Name>$($type.FullName)</Name><ViewSelectedBy><TypeName>$($type.FullName)</TypeName></ViewSelectedBy><TableControl>"
        "<TableHeaders>$headers</TableHeaders>"
        "<TableRowEntries><TableRowEntry><TableColumnItems>$cells</TableColumnItems></TableRowEntry></TableRowEntries></TableControl></View>"
    }
}

([xml] "<?xml version='1.0' encoding='utf-8'?><Configuration><ViewDefinitions>$views</ViewDefinitions></Configuration>").Save($Path)
