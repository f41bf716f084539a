namespace MsiPS;

/// <summary>Puts a property into its type's default table view, which the build generates.</summary>
/// <param name="width">Characters. A whole table must fit 100.</param>
/// <param name="format">A .NET format string such as F4.</param>
[AttributeUsage(AttributeTargets.Property, AllowMultiple = true)]
internal sealed class TableColumnAttribute(int width, string? format = null) : Attribute
{
    public int Width { get; } = width;

    public string? Format { get; } = format;

    public TableView View { get; init; } = TableView.All;
}
