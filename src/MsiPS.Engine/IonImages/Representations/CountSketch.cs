using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>
/// Shortens long vectors by a random projection that bounds their memory (Charikar, Chen and Farach-Colton 2002). Dot
/// products are kept on average.
/// </summary>
internal sealed class CountSketch
{
    /// <summary>Vectors are kept whole up to this many values in all: 32 MB.</summary>
    private const int MostValues = 1 << 23;

    /// <summary>A sketch of this length keeps a distance to about 1 / √(2 · length): 2%.</summary>
    private const int ShortestSketch = 1024;

    /// <summary>
    /// For each value of a vector, its place in the sketch, doubled, plus 1 for a negative sign. The user's seed does
    /// not change them. Null where vectors are kept whole.
    /// </summary>
    private readonly int[]? slots;

    public CountSketch(int vectorLength, int vectorCount)
    {
        Length = Math.Min(vectorLength, Math.Max(ShortestSketch, MostValues / vectorCount));
        if (Length < vectorLength)
        {
            var random = new SeededRandom(SeededRandom.DefaultSeed);
            slots = [.. Enumerable.Range(0, vectorLength).Select(_ => random.Next(2 * Length))];
        }
    }

    public int Length { get; }

    /// <summary>The variance that sketching adds to the cosine of two unrelated vectors.</summary>
    public double CosineVariance => slots is null ? 0 : 1.0 / Length;

    /// <summary>Adds each value, with a random sign, to a random place. The result is always a new array.</summary>
    [MethodImpl(Jit.Optimized)]
    public float[] Shorten(float[] vector)
    {
        if (slots is null)
        {
            return (float[])vector.Clone();
        }

        var sketch = new float[Length];
        for (var i = 0; i < vector.Length; i++)
        {
            var place = slots[i] >> 1;
            var sign = 1 - (2 * (slots[i] & 1));
            sketch[place] += vector[i] * sign;
        }

        return sketch;
    }
}
