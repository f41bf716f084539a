using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS.Commands;

/// <summary>Takes the argument of a list parameter apart into the text of each item.</summary>
internal static class ListText
{
    /// <summary>One number with a comma in it, such as 798,541.</summary>
    private const string AnyDecimalComma = @"^\s*\d+,\d+\s*$";

    /// <summary>A number or range that starts with '0,', such as 0,01..0,20.</summary>
    private const string LeadingZeroDecimalComma = @"^\s*0,\d+(\.\.\d+,\d+)?\s*$";

    /// <param name="argument">One value or many. Text may itself be a list.</param>
    /// <param name="property">The property to take from an object that has it, such as the Mz of a row.</param>
    /// <param name="commaMayBeDecimal">
    /// Reads '798,541' as one number. Otherwise only a leading '0,' marks a decimal comma.
    /// </param>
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

        if (property is not null && PSObject.AsPSObject(argument).Properties[property] is { } member)
        {
            return Items(member.Value, property, commaMayBeDecimal);
        }

        return Split(AsText(argument), commaMayBeDecimal);
    }

    /// <summary>A scheduler passes a list as one text. Spaces do not separate, since '[M + H]+' has them.</summary>
    public static IEnumerable<string>? Phrases(string[]? lists) =>
        lists?.SelectMany(list => list.Split(',', ';')).Select(item => item.Trim()).Where(item => item.Length > 0);

    private static string AsText(object value)
    {
        var text = LanguagePrimitives.ConvertTo<string>(value);
        if (PSObject.AsPSObject(value).BaseObject is not double number)
        {
            return text;
        }

        // PowerShell's own conversion keeps the trailing zero of a typed 798.50, but rounds a computed number to 15
        // digits.
        var isExact = TypedNumber.TryParse(text, out var typed) && typed.Value == number;
        return isExact ? text : number.ToString("R", CultureInfo.InvariantCulture);
    }

    /// <summary>Splits at white space and commas, or at white space and semicolons where commas are decimal.</summary>
    private static IEnumerable<string> Split(string text, bool commaMayBeDecimal)
    {
        var decimalCommaPattern = commaMayBeDecimal ? AnyDecimalComma : LeadingZeroDecimalComma;
        var hasDecimalComma = text.Contains(';') || Regex.IsMatch(text, decimalCommaPattern);
        var separators = hasDecimalComma ? @"[;\s]+" : @"[,\s]+";
        return Regex.Split(text, separators).Where(item => item.Length > 0);
    }
}
