namespace MsiPS.Engine.Storage;

internal static class Gathering
{
    /// <summary>Copies the values at the given pixels to the start of a buffer, and returns that part of it.</summary>
    public static Span<float> Gather(this ReadOnlySpan<float> column, int[] pixels, float[] buffer)
    {
        var gathered = buffer.AsSpan(0, pixels.Length);
        for (var i = 0; i < pixels.Length; i++)
        {
            gathered[i] = column[pixels[i]];
        }

        return gathered;
    }
}
