namespace MsiPS;

/// <summary>
/// Orders text the same in every culture, with runs of digits by value: region 2 comes before region 10.
/// </summary>
internal sealed class NaturalOrder : IComparer<string>
{
    public static readonly NaturalOrder Instance = new();

    public int Compare(string? x, string? y)
    {
        x ??= "";
        y ??= "";
        var i = 0;
        var j = 0;
        while (i < x.Length && j < y.Length)
        {
            var order = IsDigit(x, i) && IsDigit(y, j)
                ? CompareNumbers(Digits(x, ref i), Digits(y, ref j))
                : char.ToUpperInvariant(x[i++]).CompareTo(char.ToUpperInvariant(y[j++]));
            if (order != 0)
            {
                return order;
            }
        }

        var rest = (x.Length - i).CompareTo(y.Length - j);
        return rest != 0 ? rest : string.CompareOrdinal(x, y);
    }

    private static bool IsDigit(string text, int at) => at < text.Length && text[at] is >= '0' and <= '9';

    private static int CompareNumbers(string x, string y) =>
        x.Length != y.Length ? x.Length - y.Length : string.CompareOrdinal(x, y);

    private static string Digits(string text, ref int at)
    {
        var start = at;
        while (IsDigit(text, at))
        {
            at++;
        }

        return text.Substring(start, at - start).TrimStart('0');
    }
}
