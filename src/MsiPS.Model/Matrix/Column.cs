namespace MsiPS;

/// <summary>One ion's intensity at every pixel. It never changes, so matrices share it.</summary>
internal abstract class Column
{
    /// <summary>The values where they are held in memory; null where they are on disk. Never write to it.</summary>
    public virtual float[]? InMemory => null;

    public abstract void CopyTo(int firstPixel, float[] destination, int count);
}

internal sealed class MemoryColumn(float[] values) : Column
{
    public override float[] InMemory => values;

    public override void CopyTo(int firstPixel, float[] destination, int count) =>
        Array.Copy(values, firstPixel, destination, 0, count);
}
