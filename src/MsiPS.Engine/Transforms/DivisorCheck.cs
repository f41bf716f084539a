namespace MsiPS.Engine.Transforms;

/// <summary>
/// Warns where a measure of the whole spectrum is taken over ions that were chosen from it. Dividing by their sum makes
/// each fall where another rises. Matrix peaks and rare ions are removed for the divisor's good, and do not count.
/// </summary>
internal static class DivisorCheck
{
    /// <summary>
    /// By how much the choice may raise the mean ion's share of the divisor, which is the error that doubling it gives
    /// all the others. Two ions must then hold 96% of the signal, ten 80%, and 25 half.
    /// </summary>
    private const double LargestGainInShare = 0.02;

    /// <summary>However many they are, ions with less of the signal than this do not stand for it.</summary>
    private const double LeastShare = 0.05;

    public static void WarnOfChosenIons(PeakMatrix matrix, NormalizationMethod method, Work work)
    {
        var share = ShareInRange(matrix.Data.Ledger) * matrix.Provenance.Origins.Min(each => each.SelectedShare ?? 1);
        var gainInShare = (1 - share) / matrix.IonCount;
        if (gainInShare <= LargestGainInShare && share >= LeastShare)
        {
            return;
        }

        var remedy = matrix.Data.RawTic is null
            ? "Normalise before selecting ions."
            : "Use -Method RawTic, or normalise before selecting ions.";
        work.Warn(
            "NormalizationOnFewIons",
            Invariant($"'{matrix.Name}' has only {Prose.Count(matrix.IonCount, "ion")}, with {100 * share:0.#}% of ")
            + $"its signal, so their {method} does not stand for the pixel, and a change in one ion will show in the "
            + $"others. {remedy}");
    }

    /// <summary>The selection, with a note of the share of the intensity that it took from the whole.</summary>
    public static PeakMatrix WithShareOf(this PeakMatrix selection, PeakMatrix whole, Work work)
    {
        if (selection.IonCount == whole.IonCount)
        {
            return selection;
        }

        var total = TotalIntensity(whole, work);
        var share = total > 0 ? Math.Clamp(TotalIntensity(selection, work) / total, 0, 1) : 1;
        Origin Noted(Origin origin) => origin with { SelectedShare = share * (origin.SelectedShare ?? 1) };
        return selection.WithProvenance(selection.Provenance.WithEach(Noted));
    }

    private static double TotalIntensity(PeakMatrix matrix, Work work) =>
        IonSummaries.Compute(matrix, matrix.AllIons(), work).Sum(ion => ion.Mean);

    /// <summary>What the import's -Mz or -MzRange took of the signal.</summary>
    private static double ShareInRange(SignalLedger? ledger)
    {
        var kept = ledger?.Kept.Sum() ?? 0;
        var outside = ledger?.OutOfRange.Sum() ?? 0;
        return outside > 0 ? kept / (kept + outside) : 1;
    }
}
