namespace MsiPS.Tests.Scenes;

/// <summary>A peak of one pixel. Its height is in detection limits.</summary>
/// <param name="Mz">Where it lies.</param>
/// <param name="Height">Above the baseline.</param>
/// <param name="Ion">The index of the strongest ion in it, or <see cref="Noise"/>.</param>
internal readonly record struct ScenePeak(double Mz, float Height, int Ion)
{
    public const int Noise = -1;
}

/// <summary>Peaks that no valley parts, as they are gathered from left to right.</summary>
internal struct MergedPeak(ScenePeak first)
{
    private double sum = first.Height;
    private double moment = first.Height * first.Mz;
    private double ionSum = first.Ion == ScenePeak.Noise ? 0 : first.Height;
    private ScenePeak summit = first;
    private ScenePeak strongestIon = first;

    /// <summary>The centre of mass, with the height of the summit.</summary>
    public readonly ScenePeak Peak => new(moment / sum, summit.Height, strongestIon.Ion);

    /// <summary>The strongest ion's own height.</summary>
    public readonly double IonHeight => strongestIon.Height;

    /// <summary>Other ions make under a tenth of it.</summary>
    public readonly bool IsPure => strongestIon.Height >= 0.9 * ionSum;

    /// <summary>
    /// The distance, in widths, at which two Gaussians get a valley: 0.85 for equal ones, and about 1.45, 1.75 and
    /// 2.1 for ratios of 10, 100 and 10,000.
    /// </summary>
    public static double ValleyDistance(double heightRatio) =>
        0.85 + (0.62 * Math.Sqrt(Math.Abs(Math.Log10(heightRatio))));

    /// <summary>Takes the next peak in, unless it stands apart.</summary>
    /// <param name="next">At a higher m/z.</param>
    /// <param name="width">The full width at half height.</param>
    /// <param name="margin">Multiplies the distance that parts two peaks.</param>
    public bool TryAdd(ScenePeak next, double width, double margin)
    {
        const double alwaysApart = 4;
        var distance = (next.Mz - summit.Mz) / width;
        if (distance > alwaysApart || distance > margin * ValleyDistance(next.Height / summit.Height))
        {
            return false;
        }

        sum += next.Height;
        moment += next.Height * next.Mz;
        if (next.Ion != ScenePeak.Noise)
        {
            strongestIon = ionSum == 0 || next.Height > strongestIon.Height ? next : strongestIon;
            ionSum += next.Height;
        }

        var higher = next.Height > summit.Height ? next : summit;
        var flank = Math.Min(next.Height, summit.Height) * Math.Pow(16, -distance * distance);
        summit = higher with { Height = (float)(higher.Height + flank) };
        return true;
    }
}
