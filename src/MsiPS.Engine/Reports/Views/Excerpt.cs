namespace MsiPS.Engine.Reports.Views;

/// <summary>The part of a list that a view has room for.</summary>
/// <param name="Shown">The first items.</param>
/// <param name="Total">The length of the whole list.</param>
internal sealed record Excerpt<T>(IReadOnlyList<T> Shown, int Total)
{
    public int LeftOut => Total - Shown.Count;

    /// <summary>Converts only the items that are shown.</summary>
    public Excerpt<TView> ConvertAll<TView>(Func<T, TView> convert) => new([.. Shown.Select(convert)], Total);
}
