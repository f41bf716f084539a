using System.Runtime.CompilerServices;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.IonImages;

/// <summary>The vectors of the ions whose images show anything, in bounded memory.</summary>
/// <param name="Ions">Ascending.</param>
/// <param name="Vectors">One for each of them.</param>
internal sealed record ImageVectors(int[] Ions, float[][] Vectors)
{
    /// <summary>Vectors are kept whole up to so many values in all: 32 MB.</summary>
    private const int MostValues = 1 << 23;

    /// <summary>A sketch of this length keeps a distance to about 1 / √(2 · length): 2%.</summary>
    private const int ShortestSketch = 1024;

    public static ImageVectors Compute(Representation representation, int ionCount, Work work)
    {
        var length = Math.Max(ShortestSketch, MostValues / ionCount);
        var slots = representation.Length > length ? Slots(representation.Length, length) : null;
        work.Record("VectorLength", Math.Min(length, representation.Length));
        var vectors = new float[]?[ionCount];
        representation.Visit(ionCount, work, (ion, vector) =>
            vectors[ion] = slots is null ? (float[])vector.Clone() : Sketch(vector, slots, length));
        return new([.. Enumerable.Range(0, ionCount).Where(ion => vectors[ion] is not null)], [.. vectors.OfType<float[]>()]);
    }

    /// <summary>Each slot is a place in the sketch, doubled, plus 1 for a negative sign. They are the same for every seed.</summary>
    private static int[] Slots(int count, int length)
    {
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        return [.. Enumerable.Range(0, count).Select(_ => random.Next(2 * length))];
    }

    /// <summary>
    /// Adds each value, with a random sign, to a random place (Charikar, Chen and Farach-Colton 2002). Dot products are kept on average.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static float[] Sketch(float[] vector, int[] slots, int length)
    {
        var sketch = new float[length];
        for (var i = 0; i < vector.Length; i++)
        {
            sketch[slots[i] >> 1] += vector[i] * (1 - (2 * (slots[i] & 1)));
        }

        return sketch;
    }
}
