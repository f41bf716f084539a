namespace MsiPS;

/// <summary>Shows a property above its type's default table view, and again wherever its value changes.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class TableHeadingAttribute : Attribute;
