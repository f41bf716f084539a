namespace MsiPS.Engine.Storage;

internal static class Buffers
{
    /// <summary>The start of a reused buffer, which grows with some room to spare. Its content is not kept.</summary>
    public static Span<T> Sized<T>(ref T[] buffer, int count)
    {
        if (buffer.Length < count)
        {
            buffer = new T[count + (count / 8)];
        }

        return buffer.AsSpan(0, count);
    }
}
