namespace MsiPS;

/// <summary>A width in daltons that changes along m/z: straight between its knots, level beyond them.</summary>
/// <param name="mz">The knots, ascending; at least one.</param>
/// <param name="daltons">The width at each knot.</param>
internal sealed class MzCurve(double[] mz, double[] daltons)
{
    public double[] Mz { get; } = mz;

    public double[] Daltons { get; } = daltons;

    public double At(double mz)
    {
        var found = Array.BinarySearch(Mz, mz);
        var above = found >= 0 ? found : ~found;
        if (found >= 0 || above == 0 || above == Mz.Length)
        {
            return Daltons[Math.Min(above, Mz.Length - 1)];
        }

        var share = (mz - Mz[above - 1]) / (Mz[above] - Mz[above - 1]);
        return Daltons[above - 1] + (share * (Daltons[above] - Daltons[above - 1]));
    }
}
