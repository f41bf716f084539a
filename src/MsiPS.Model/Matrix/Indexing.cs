namespace MsiPS;

internal static class Indexing
{
    /// <summary>The values at the given indices, in their order.</summary>
    public static T[] At<T>(this T[] values, int[] indices)
    {
        var picked = new T[indices.Length];
        for (var i = 0; i < picked.Length; i++)
        {
            picked[i] = values[indices[i]];
        }

        return picked;
    }
}
