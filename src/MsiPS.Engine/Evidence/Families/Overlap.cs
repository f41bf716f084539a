using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>In how many pixels two images are detected.</summary>
/// <param name="First">Those of the first image.</param>
/// <param name="Second">Those of the second.</param>
/// <param name="Both">Those that they share.</param>
/// <param name="Equal">The shared ones in which they hold the very same value.</param>
internal readonly record struct Overlap(int First, int Second, int Both, int Equal)
{
    /// <summary>A noise peak now and then falls into the column that a split peak has left empty.</summary>
    private const double StrayShare = 0.05;

    public bool IsExclusive => Math.Min(First, Second) > 0 && Both <= StrayShare * Math.Min(First, Second);

    [MethodImpl(Jit.Optimized)]
    public static Overlap Between(float[] first, float[] second)
    {
        var inFirst = 0;
        var inSecond = 0;
        var inBoth = 0;
        var equal = 0;
        for (var pixel = 0; pixel < first.Length; pixel++)
        {
            var hasFirst = first[pixel] > 0 ? 1 : 0;
            var hasSecond = second[pixel] > 0 ? 1 : 0;
            inFirst += hasFirst;
            inSecond += hasSecond;
            inBoth += hasFirst & hasSecond;
            equal += first[pixel] == second[pixel] ? hasFirst : 0;
        }

        return new Overlap(inFirst, inSecond, inBoth, equal);
    }

    /// <summary>Makes an image that of a peak with one more column: the larger value in each pixel.</summary>
    [MethodImpl(Jit.Optimized)]
    public static void Join(float[] image, float[] column)
    {
        for (var pixel = 0; pixel < image.Length; pixel++)
        {
            image[pixel] = Math.Max(image[pixel], column[pixel]);
        }
    }
}
