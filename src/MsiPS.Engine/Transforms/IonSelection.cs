using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Transforms;

/// <summary>The ions that meet every condition that is not null, or with <paramref name="Exclude"/> the others.</summary>
internal sealed record IonSelection(TypedMz[]? Mz, MassTolerance? Tolerance, MzRange? Range, double? MinimumFrequency, bool Exclude)
{
    public PeakMatrix Apply(PeakMatrix matrix, Work work)
    {
        var selected = matrix.IonsAtOrAll(Mz, work, Tolerance).Where(ion => Range?.Contains(matrix.Mz[ion]) ?? true);
        if (MinimumFrequency is { } minimum)
        {
            selected = IonSummaries.Compute(matrix, [.. selected], work).Where(row => row.Frequency >= minimum).SelectMany(row => row.Ions);
        }

        int[] kept = [.. (Exclude ? matrix.AllIons().Except(selected) : selected).OrderBy(ion => ion)];
        if (kept.Length == 0)
        {
            throw new MsiException(
                "NoIonSelected",
                ErrorKind.InvalidArgument,
                Invariant($"The selection leaves none of the ions of '{matrix.Name}', which lie from m/z {matrix.Mz[0]:F4} to {matrix.Mz[^1]:F4}. ")
                + "Loosen it; Get-MsiIon lists each ion's m/z and frequency.");
        }

        work.Record("IonsKept", kept.Length);
        var result = matrix.WithIons(kept);

        // Later steps must not take an ion outside the range for one that was looked for and not found.
        return Range is null || Exclude ? result : new PeakMatrix(result.Data with { MeasuredRange = Within(Range, matrix.Data.MeasuredRange) });
    }

    private static MzRange? Within(MzRange range, MzRange? measured) =>
        measured is null || range.Low > measured.High || range.High < measured.Low
            ? null
            : new MzRange(Math.Max(range.Low, measured.Low), Math.Min(range.High, measured.High));
}
