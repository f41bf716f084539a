using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Transforms.Merging;

/// <summary>One ion of a merge.</summary>
/// <param name="Mz">The mean of its members' m/z.</param>
/// <param name="Members">Its index on each axis, or <see cref="CommonAxis.Absent"/>.</param>
internal sealed record CommonIon(double Mz, int[] Members);

/// <summary>
/// Matches the ions of several m/z axes. An ion takes at most one member from each, so what one sample resolved stays apart, and all members
/// lie within the tolerance of one centre, so matches do not chain.
/// </summary>
internal sealed class CommonAxis(double[][] axes, Func<double, double> daltonsAt)
{
    public const int Absent = -1;

    private readonly bool[][] isTaken = Array.ConvertAll(axes, axis => new bool[axis.Length]);

    /// <summary>By strictly ascending m/z. The ions that most axes agree on, and most closely, choose their members first.</summary>
    public CommonIon[] Match(Work work)
    {
        var anchors = axes
            .SelectMany((axis, a) => axis.Select((mz, ion) => (Axis: a, Ion: ion, Mz: mz, Agreement: Agreement(mz, work))))
            .OrderByDescending(anchor => anchor.Agreement.Count).ThenBy(anchor => anchor.Agreement.Distance).ThenBy(anchor => anchor.Mz)
            .ToList();
        var ions = new List<CommonIon>();
        foreach (var anchor in anchors.Where(anchor => !isTaken[anchor.Axis][anchor.Ion]))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            int[] members = [.. axes.Select((_, axis) => axis == anchor.Axis ? anchor.Ion : Partner(axis, anchor.Axis, anchor.Ion))];
            int[] present = [.. Enumerable.Range(0, axes.Length).Where(axis => members[axis] != Absent)];
            Array.ForEach(present, axis => isTaken[axis][members[axis]] = true);

            // As offsets, so that equal m/z stay exactly what they are.
            ions.Add(new CommonIon(anchor.Mz + present.Average(axis => axes[axis][members[axis]] - anchor.Mz), members));
        }

        return StrictlyAscending(ions);
    }

    private static CommonIon[] StrictlyAscending(List<CommonIon> ions)
    {
        const double leastStep = 1 + 1e-15;
        CommonIon[] sorted = [.. ions.OrderBy(ion => ion.Mz)];
        for (var i = 1; i < sorted.Length; i++)
        {
            sorted[i] = sorted[i].Mz > sorted[i - 1].Mz ? sorted[i] : sorted[i] with { Mz = sorted[i - 1].Mz * leastStep };
        }

        return sorted;
    }

    private (int Count, double Distance) Agreement(double mz, Work work)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        var (daltons, count, sum) = (daltonsAt(mz), 0, 0.0);
        foreach (var axis in axes)
        {
            var distance = Math.Abs(axis[MzSearch.Nearest(axis, mz)] - mz);
            (count, sum) = distance <= daltons ? (count + 1, sum + distance) : (count, sum);
        }

        return (count, sum);
    }

    /// <summary>The nearest free ion of an axis, unless a free neighbour of the anchor is nearer to it.</summary>
    private int Partner(int axis, int anchorAxis, int anchorIon)
    {
        var mz = axes[anchorAxis][anchorIon];
        var daltons = daltonsAt(mz);
        var partner = NearestFree(axis, mz, daltons);
        return partner != Absent && NearestFree(anchorAxis, axes[axis][partner], 2 * daltons) == anchorIon ? partner : Absent;
    }

    private int NearestFree(int axis, double mz, double daltons)
    {
        var (first, count) = MzSearch.Within(axes[axis], mz, daltons);
        var nearest = Absent;
        for (var ion = first; ion < first + count; ion++)
        {
            nearest = !isTaken[axis][ion] && (nearest == Absent || Math.Abs(axes[axis][ion] - mz) < Math.Abs(axes[axis][nearest] - mz))
                ? ion
                : nearest;
        }

        return nearest;
    }
}
