using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Transforms;

/// <summary>
/// The ions that meet every condition that is not null, or with <paramref name="Exclude"/> the others.
/// </summary>
internal sealed record IonSelection(
    TypedMz[]? Mz, MassTolerance? Tolerance, MzRange? Range, double? MinimumFrequency, bool Exclude)
{
    public PeakMatrix Apply(PeakMatrix matrix, Work work)
    {
        var matching = MatchingIons(matrix, work);
        var selected = Exclude ? matrix.AllIons().Except(matching) : matching;
        int[] kept = [.. selected.OrderBy(ion => ion)];
        if (kept.Length == 0)
        {
            var extent = Invariant($"from m/z {matrix.Mz[0]:F4} to {matrix.Mz[^1]:F4}");
            throw new MsiException(
                "NoIonSelected",
                ErrorKind.InvalidArgument,
                $"The selection leaves none of the ions of '{matrix.Name}', which lie {extent}. "
                + "Loosen it; Get-MsiIon lists each ion's m/z and frequency.");
        }

        work.Record("IonsKept", kept.Length);
        var result = matrix.WithIons(kept).WithShareOf(matrix, work);
        if (Range is null || Exclude)
        {
            return result;
        }

        // Later steps must not take an ion outside the range for one that was looked for and not found.
        return new PeakMatrix(result.Data with { MeasuredRange = matrix.Data.MeasuredRange?.Overlap(Range) });
    }

    private IEnumerable<int> MatchingIons(PeakMatrix matrix, Work work)
    {
        var ions = matrix.IonsAtOrAll(Mz, work, Tolerance).Where(ion => Range?.Contains(matrix.Mz[ion]) ?? true);
        if (MinimumFrequency is not { } minimum)
        {
            return ions;
        }

        var summaries = IonSummaries.Compute(matrix, [.. ions], work);
        return summaries.Where(row => row.Frequency >= minimum).SelectMany(row => row.Ions);
    }
}
