namespace MsiPS.Engine.Storage;

internal static class Buffers
{
    /// <summary>A buffer grows an eighth past the request, so that a slightly longer one needs no new array.</summary>
    private const int SpareDivisor = 8;

    /// <summary>The start of a reused buffer, which grows with some room to spare. Its content is not kept.</summary>
    public static Span<T> Sized<T>(ref T[] buffer, int count)
    {
        if (buffer.Length < count)
        {
            buffer = new T[count + (count / SpareDivisor)];
        }

        return buffer.AsSpan(0, count);
    }
}
