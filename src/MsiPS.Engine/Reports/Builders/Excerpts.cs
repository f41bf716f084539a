using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>Cuts lists to the length that a report has room for. docs/report.md lists the limits.</summary>
internal static class Excerpts
{
    /// <summary>Longer tables make the file large and slow to sort; CSV is the place for them.</summary>
    public const int MostTableRows = 1000;

    /// <param name="items">The most important first.</param>
    /// <param name="most">How many to show.</param>
    public static Excerpt<T> AtMost<T>(this IEnumerable<T> items, int most)
    {
        var all = items.ToList();
        return new([.. all.Take(most)], all.Count);
    }

    /// <summary>The items that a table has room for, as its rows.</summary>
    public static Excerpt<TRow> AsTable<T, TRow>(this IEnumerable<T> items, Func<T, TRow> toRow) =>
        items.AtMost(MostTableRows).ConvertAll(toRow);

    /// <summary>The first item of every list, then the second of every list, and so on.</summary>
    public static IEnumerable<T> Interleave<T>(IEnumerable<IEnumerable<T>> lists) => lists
        .SelectMany(list => list.Select((item, rank) => (Item: item, Rank: rank)))
        .OrderBy(ranked => ranked.Rank)
        .Select(ranked => ranked.Item);
}
