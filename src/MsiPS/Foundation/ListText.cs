using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS.Commands;

/// <summary>Takes the argument of a list parameter apart into the text of each item.</summary>
internal static class ListText
{
    /// <param name="argument">One value or many. Text may itself be a list.</param>
    /// <param name="property">Stands for an object that has it.</param>
    /// <param name="commaMayBeDecimal">Reads '798,541' as one number. Otherwise only a leading '0,' marks a decimal comma.</param>
    public static IEnumerable<string> Items(object? argument, string? property = null, bool commaMayBeDecimal = false)
    {
        if (argument is null)
        {
            return [];
        }

        if (LanguagePrimitives.GetEnumerable(argument) is { } items)
        {
            return items.Cast<object?>().SelectMany(item => Items(item, property, commaMayBeDecimal));
        }

        var wrapped = PSObject.AsPSObject(argument);
        if (property is not null && wrapped.Properties[property] is { } member)
        {
            return Items(member.Value, property, commaMayBeDecimal);
        }

        // PowerShell's own conversion keeps the trailing zero of a typed 798.50, but rounds a computed number to 15 digits.
        var text = LanguagePrimitives.ConvertTo<string>(argument);
        if (wrapped.BaseObject is double number && !(TypedNumber.TryParse(text, out var typed) && typed.Value == number))
        {
            text = number.ToString("R", CultureInfo.InvariantCulture);
        }

        var hasDecimalComma = text.Contains(';')
            || Regex.IsMatch(text, commaMayBeDecimal ? @"^\s*\d+,\d+\s*$" : @"^\s*0,\d+(\.\.\d+,\d+)?\s*$");
        return Regex.Split(text, hasDecimalComma ? @"[;\s]+" : @"[,\s]+").Where(item => item.Length > 0);
    }
}
