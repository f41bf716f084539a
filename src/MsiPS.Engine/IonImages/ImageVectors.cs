using System.Runtime.CompilerServices;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.IonImages;

/// <summary>
/// The vectors of the ions whose images are neither empty nor constant. Long vectors are shortened to a count sketch,
/// a random projection that bounds their memory.
/// </summary>
/// <param name="Ions">The ions, ascending.</param>
/// <param name="Vectors">One vector for each of them.</param>
internal sealed record ImageVectors(int[] Ions, float[][] Vectors)
{
    /// <summary>Vectors are kept whole up to this many values in all: 32 MB.</summary>
    private const int MostValues = 1 << 23;

    /// <summary>A sketch of this length keeps a distance to about 1 / √(2 · length): 2%.</summary>
    private const int ShortestSketch = 1024;

    public static ImageVectors Compute(Representation representation, int ionCount, Work work)
    {
        var longestKept = Math.Max(ShortestSketch, MostValues / ionCount);
        var slots = representation.Length > longestKept ? DrawSlots(representation.Length, longestKept) : null;
        work.Record("VectorLength", Math.Min(longestKept, representation.Length));

        var vectors = new float[]?[ionCount];
        representation.Visit(ionCount, work, (ion, vector) =>
        {
            vectors[ion] = slots is null ? (float[])vector.Clone() : Sketch(vector, slots, longestKept);
        });

        var ions = Enumerable.Range(0, ionCount).Where(ion => vectors[ion] is not null);
        return new ImageVectors([.. ions], [.. vectors.OfType<float[]>()]);
    }

    /// <summary>
    /// For each value of a vector, its place in the sketch, doubled, plus 1 for a negative sign. The user's seed does
    /// not change them.
    /// </summary>
    private static int[] DrawSlots(int vectorLength, int sketchLength)
    {
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        return [.. Enumerable.Range(0, vectorLength).Select(_ => random.Next(2 * sketchLength))];
    }

    /// <summary>
    /// Adds each value, with a random sign, to a random place (Charikar, Chen and Farach-Colton 2002). Dot products are
    /// kept on average.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static float[] Sketch(float[] vector, int[] slots, int sketchLength)
    {
        var sketch = new float[sketchLength];
        for (var i = 0; i < vector.Length; i++)
        {
            var place = slots[i] >> 1;
            var sign = 1 - (2 * (slots[i] & 1));
            sketch[place] += vector[i] * sign;
        }

        return sketch;
    }
}
