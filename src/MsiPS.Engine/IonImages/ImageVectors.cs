using MsiPS.Engine.IonImages.Representations;

namespace MsiPS.Engine.IonImages;

/// <summary>The vectors of the ions whose images are neither empty nor constant. Long ones are shortened.</summary>
/// <param name="Ions">The ions, ascending.</param>
/// <param name="Vectors">One vector for each of them.</param>
internal sealed record ImageVectors(int[] Ions, float[][] Vectors)
{
    public static ImageVectors Compute(Representation representation, int ionCount, Work work)
    {
        var sketch = new CountSketch(representation.Length, ionCount);
        var vectors = new float[]?[ionCount];
        representation.Visit(ionCount, work, (ion, vector) => vectors[ion] = sketch.Shorten(vector));

        var ions = Enumerable.Range(0, ionCount).Where(ion => vectors[ion] is not null);
        return new ImageVectors([.. ions], [.. vectors.OfType<float[]>()]);
    }
}
