using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Transforms.Merging;

/// <summary>One ion of a merge.</summary>
/// <param name="Mz">The mean of its members' m/z.</param>
/// <param name="Members">Its index on each axis, or <see cref="CommonAxis.Absent"/>.</param>
internal sealed record CommonIon(double Mz, int[] Members)
{
    /// <summary>The number of axes that have it.</summary>
    public int MemberCount => Members.Count(member => member != CommonAxis.Absent);

    public bool IsOn(int axis) => Members[axis] != CommonAxis.Absent;
}

/// <summary>
/// Matches the ions of several m/z axes. An ion takes at most one member from each, so what one sample resolved stays
/// apart, and all members lie within the tolerance of one centre, so matches do not chain.
/// </summary>
internal sealed class CommonAxis(double[][] axes, Func<double, double> daltonsAt)
{
    public const int Absent = -1;

    private readonly bool[][] isTaken = Array.ConvertAll(axes, axis => new bool[axis.Length]);

    /// <summary>
    /// By strictly ascending m/z. The ions that most axes agree on, and most closely, choose their members first.
    /// </summary>
    public CommonIon[] Match(Work work)
    {
        var anchors = axes
            .SelectMany((mz, axis) => mz.Select((_, ion) => AnchorAt(axis, ion, work)))
            .OrderByDescending(anchor => anchor.AgreeingAxes)
            .ThenBy(anchor => anchor.TotalDistance)
            .ThenBy(anchor => anchor.Mz);

        var ions = new List<CommonIon>();
        foreach (var anchor in anchors)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (!isTaken[anchor.Axis][anchor.Ion])
            {
                ions.Add(TakeMembers(anchor));
            }
        }

        return StrictlyAscending(ions);
    }

    private static CommonIon[] StrictlyAscending(List<CommonIon> ions)
    {
        // A few units in the last place of a double.
        const double leastStep = 1 + 1e-15;
        CommonIon[] sorted = [.. ions.OrderBy(ion => ion.Mz)];
        for (var i = 1; i < sorted.Length; i++)
        {
            if (sorted[i].Mz <= sorted[i - 1].Mz)
            {
                sorted[i] = sorted[i] with { Mz = sorted[i - 1].Mz * leastStep };
            }
        }

        return sorted;
    }

    private Anchor AnchorAt(int axis, int ion, Work work)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        var mz = axes[axis][ion];
        var daltons = daltonsAt(mz);
        var agreeingAxes = 0;
        var totalDistance = 0.0;
        foreach (var other in axes)
        {
            var distance = Math.Abs(other[MzSearch.Nearest(other, mz)] - mz);
            if (distance <= daltons)
            {
                agreeingAxes++;
                totalDistance += distance;
            }
        }

        return new Anchor(axis, ion, mz, agreeingAxes, totalDistance);
    }

    private CommonIon TakeMembers(Anchor anchor)
    {
        int[] members = [.. axes.Select((_, axis) => axis == anchor.Axis ? anchor.Ion : Partner(axis, anchor))];
        int[] present = [.. Enumerable.Range(0, axes.Length).Where(axis => members[axis] != Absent)];
        foreach (var axis in present)
        {
            isTaken[axis][members[axis]] = true;
        }

        // Averaged as offsets, so that equal m/z stay exactly what they are.
        var meanOffset = present.Average(axis => axes[axis][members[axis]] - anchor.Mz);
        return new CommonIon(anchor.Mz + meanOffset, members);
    }

    /// <summary>The nearest free ion of an axis, unless a free neighbour of the anchor is nearer to it.</summary>
    private int Partner(int axis, Anchor anchor)
    {
        var daltons = daltonsAt(anchor.Mz);
        var partner = NearestFree(axis, anchor.Mz, daltons);
        if (partner == Absent)
        {
            return Absent;
        }

        var partnersChoice = NearestFree(anchor.Axis, axes[axis][partner], 2 * daltons);
        return partnersChoice == anchor.Ion ? partner : Absent;
    }

    private int NearestFree(int axis, double mz, double daltons)
    {
        var (first, count) = MzSearch.Within(axes[axis], mz, daltons);
        var nearest = Absent;
        var leastDistance = double.PositiveInfinity;
        for (var ion = first; ion < first + count; ion++)
        {
            var distance = Math.Abs(axes[axis][ion] - mz);
            if (!isTaken[axis][ion] && distance < leastDistance)
            {
                nearest = ion;
                leastDistance = distance;
            }
        }

        return nearest;
    }

    /// <summary>An ion as the centre of a match: how many axes have an ion near it, and how far off in all.</summary>
    private readonly record struct Anchor(int Axis, int Ion, double Mz, int AgreeingAxes, double TotalDistance);
}
