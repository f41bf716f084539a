using System.ComponentModel;
using System.Globalization;
using System.Reflection;

namespace MsiPS;

/// <summary>
/// Lets PowerShell bind numbers as well as text to a type through its Parse method, whose message explains a mistake.
/// </summary>
internal sealed class TextConverter<T> : TypeConverter
{
    private static readonly MethodInfo ParseMethod =
        typeof(T).GetMethod("Parse", BindingFlags.Public | BindingFlags.Static)!;

    private static readonly Func<string, T> Parse =
        (Func<string, T>)ParseMethod.CreateDelegate(typeof(Func<string, T>));

    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => true;

    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        Parse(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
}
