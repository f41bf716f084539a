namespace MsiPS.Engine.KeyIons;

/// <summary>Benjamini and Hochberg 1995, J. R. Stat. Soc. B 57, 289. MathNet has no such adjustment.</summary>
internal static class BenjaminiHochberg
{
    /// <summary>A test's q-value is the least p · count / rank of its own and of all larger p-values.</summary>
    /// <param name="pValues">In any order, which the q-values keep.</param>
    /// <param name="count">Of the whole family. Its tests that are not listed count as p = 1.</param>
    public static double[] QValues(double[] pValues, double count)
    {
        int[] order = [.. Enumerable.Range(0, pValues.Length)];
        Array.Sort((double[])pValues.Clone(), order);

        var qValues = new double[pValues.Length];
        var qValue = 1.0;
        for (var rank = order.Length; rank > 0; rank--)
        {
            var test = order[rank - 1];
            qValue = Math.Min(qValue, pValues[test] * count / rank);
            qValues[test] = qValue;
        }

        return qValues;
    }

    /// <summary>Gives each test of a family its q-value, in place.</summary>
    public static void Adjust<T>(IEnumerable<T?[]> family, Func<T, double> pValueOf, Func<T, double, T> withQValue)
        where T : struct
    {
        var places = (
            from tests in family
            from index in Enumerable.Range(0, tests.Length)
            where tests[index] is not null
            select (Tests: tests, Index: index)).ToArray();
        var qValues = QValues(Array.ConvertAll(places, at => pValueOf(at.Tests[at.Index]!.Value)), places.Length);
        for (var i = 0; i < places.Length; i++)
        {
            var (tests, index) = places[i];
            tests[index] = withQValue(tests[index]!.Value, qValues[i]);
        }
    }
}
