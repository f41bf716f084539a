using System.Globalization;

namespace MsiPS;

/// <summary>Lists and counts as they stand in messages.</summary>
internal static class Prose
{
    /// <summary>Enough for the labels or regions of most data sets, in two lines of a console.</summary>
    private const int ListedByDefault = 12;

    /// <summary>'a', 'b', 'c' and 7 more.</summary>
    public static string Quoted(IEnumerable<string> items, int most = ListedByDefault) =>
        List(items.Select(item => $"'{item}'"), most);

    /// <summary>a, b, c and 7 more.</summary>
    public static string List(IEnumerable<string> items, int most = ListedByDefault)
    {
        var all = items.ToList();
        var shown = string.Join(", ", all.Take(most));
        return all.Count > most ? FormattableString.Invariant($"{shown} and {all.Count - most} more") : shown;
    }

    /// <summary>1 pixel; 34,840 pixels.</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        count.ToString("N0", CultureInfo.InvariantCulture) + " " + (count == 1 ? noun : plural ?? noun + "s");
}
