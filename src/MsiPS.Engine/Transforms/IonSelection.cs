using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Transforms;

/// <summary>
/// The ions that meet every condition that is not null, or with <paramref name="Exclude"/> the others.
/// </summary>
internal sealed record IonSelection(
    TypedMz[]? Mz, MassTolerance? Tolerance, MzRange? Range, double? MinimumFrequency, bool Exclude)
{
    /// <summary>A peak that loses less than this to its twins keeps its image.</summary>
    private const double NotableLoss = 0.1;

    /// <summary>Their ions count as if <see cref="Mz"/> had them too.</summary>
    public string[]? Compounds { get; init; }

    public IonRole[]? Roles { get; init; }

    /// <summary>The MALDI matrix whose adducts have a role.</summary>
    public MatrixFamily? Coating { get; init; }

    public PeakMatrix Apply(PeakMatrix matrix, Work work)
    {
        var members = Roles is null ? [] : IonFamilies.Find(matrix, work, Coating);
        var matching = MatchingIons(matrix, work).Where(ion => Roles?.Contains(members[ion].Role) ?? true);
        var selected = Exclude ? matrix.AllIons().Except(matching) : matching;
        int[] kept = [.. selected.OrderBy(ion => ion)];
        if (kept.Length == 0)
        {
            var extent = Invariant($"from m/z {matrix.Mz[0]:F4} to {matrix.Mz[^1]:F4}");
            var listing = Roles is null
                ? "Get-MsiIon lists each ion's m/z and frequency"
                : "Get-MsiIonFamily lists each ion's role";
            throw new MsiException(
                "NoIonSelected",
                ErrorKind.InvalidArgument,
                $"The selection leaves none of the ions of '{matrix.Name}', which lie {extent}. "
                + $"Loosen it; {listing}.");
        }

        WarnOfSignalInTwins(matrix, members, [.. kept], work);
        work.Record("IonsKept", kept.Length);
        var result = matrix.WithIons(kept).WithShareOf(matrix, work);
        if (Range is null || Exclude)
        {
            return result;
        }

        // Later steps must not take an ion outside the range for one that was looked for and not found.
        return new PeakMatrix(result.Data with { MeasuredRange = matrix.Data.MeasuredRange?.Overlap(Range) });
    }

    private static void WarnOfSignalInTwins(PeakMatrix matrix, IonFamilyMember[] members, HashSet<int> kept, Work work)
    {
        var dropped = members.Where(member => member.ShareOnlyInTwins > NotableLoss && !kept.Contains(member.Ion));
        var losses = dropped.Where(twin => kept.Contains(twin.Compared!.Value)).ToList();
        if (losses.Count == 0)
        {
            return;
        }

        var worst = losses.OrderByDescending(twin => twin.ShareOnlyInTwins).First();
        var peaks = Prose.Count(losses.Select(twin => twin.Compared).Distinct().Count(), "kept ion");
        work.Warn(
            "TwinSignalDropped",
            $"In '{matrix.Name}', the dropped twins hold pixels that are missing from {peaks}: "
            + Invariant($"up to {100 * worst.ShareOnlyInTwins:F0}% of the signal, at m/z {worst.ComparedMz:F4}. ")
            + "Keep them with -Role Main, Twin, or make the matrix again with a tolerance that spans both columns.");
    }

    private IEnumerable<int> MatchingIons(PeakMatrix matrix, Work work)
    {
        var listed = matrix.IonsChosen(Mz, Compounds, work, Tolerance) ?? matrix.AllIons();
        var ions = listed.Where(ion => Range?.Contains(matrix.Mz[ion]) ?? true);
        if (MinimumFrequency is not { } minimum)
        {
            return ions;
        }

        var summaries = IonSummaries.Compute(matrix, [.. ions], work);
        return summaries.Where(row => row.Frequency >= minimum).SelectMany(row => row.Ions);
    }
}
