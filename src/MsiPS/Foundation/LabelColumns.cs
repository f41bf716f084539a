namespace MsiPS.Commands;

/// <summary>Shows labels as further columns of the rows about pixels or ions.</summary>
internal sealed class LabelColumns
{
    /// <summary>The members that PowerShell gives every object.</summary>
    private static readonly string[] Reserved = ["PSObject", "PSBase", "PSAdapted", "PSExtended", "PSTypeNames"];

    private readonly List<(string Name, Label Label)> columns = [];

    /// <summary>A label that has the name of another column gets Label after its name.</summary>
    public LabelColumns(Type rowType, Label[] labels)
    {
        var members = rowType.GetMembers().Select(member => member.Name);
        var taken = new HashSet<string>(members.Concat(Reserved), StringComparer.OrdinalIgnoreCase);
        foreach (var label in labels)
        {
            var name = label.Name;
            while (!taken.Add(name))
            {
                name += "Label";
            }

            columns.Add((name, label));
        }
    }

    /// <summary>The row with each label's value for one pixel or ion.</summary>
    public PSObject AddTo(MatrixRow row, int index)
    {
        var shown = new PSObject(row);
        foreach (var (name, label) in columns)
        {
            shown.Properties.Add(new PSNoteProperty(name, label[index]));
        }

        return shown;
    }
}
